#pragma once

#include "model/nodeset/header.h"

#include <map>

namespace uasmith {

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
    Span retirementComment;           ///< See Header::retiredNumbers.
    std::string lastModified;         ///< The root's attribute.
    std::vector<Namespace> populated; ///< The namespaces of its nodes, the fullest first.
};

} // namespace uasmith
