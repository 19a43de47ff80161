#include "model/space/namesakes.h"

namespace uasmith {

void Namesakes::insert(Node node, Symbol text, Kind kind)
{
    if (std::size_t(text) >= m_firsts.size())
        m_firsts.resize(std::size_t(text) + 1, {Node::None, Node::None});
    const Node second = std::exchange(m_firsts[std::size_t(text)][std::size_t(kind)], node);
    m_links[std::uint32_t(node)] = {Node::None, second};
    if (second != Node::None)
        m_links[std::uint32_t(second)].previous = node;
}

void Namesakes::remove(Node node, Symbol text, Kind kind)
{
    const Link link = std::exchange(m_links[std::uint32_t(node)], {});
    if (link.previous == Node::None)
        m_firsts[std::size_t(text)][std::size_t(kind)] = link.next;
    else
        m_links[std::uint32_t(link.previous)].next = link.next;
    if (link.next != Node::None)
        m_links[std::uint32_t(link.next)].previous = link.previous;
}

} // namespace uasmith
