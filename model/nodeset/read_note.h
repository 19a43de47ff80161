#pragma once

#include "model/space/ids.h"

#include <QString>

namespace uasmith {

/// Something irregular that the reader put up with.
struct ReadNote {
    enum class Kind : std::uint8_t {
        NotWellFormed,
        IllegalName,
        Entity, ///< One that the DOCTYPE declares is used. That is well-formed, but we never expand it.
        Encoding,
        EncodingLabel, ///< The text is plain, but the XML declaration names another encoding.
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

    bool isFixable = true; ///< False for a syntax error that has no correction.

    /// A strict XML parser would have refused the file or read it otherwise, so the user hears of it on opening.
    bool concernsSyntax() const { return kind <= Kind::EncodingLabel; }
    /// Only the file's text is at fault, and an export, which writes its own, is certain to mean the same.
    bool isCuredByExport() const
    {
        return kind == Kind::IllegalName || kind == Kind::EncodingLabel || kind == Kind::XmlNamespace ||
               kind == Kind::NonStandardAttribute || (kind == Kind::NotWellFormed && isFixable);
    }
    bool isDroppedByRewriting() const
    {
        return kind == Kind::UnknownElement || kind == Kind::UnknownAttribute || kind == Kind::MalformedAttribute;
    }
};

} // namespace uasmith
