#pragma once

#include "model/xml/header.h"

#include <map>

namespace uasmith {

/// Something irregular that the reader put up with.
struct ReadNote {
    enum class Kind : std::uint8_t {
        NotWellFormed,
        Encoding,
        XmlNamespace,
        UnknownElement,
        MalformedAttribute,
        CoreUriListed,
        UndeclaredAlias,
        InvalidNodeId,
        UnknownNamespaceIndex
    };

    Kind kind;
    std::uint32_t offset = 0;
    QString message;

    /// A strict XML parser would have refused the file, so the user hears of it on opening.
    bool concernsSyntax() const { return kind == Kind::NotWellFormed || kind == Kind::Encoding; }
};

/// A loaded file as it was read. Edits never change it.
struct NodeSetFile {
    explicit NodeSetFile(SourceText source) : text(std::move(source)) {}

    SourceText text;
    Layout layout;
    HeaderText headerText;
    Header header;
    bool countsFromZero = false;
    bool usesNamespaceUris = false; ///< Some id is written with `nsu=`.
    /// The declared aliases, and the standard names that the file uses without declaring them.
    std::map<std::string, Node, std::less<>> aliases;
    std::vector<ReadNote> notes;
    std::vector<Namespace> populated; ///< The namespaces of its nodes, the fullest first.
};

} // namespace uasmith
