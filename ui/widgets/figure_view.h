#pragma once

#include "model/diagram/figure.h"

#include <QGraphicsView>

namespace uasmith {

/// Shows a figure. Dragging pans, and Ctrl with the wheel zooms.
class FigureView : public QGraphicsView {
    Q_OBJECT

public:
    explicit FigureView(QWidget* parent = nullptr);

    const Figure& figure() const { return m_figure; }
    /// The zoom and the place stay.
    void setFigure(Figure figure);
    Node highlighted() const { return m_highlighted; }
    void setHighlighted(Node node);
    void zoomBy(double factor);
    void fitWhole();
    /// As much as fits while the texts stay readable, from the top left.
    void fitReadably();

signals:
    void nodeClicked(uasmith::Node node);
    void nodeActivated(uasmith::Node node);
    void toggled(const QString& key);
    void menuRequested(const QPoint& globalPosition);

protected:
    void drawBackground(QPainter* painter, const QRectF& visible) override;
    void mousePressEvent(QMouseEvent* event) override;
    void mouseDoubleClickEvent(QMouseEvent* event) override;
    void contextMenuEvent(QContextMenuEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;

    Node nodeAt(QPoint position) const;

private:
    void setZoom(double zoom);
    double fittingZoom() const;
    void step(int distance);
    void toggleHighlighted();

    Figure m_figure;
    Node m_highlighted = Node::None;
};

} // namespace uasmith
