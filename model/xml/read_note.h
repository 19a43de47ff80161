#pragma once

#include "model/space/ids.h"

#include <QString>

namespace uasmith {

/// Something irregular that the reader put up with.
struct ReadNote {
    enum class Kind : std::uint8_t {
        NotWellFormed,
        Encoding,
        XmlNamespace,
        UnknownElement,
        UnknownAttribute,
        ElementOrder,
        MalformedAttribute,
        NonStandardAttribute, ///< Its meaning is plain: it has a prefix, or should have been an element.
        CoreUriListed,
        UndeclaredAlias,
        UnknownNamespaceIndex
    };

    Kind kind;
    std::uint32_t offset = 0; ///< Of the first place.
    QString message;
    Nodes nodes = {}; ///< All that have it, if it is inside nodes.

    /// A strict XML parser would have refused the file, so the user hears of it on opening.
    bool concernsSyntax() const { return kind == Kind::NotWellFormed || kind == Kind::Encoding; }
    bool isDroppedByRewriting() const
    {
        return kind == Kind::UnknownElement || kind == Kind::UnknownAttribute || kind == Kind::MalformedAttribute;
    }
};

} // namespace uasmith
