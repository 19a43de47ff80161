#pragma once

#include "model/nodeset/file_writer.h"
#include "model/nodeset/node_printer.h"

namespace uasmith {

/// Writes a whole NodeSet anew, in one fixed style. Saving does not use it; the clipboard and the export do.
class NodeSetWriter {
public:
    NodeSetWriter(const Model& model, const Header& header)
        : m_model(model), m_header(header), m_ids(model.space, header)
    {
    }

    const IdWriter& ids() const { return m_ids; }
    /// It is then used for ReferenceType and DataType attributes.
    void addAlias(const std::string& name, Node node);
    /// `data` is the node's, perhaps adjusted. Its Extensions are carried over from its file.
    Markup markupOf(Node node, const NodeData& data, const WrittenReferences& references) const;
    /// Appends a node's element to a piece of the file. Several threads may each write a piece.
    void write(const Markup& node, std::string& piece) const;
    /// For one thread to write many nodes with.
    NodePrinter printer() const { return {m_model, m_ids, m_style, "\n  ", rootScope()}; }
    /// What stands around the nodes.
    struct Frame {
        std::string prolog;     ///< Before the root element.
        std::string extensions; ///< Inside the file's Extensions element.
        std::string lastModified;
    };
    /// Gives `sink` the whole file, with the pieces that `makePiece` makes for the numbers below `pieceCount`, on all
    /// cores. The strict parser judges each first. Throws Error if it objects.
    void finish(const ByteSink& sink, std::size_t pieceCount, const std::function<std::string(std::size_t)>& makePiece,
                const Frame& frame) const;
    /// A small file, with what write() has made.
    QByteArray finish(const std::string& elements = {}) const;

    static std::vector<Markup::Property> rootDeclarations();
    static XmlScope rootScope();

private:
    const Model& m_model;
    const Header& m_header;
    IdWriter m_ids;
    Style m_style;
    Markup m_aliases{"Aliases"};
};

} // namespace uasmith
