#pragma once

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
    std::pmr::monotonic_buffer_resource m_storage;
    std::vector<std::string_view> m_texts;
    QHash<QByteArrayView, Symbol> m_symbols;
};

} // namespace uasmith
