#include "model/nodeset/node_forecast.h"

namespace uasmith {

NodeForecast::NodeForecast(const SourceText& source, const Layout& head)
    : m_source(source), m_sectionCount(head.sections.size()), m_position(head.nodes.front().begin)
{
    constexpr std::size_t shortNode = 256; // Memory costs only once it is touched, whereas growing touches it twice.
    m_nodes.reserve(source.view().size() / shortNode);
}

void NodeForecast::scanUpTo(std::uint32_t offset)
{
    Scanner scanner(m_source, m_position);
    while (m_position < offset && !m_hasEnded) {
        const Tag tag = scanner.next();
        if (!tag.opens() || classOfElement(tag.name) == NodeClass::Missing)
            m_hasEnded = true;
        else if (tag.span.begin >= offset)
            m_position = tag.span.begin;
        else
            m_position = m_nodes.emplace_back(scanner.skipElement(tag)).end;
    }
}

std::optional<std::span<const Span>> NodeForecast::nodesUpTo(const PlainStretch& stretch)
{
    const std::size_t given = m_nodes.size();
    for (const PlainStretch::Run& run : stretch.runs) {
        scanUpTo(run.span.begin);
        if (m_hasEnded || m_position != run.span.begin) // Such as a run in a comment.
            continue;
        const auto spans = std::span(stretch.spans).subspan(run.first, run.count);
        m_nodes.insert(m_nodes.end(), spans.begin(), spans.end());
        m_position = run.span.end;
    }
    if (!m_hasEnded)
        return std::span(m_nodes).subspan(given);
    m_nodes.resize(given);
    return std::nullopt;
}

bool NodeForecast::agreesWith(const Layout& whole) const
{
    return m_source.corrections().empty() && whole.sections.size() == m_sectionCount &&
           std::ranges::mismatch(m_nodes, whole.nodes).in1 == m_nodes.end();
}

} // namespace uasmith
