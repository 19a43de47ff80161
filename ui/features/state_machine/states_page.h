#pragma once

#include "ui/session/session.h"

#include <QWidget>

class QLabel;

namespace uasmith {

class CellTable;
class PartModel;
class StateCanvas;

/// The editor of the machine type that the current node is or belongs to: a diagram, and tables of its states and
/// transitions.
class StatesPage : public QWidget {
public:
    explicit StatesPage(Session& session);

protected:
    void showEvent(QShowEvent* event) override;

private:
    struct Table {
        PartModel* rows = nullptr;
        CellTable* widget = nullptr;
    };

    QLayout* createCanvasRow();
    Table createTable(Node partType);
    void connectCanvas();
    void refresh();
    void drawChart();
    void select(Node part);
    /// Shows a refusal, or else the hint.
    void showNote(const QString& refusal);
    /// Gives the node that `edit` has given, or nothing if it is refused.
    std::optional<Node> apply(const QString& label, const Operation& edit);

    std::optional<Node> makeState(const QString& name, std::optional<QPointF> centre);
    std::optional<Node> makeTransition(Node from, Node to);
    void askForState(QPointF centre);
    void askForText(Node part);
    void insertState();
    void insertTransition();
    void remove(Node part);

    Session& m_session;
    Node m_machine = Node::None;
    Node m_drawnMachine = Node::None;
    StateCanvas* m_canvas;
    QLabel* m_note;
    Table m_states;
    Table m_transitions;
};

} // namespace uasmith
