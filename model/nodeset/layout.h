#pragma once

#include "model/nodeset/plain_nodes.h"
#include "model/nodeset/syntax_checker.h"
#include "model/nodeset/xml_scope.h"

namespace uasmith {

/// Where the parts of a NodeSet stand in its text.
struct Layout {
    struct Section {
        std::string_view name; ///< Such as `Models`.
        Span span;
    };

    Tag root;    ///< Of kind EndOfText if the file is nodes without a root.
    Tag rootEnd; ///< The same as `root` if that is an empty element.
    XmlScope scope;
    std::vector<Section> sections;
    std::vector<Span> nodes;
    std::vector<Span> plainRuns;      ///< Stretches that hold nothing but nodes and white space.
    std::vector<Tag> unknownElements; ///< They are searched for nodes.
    std::vector<SyntaxError> syntaxErrors;

    bool hasRoot() const { return root.opens(); }
    /// Then it is well-formed, needs no correction, and its start tag declares no XML namespace.
    bool isPlain(Span node) const;
};

/// Missing for an element that is not a node.
NodeClass classOfElement(std::string_view name);

/// The order in which UANodeSet.xsd wants siblings. Other names, the nodes among them, come last.
std::size_t schemaRank(std::string_view name);

/// Gives the text the corrections of its syntax errors. Throws FileError for XML that is beyond correction or is not a
/// NodeSet.
Layout scanLayout(SourceText& source, const PlainNodes& plainNodes);
/// As far as the first node, for a text that may be cut off after it.
Layout scanHead(const SourceText& source);

} // namespace uasmith
