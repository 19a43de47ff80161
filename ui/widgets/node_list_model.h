#pragma once

#include "model/nodeset/model.h"

#include <QAbstractItemModel>
#include <QTimer>

#include <functional>

namespace uasmith {

/// What a picker offers.
struct NodeChoices {
    std::function<Nodes()> candidates;
    /// Why a node cannot be chosen; empty if it can. Without the function, all can.
    std::function<QString(Node)> refusalReason = {};
    QString noneLabel = {}; ///< If given, choosing no node is offered under this label.
    bool searchesWidely = false;
    Node near = Node::None; ///< What is around this node, or used there, comes first.
};

/// The candidates that match a search. Those that cannot be chosen are disabled and say why. Without a search, types
/// are shown as their hierarchy, below a few that were used recently or nearby.
class NodeListModel : public QAbstractItemModel {
public:
    enum Column : std::uint8_t { Name, Description, Whereabouts, ColumnCount };

    NodeListModel(const Model& model, NodeChoices choices, QObject* parent = nullptr);

    void search(const QString& text);
    bool isTree() const { return m_isTree; }
    /// Lists it first while the hierarchy is shown.
    void setPresent(Node node);
    /// Its first row.
    QModelIndex indexOfNode(Node node) const;
    /// Its row in the hierarchy.
    QModelIndex lastIndexOfNode(Node node) const;
    QString refusalReason(const QModelIndex& index) const;

    QModelIndex index(int row, int column, const QModelIndex& parent = {}) const override;
    QModelIndex parent(const QModelIndex& index) const override;
    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;

private:
    struct Row {
        Node node = Node::None;
        std::size_t parent = 0;
        int position = 0;
        QString remark = {}; ///< Why it stands above the hierarchy.
        std::vector<std::size_t> children = {};
    };

    void putLikelyFirst();
    std::size_t addRow(Node node, std::size_t parent, const QString& remark = {});
    void searchMoreValues();
    void addSuggestions();
    void addHierarchy();
    QString refusalReasonFor(Node node) const;
    QString whereabouts(const Row& row) const;

    const Model& m_model;
    NodeChoices m_choices;
    Nodes m_candidates;
    Nodes m_recent;
    Nodes m_near;
    Node m_present = Node::None;
    bool m_isTree = false;
    QString m_typed;
    std::size_t m_valuesSearched = 0; ///< Of so many candidates.
    QTimer m_valueSearch;
    std::vector<Row> m_rows; ///< The first is the invisible top.
    mutable std::unordered_map<Node, QString> m_refusalReasons;
};

} // namespace uasmith
