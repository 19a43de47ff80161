#pragma once

#include "model/formats/specification/specification_style.h"

// The tables in which a companion specification defines a node (OPC 10000-5 §3.3), in no particular format.

namespace uasmith {

struct SpecificationTable {
    /// Where the supertype is defined: an anchor for the Markdown route, and words for a reader.
    struct Source {
        QString anchor;
        QString words;
    };
    struct Row {
        QStringList cells; ///< If there are fewer than columns, the last spans the rest. A line feed parts lines.
        bool isIndented = false;
        Source definedIn = {};
    };
    struct Block {
        QStringList titles;
        std::vector<Row> rows;
    };

    QString caption;
    QString key;     ///< `defines` or `datatype`; empty for other tables.
    QString subject; ///< The name that goes with the key.
    std::vector<Block> blocks;

    qsizetype columnCount() const;
};
using SpecificationTables = std::vector<SpecificationTable>;

class TableMaker {
public:
    /// Throws Error for indexes that cannot be.
    TableMaker(const Model& model, const SpecificationStyle& style);

    SpecificationTable namespaceTable() const;
    /// For a type, a Method or an instance: all of its tables, in their order.
    SpecificationTables tablesOf(Node node) const;
    /// In several lines.
    QString signatureOf(Node method) const;

private:
    using Row = SpecificationTable::Row;

    QString nameOf(Node node) const;
    QString typeText(Node dataType, std::int32_t valueRank, const Dimensions& dimensions) const;
    QString otherText(Node member) const;
    QStringList memberCells(const Reference& reference) const;
    /// One name in each line, from `top` on, or for a node outside it from its own type.
    QString pathText(Node top, Node node) const;
    SpecificationTable::Source sourceOf(Node supertype) const;
    SpecificationTable::Block attributesOf(Node node) const;
    SpecificationTable definitionOf(Node node) const;
    SpecificationTable fieldsOf(Node dataType) const;
    SpecificationTable argumentTableOf(Node method) const;
    SpecificationTables furtherTablesOf(Node type) const;
    QString valueTextOf(Node variable) const;

    const Model& m_model;
    const AddressSpace& m_space;
    SpecificationStyle m_style;
    std::map<Namespace, int> m_indexes;
};

/// The anchor of a node's clause.
QString clauseAnchorOf(const AddressSpace& space, Node node);

} // namespace uasmith
