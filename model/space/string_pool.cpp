#include "model/space/string_pool.h"

namespace uasmith {

std::uint64_t StringPool::keyOf(std::string_view text) const
{
    for (std::uint64_t key = qHash(QByteArrayView(text), QHashSeed::globalSeed()) / 2;; ++key)
        if (const Symbol* holder = m_symbols.find(key); !holder || this->text(*holder) == text)
            return key;
}

Symbol StringPool::intern(std::string_view text)
{
    if (text.empty())
        return Symbol::Empty;
    const std::uint64_t key = keyOf(text);
    if (const Symbol* known = m_symbols.find(key))
        return *known;
    auto* copy = static_cast<char*>(m_storage.allocate(text.size(), 1));
    text.copy(copy, text.size());
    m_texts.emplace_back(copy, text.size());
    return m_symbols[key] = static_cast<Symbol>(m_texts.size() - 1);
}

std::optional<Symbol> StringPool::find(std::string_view text) const
{
    if (text.empty())
        return Symbol::Empty;
    const Symbol* known = m_symbols.find(keyOf(text));
    return known ? std::optional(*known) : std::nullopt;
}

} // namespace uasmith
