#pragma once

#include "model/base/text.h"

namespace uasmith {

/// An id that is spelled out in the source, such as a rule's. `Tag` keeps the kinds of id apart.
template <class Tag>
class StaticId {
public:
    constexpr StaticId() = default;
    consteval explicit StaticId(const char* text) : m_text(text) {}

    constexpr std::string_view text() const { return m_text; }
    auto operator<=>(const StaticId&) const = default;

private:
    std::string_view m_text;
};

template <class Tag>
QString toQt(StaticId<Tag> id)
{
    return toQt(id.text());
}

} // namespace uasmith
