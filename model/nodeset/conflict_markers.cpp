#include "model/nodeset/conflict_markers.h"

namespace uasmith {

std::optional<std::size_t> firstConflictMarker(std::string_view text)
{
    const bool isAtStart = text.starts_with("<<<<<<<");
    const std::size_t begin = isAtStart ? 0 : text.find("\n<<<<<<<");
    if (text.find("\n>>>>>>>", text.find("\n=======", begin)) == std::string_view::npos)
        return std::nullopt;
    return isAtStart ? 0 : begin + 1;
}

} // namespace uasmith
