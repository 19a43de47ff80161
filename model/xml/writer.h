#pragma once

#include "model/xml/node_markup.h"

namespace uasmith {

/// Writes a whole NodeSet anew, in one fixed style. Saving does not use it; the clipboard and the export do.
class NodeSetWriter {
public:
    NodeSetWriter(const Model& model, const Header& header)
        : m_model(model), m_header(header), m_ids(model.space, header)
    {
    }

    const IdWriter& ids() const { return m_ids; }
    /// Spares a large file from being copied as it grows.
    void reserve(std::size_t bytes) { m_nodes.reserve(static_cast<qsizetype>(bytes)); }
    /// It is then used for ReferenceType and DataType attributes.
    void addAlias(const std::string& name, Node node);
    /// `data` is the node's, perhaps adjusted. Its Extensions are carried over from its file.
    Markup markupOf(Node node, const NodeData& data,
                    const std::vector<std::pair<Reference, Direction>>& references) const;
    void add(const Markup& node);
    /// `prolog` stands before the root element, and `extensions` inside the file's Extensions element.
    QByteArray finish(std::string_view prolog = {}, const std::string& extensions = {}) const;

private:
    static XmlScope rootScope();

    const Model& m_model;
    const Header& m_header;
    IdWriter m_ids;
    Style m_style;
    Markup m_aliases{"Aliases"};
    QByteArray m_nodes;
};

} // namespace uasmith
