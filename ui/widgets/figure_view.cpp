#include "ui/widgets/figure_view.h"

#include "ui/widgets/figure_painter.h"
#include "ui/widgets/look.h"

#include <QKeyEvent>
#include <QScrollBar>

namespace uasmith {

FigureView::FigureView(QWidget* parent) : QGraphicsView(parent)
{
    setScene(new QGraphicsScene(this));
    setAccessibleName(tr("Diagram"));
    setDragMode(ScrollHandDrag);
    setAlignment(Qt::AlignLeft | Qt::AlignTop);
    setTransformationAnchor(AnchorUnderMouse);
}

void FigureView::setFigure(Figure figure)
{
    m_figure = std::move(figure);
    std::ranges::sort(m_figure.boxes, {},
                      [](const Figure::Box& box) { return std::pair(box.area.top(), box.area.left()); });
    setSceneRect(m_figure.bounds());
    viewport()->update();
}

void FigureView::setHighlighted(Node node)
{
    m_highlighted = node;
    if (const auto box = std::ranges::find(m_figure.boxes, node, &Figure::Box::node);
        node != Node::None && box != m_figure.boxes.end())
        ensureVisible(box->area, 8, 8);
    viewport()->update();
}

void FigureView::setZoom(double zoom)
{
    const double bounded = std::clamp(zoom, 0.05, 4.0);
    setTransform(QTransform::fromScale(bounded, bounded));
}

void FigureView::zoomBy(double factor)
{
    setZoom(transform().m11() * factor);
}

double FigureView::fittingZoom() const
{
    const QSizeF room = maximumViewportSize() - QSize(2, 2);
    return std::min({room.width() / sceneRect().width(), room.height() / sceneRect().height(), 1.0});
}

void FigureView::fitWhole()
{
    setZoom(fittingZoom());
}

void FigureView::fitReadably()
{
    constexpr double leastReadable = 0.75;
    setZoom(std::max(fittingZoom(), leastReadable));
    for (QScrollBar* bar : {horizontalScrollBar(), verticalScrollBar()})
        bar->setValue(bar->minimum());
}

void FigureView::drawBackground(QPainter* painter, const QRectF& visible)
{
    paintFigure(*painter, m_figure, visible.adjusted(-2, -2, 2, 2), isDarkPalette());
    painter->setPen(QPen(palette().color(QPalette::Active, QPalette::Highlight), 2));
    painter->setBrush(Qt::NoBrush);
    for (const Figure::Box& box : m_figure.boxes)
        if (box.node == m_highlighted && box.node != Node::None)
            painter->drawRoundedRect(box.area.adjusted(-3.5, -3.5, 3.5, 3.5), 4, 4);
}

Node FigureView::nodeAt(QPoint position) const
{
    for (const Figure::Box& box : m_figure.boxes)
        if (box.area.contains(mapToScene(position)))
            return box.node;
    return Node::None;
}

void FigureView::mousePressEvent(QMouseEvent* event)
{
    for (const Figure::Toggle& toggle : m_figure.toggles) {
        if (event->button() == Qt::LeftButton && toggle.area.contains(mapToScene(event->pos()))) {
            emit toggled(QString(toggle.key));
            return;
        }
    }
    if (const Node node = nodeAt(event->pos()); node != Node::None)
        emit nodeClicked(node);
    else
        QGraphicsView::mousePressEvent(event);
}

void FigureView::mouseDoubleClickEvent(QMouseEvent* event)
{
    if (const Node node = nodeAt(event->pos()); node != Node::None)
        emit nodeActivated(node);
    else
        mousePressEvent(event);
}

void FigureView::contextMenuEvent(QContextMenuEvent* event)
{
    emit menuRequested(event->globalPos());
}

void FigureView::step(int distance)
{
    Nodes nodes;
    for (const Figure::Box& box : m_figure.boxes)
        if (box.node != Node::None)
            appendOnce(nodes, box.node);
    const auto next = std::ranges::find(nodes, m_highlighted) - nodes.begin() + distance;
    if (!nodes.empty())
        emit nodeClicked(nodes[std::size_t(std::clamp<std::ptrdiff_t>(next, 0, std::ssize(nodes) - 1))]);
}

void FigureView::toggleHighlighted()
{
    const auto box = std::ranges::find(m_figure.boxes, m_highlighted, &Figure::Box::node);
    if (box == m_figure.boxes.end())
        return;
    const QPointF beside(box->area.right() + 12, box->area.center().y());
    const auto toggle =
        std::ranges::find_if(m_figure.toggles, [&](const Figure::Toggle& each) { return each.area.contains(beside); });
    if (toggle != m_figure.toggles.end())
        emit toggled(QString(toggle->key));
}

void FigureView::keyPressEvent(QKeyEvent* event)
{
    if (event->key() == Qt::Key_Down || event->key() == Qt::Key_Up)
        step(event->key() == Qt::Key_Down ? 1 : -1);
    else if (event->key() == Qt::Key_Return && m_highlighted != Node::None)
        emit nodeActivated(m_highlighted);
    else if (event->key() == Qt::Key_Space)
        toggleHighlighted();
    else
        QGraphicsView::keyPressEvent(event);
}

void FigureView::wheelEvent(QWheelEvent* event)
{
    if (event->modifiers().testFlag(Qt::ControlModifier))
        zoomBy(std::pow(1.2, event->angleDelta().y() / 120.0));
    else
        QGraphicsView::wheelEvent(event);
}

} // namespace uasmith
