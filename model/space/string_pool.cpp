#include "model/space/string_pool.h"

namespace uasmith {

Symbol StringPool::intern(std::string_view text)
{
    if (const auto known = find(text))
        return *known;
    auto* copy = static_cast<char*>(m_storage.allocate(text.size(), 1));
    std::ranges::copy(text, copy);
    const auto symbol = static_cast<Symbol>(m_texts.size());
    m_texts.emplace_back(copy, text.size());
    m_symbols.insert(QByteArrayView(m_texts.back()), symbol);
    return symbol;
}

std::optional<Symbol> StringPool::find(std::string_view text) const
{
    if (text.empty())
        return Symbol::Empty;
    const auto found = m_symbols.constFind(QByteArrayView(text));
    return found == m_symbols.cend() ? std::nullopt : std::optional(*found);
}

} // namespace uasmith
