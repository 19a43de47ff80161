#pragma once

#include "model/nodeset/model.h"

#include <QAbstractTableModel>
#include <QFrame>

#include <functional>

class QLabel;
class QLineEdit;

namespace uasmith {

class HintedView;

/// What a picker offers.
struct NodeChoices {
    std::function<Nodes()> candidates;
    /// Why a node cannot be chosen; empty if it can. Without the function, all can.
    std::function<QString(Node)> refusalReason = {};
    QString noneLabel = {}; ///< If given, choosing no node is offered under this label.
    bool searchesWidely = false;
};

/// The candidates that match a search. Those that cannot be chosen are disabled and say why.
class NodeListModel : public QAbstractTableModel {
public:
    NodeListModel(const Model& model, NodeChoices choices, QObject* parent = nullptr);

    void search(const QString& text);
    Node nodeInRow(int row) const { return m_shown[static_cast<std::size_t>(row)]; }
    int rowOf(Node node) const;
    QString refusalReason(int row) const;

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;

private:
    QString refusalReasonFor(Node node) const;
    QString whereabouts(Node node) const;

    const Model& m_model;
    NodeChoices m_choices;
    Nodes m_candidates;
    Nodes m_shown;
    mutable std::unordered_map<Node, QString> m_refusalReasons;
};

/// A search field above a list of nodes. It deletes itself when it closes.
class NodePopup : public QFrame {
    Q_OBJECT

public:
    NodePopup(const Model& model, NodeChoices choices, QWidget* anchor);

    /// Opens below the anchor, with `current` selected or `typed` searched for.
    /// `below` is a part of the anchor, such as a cell, if not the whole of it.
    void open(Node current = Node::None, const QString& typed = {}, QRect below = {});

    /// While chosen() is emitted: whether it was Tab that chose.
    bool wasLeftByTab() const { return m_wasLeftByTab; }

signals:
    void chosen(uasmith::Node node);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void search(const QString& text);
    void explain(const QModelIndex& index);
    void choose(const QModelIndex& index);

    NodeListModel* m_list;
    QLineEdit* m_search;
    bool m_wasLeftByTab = false;
    HintedView* m_view;
    QLabel* m_reason;
};

} // namespace uasmith
