#pragma once

#include "model/nodeset/source_text.h"
#include <functional>

namespace uasmith {

/// One piece of information of a plain node.
struct PlainPart {
    enum class Kind : std::uint8_t {
        BrowseName,
        ParentNodeId,
        DataType,
        OtherAttribute,
        Locale, ///< Of the DisplayName or Description that follows.
        DisplayName,
        Description,
        Category,
        Documentation,
        ForwardType,
        InverseType,
        OtherEnd, ///< Of the reference whose type is the part before it.
        Value
    };

    Kind kind = Kind::BrowseName;
    bool isNumericId = false;
    std::uint16_t index = 0; ///< The namespace index of a numeric id, or which OtherAttribute it is.
    std::uint32_t value = 0; ///< The number of a numeric id, the offset of a Value, or else a position in `texts`.
};

struct PlainNode {
    PlainPart id;
    std::uint32_t partsEnd = 0;            ///< Its parts begin where those of the node before it end.
    std::uint16_t highestIndexInValue = 0; ///< Of the namespaces.
    NodeClass nodeClass = NodeClass::Missing;
};

/// The plain nodes that begin in one stretch of a file.
///
/// A node is plain if it is well-formed beyond doubt, has only the usual attributes and elements in the schema's order,
/// and has no text that XML would change in reading. Nearly all nodes of a large file are. They are taken apart on all
/// cores and in one pass. Every other node, and so every fault, is left to the Scanner and pugixml.
///
/// A stretch is searched without knowing what is before it. So a find may lie in a comment or inside another element,
/// and counts only if the Scanner arrives at it.
struct PlainStretch {
    struct Run {
        Span span;
        std::size_t first = 0; ///< In `nodes`.
        std::size_t count = 0;
    };

    std::uint32_t end = 0;
    std::vector<Span> spans; ///< Of the nodes. They and the runs are all that the scan of the file needs.
    std::vector<PlainNode> nodes;
    std::vector<PlainPart> parts;
    std::vector<std::string_view> texts; ///< Those that come often are here only once.
    std::vector<Run> runs;               ///< Of nodes with only white space between them.
};

using PlainNodes = std::vector<PlainStretch>;

/// One fits into a processor's cache.
inline constexpr std::size_t usualStretchSize = std::size_t(1) << 18;

/// For a reader that begins before the whole file is searched. Both are called on any thread.
struct StretchReader {
    std::size_t stretchSize = usualStretchSize;
    std::function<void(const PlainStretch&)> expect = [](const PlainStretch&) {}; ///< At once, and in no order.
    std::function<void(PlainStretch&)> read = [](PlainStretch&) {};               ///< One at a time, in their order.
};

PlainNodes findPlainNodes(const SourceText& source, const StretchReader& reader = {});

} // namespace uasmith
