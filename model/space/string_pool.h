#pragma once

#include "model/base/number_map.h"
#include "model/space/ids.h"

#include <QByteArrayView>
#include <QHash>

#include <memory_resource>
#include <optional>

namespace uasmith {

/// Stores each UTF-8 text once. Texts stay where they are for the life of the pool.
class StringPool {
public:
    StringPool() { m_texts.emplace_back(); }

    Symbol intern(std::string_view text);
    std::optional<Symbol> find(std::string_view text) const;
    std::string_view text(Symbol symbol) const { return m_texts[static_cast<std::size_t>(symbol)]; }

private:
    /// The text's key in m_symbols: its hash, or the next number that no other text has taken.
    std::uint64_t keyOf(std::string_view text) const;

    std::pmr::monotonic_buffer_resource m_storage;
    std::vector<std::string_view> m_texts;
    NumberMap<Symbol> m_symbols;
};

} // namespace uasmith
