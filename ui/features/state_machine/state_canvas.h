#pragma once

#include "ui/widgets/figure_view.h"

class QLineEdit;

namespace uasmith {

/// A diagram of states that turns gestures into requests. It changes no model itself.
class StateCanvas : public FigureView {
    Q_OBJECT

public:
    StateCanvas();

    /// What is on the screen stays where it is, unless `isOtherMachine`.
    void showChart(Figure figure, Nodes states, bool isOtherMachine);
    QRectF areaOf(Node node) const;
    /// Opens a line at a place of the scene. `commit` gets its text on Enter or on leaving it, and gives false to keep
    /// it open.
    QLineEdit* askAt(QPointF centre, const QString& text, std::function<bool(const QString&)> commit);

signals:
    void stateRequested(QPointF centre);
    void transitionRequested(uasmith::Node from, uasmith::Node to);
    void moveRequested(uasmith::Node state, QPointF centre);
    void deletionRequested(uasmith::Node part);
    void lineClosed();

protected:
    bool event(QEvent* event) override;
    bool eventFilter(QObject* watched, QEvent* event) override;
    void drawForeground(QPainter* painter, const QRectF& visible) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseMoveEvent(QMouseEvent* event) override;
    void mouseReleaseEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;

private:
    struct Drag {
        Node state;
        QPointF start;
        QPointF now;
        bool hasLeftState = false;
    };

    Node stateAt(QPointF place) const;
    void commitLine();
    void closeLine();

    Nodes m_states;
    std::optional<Drag> m_drag;
    QLineEdit* m_line = nullptr;
    std::function<bool(const QString&)> m_commit;
};

} // namespace uasmith
