#pragma once

#include "model/nodeset/model.h"
#include "ui/widgets/node_list_model.h"

#include <QFrame>

#include <functional>

class QLabel;
class QLineEdit;

namespace uasmith {

class HintedView;

/// A search field above a list of nodes. It deletes itself when it closes.
class NodePopup : public QFrame {
    Q_OBJECT

public:
    NodePopup(const Model& model, NodeChoices choices, QWidget* anchor);

    /// Opens below the anchor, with `current` selected or `typed` searched for.
    /// `below` is a part of the anchor, such as a cell, if not the whole of it.
    void open(Node current = Node::None, const QString& typed = {}, QRect below = {});

    /// It stands in the empty search field.
    void setQuestion(const QString& question);

    /// While chosen() is emitted: whether it was Tab that chose.
    bool wasLeftByTab() const { return m_wasLeftByTab; }

signals:
    void chosen(uasmith::Node node);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void search(const QString& text);
    void showRows();
    void explain(const QModelIndex& index);
    void choose(const QModelIndex& index);

    const Model& m_model;
    NodeListModel* m_list;
    QLineEdit* m_search;
    bool m_wasLeftByTab = false;
    HintedView* m_view;
    QLabel* m_reason;
};

} // namespace uasmith
