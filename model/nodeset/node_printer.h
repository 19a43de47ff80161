#pragma once

#include "model/nodeset/node_markup.h"
#include "model/nodeset/value_reader.h"
#include <array>

namespace uasmith {

/// Each with the way that it points, seen from the node that it is written in.
using WrittenReferences = std::vector<std::pair<Reference, Direction>>;

/// A node's whole element.
Markup nodeMarkup(const Model& model, Node node, const NodeData& data, const IdWriter& ids, std::string_view extensions,
                  const WrittenReferences& references);

/// Writes very many nodes as Style::render() writes their nodeMarkup(), in a fraction of the time. Their elements
/// mostly differ only in a few texts, so each form is rendered once, with blanks that are then filled in.
class NodePrinter {
public:
    /// `margin` and `scope` are those of the nodes, as in Style::render().
    NodePrinter(const Model& model, const IdWriter& ids, const Style& style, std::string margin, XmlScope scope);

    /// Appends the margin and the element.
    void print(Node node, const NodeData& data, std::string_view extensions, const WrittenReferences& references,
               std::string& out);

private:
    enum class Blank : char {
        Id = 'A',
        BrowseName,
        Parent,
        DisplayName,
        Description,
        References,
        Extensions,
        Value,
        End ///< After the last piece of a Stencil.
    };
    /// Rendered text, each piece with the blank that follows it.
    using Stencil = std::vector<std::pair<std::string, Blank>>;

    /// A DisplayName or Description that has one text or none.
    struct OneText {
        std::string_view locale;
        std::string_view text;
    };

    /// All that the text around the blanks depends on.
    struct Form {
        NodeClass nodeClass;
        bool isAbstract;
        std::uint32_t statedDefaults;
        Node dataType;
        std::int32_t valueRank;
        Symbol dimensions;
        std::uint32_t accessLevel;
        std::uint32_t userAccessLevel;
        std::array<bool, 7> has; ///< A parent, two texts, references, extensions, a value and AccessRestrictions.
        std::string_view nameLocale;
        std::string_view descriptionLocale;

        auto operator<=>(const Form&) const = default;
    };

    static std::string markOf(Blank blank) { return {'\0', char(blank)}; } // No XML text holds a NUL.
    std::optional<OneText> oneTextIn(Symbol packed) const;
    Stencil stencilOf(const Markup& markup, int depth);
    Stencil nodeStencil(Node node, const NodeData& data, std::string_view extensions,
                        const WrittenReferences& references);
    std::string marginAt(int depth) const;
    void printId(Node node, char quote, std::string& out) const;
    void printReferences(const WrittenReferences& references, std::string& out);
    void printValue(const Shared<XmlValue>& value, std::string& out);
    void printScalar(PlainScalar scalar, std::string& out);

    const Model& m_model;
    const IdWriter& m_ids;
    const Style& m_style;
    std::string m_margin;
    std::string m_referenceMargin;
    XmlScope m_scope;
    std::map<Form, Stencil> m_nodes;
    NumberMap<Stencil> m_references;                       ///< By type and direction.
    std::map<std::string, Stencil, std::less<>> m_scalars; ///< By the name of their type.
    /// Rendered once, since thousands of Variables share a unit or a range. Holding a value keeps its address taken.
    std::unordered_map<const XmlValue*, std::pair<Shared<XmlValue>, std::string>> m_values;
};

} // namespace uasmith
