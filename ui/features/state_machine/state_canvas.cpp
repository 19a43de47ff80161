#include "ui/features/state_machine/state_canvas.h"

#include <QKeyEvent>
#include <QLineEdit>
#include <QScrollBar>

namespace uasmith {

StateCanvas::StateCanvas()
{
    setAccessibleName(tr("States and transitions"));
    setObjectName("stateCanvas");
}

void StateCanvas::showChart(Figure figure, Nodes states, bool isOtherMachine)
{
    if (isOtherMachine)
        closeLine();
    const QRectF shown = isOtherMachine ? QRectF(0, 0, 1, 1) : sceneRect();
    const QPoint scrolled(horizontalScrollBar()->value(), verticalScrollBar()->value());
    const bool isEmpty = figure.boxes.empty();
    m_states = std::move(states);
    setFigure(std::move(figure));
    setSceneRect(isEmpty ? shown : shown.united(sceneRect()));
    horizontalScrollBar()->setValue(scrolled.x());
    verticalScrollBar()->setValue(scrolled.y());
    if (isOtherMachine)
        fitWhole();
}

QRectF StateCanvas::areaOf(Node node) const
{
    const auto box = std::ranges::find(figure().boxes, node, &Figure::Box::node);
    return box == figure().boxes.end() ? QRectF() : box->area;
}

Node StateCanvas::stateAt(QPointF place) const
{
    for (const Figure::Box& box : figure().boxes)
        if (box.area.contains(place) && contains(m_states, box.node))
            return box.node;
    return Node::None;
}

QLineEdit* StateCanvas::askAt(QPointF centre, const QString& text, std::function<bool(const QString&)> commit)
{
    closeLine();
    m_commit = std::move(commit);
    m_line = new QLineEdit(text, viewport());
    m_line->setAccessibleName(tr("Text in the diagram"));
    m_line->setAlignment(Qt::AlignCenter);
    QRect place({}, QSize(std::max(9 * fontMetrics().height(), fontMetrics().horizontalAdvance(text) + 30),
                          m_line->sizeHint().height()));
    place.moveCenter(mapFromScene(centre));
    place.moveTo(std::max(0, std::min(place.left(), viewport()->width() - place.width())),
                 std::max(0, std::min(place.top(), viewport()->height() - place.height())));
    m_line->setGeometry(place);
    m_line->selectAll();
    m_line->installEventFilter(this);
    // Queued, since a completer sets the text only after it has handed on the key.
    connect(m_line, &QLineEdit::returnPressed, this, &StateCanvas::commitLine, Qt::QueuedConnection);
    m_line->show();
    m_line->setFocus();
    return m_line;
}

void StateCanvas::commitLine()
{
    if (!m_line || !m_commit)
        return;
    auto commit =
        std::exchange(m_commit, nullptr); // A question about the edit takes the focus, and must not commit again.
    if (commit(m_line->text().trimmed()))
        closeLine();
    else
        m_commit = std::move(commit);
}

void StateCanvas::closeLine()
{
    if (QLineEdit* line = std::exchange(m_line, nullptr)) {
        if (line->hasFocus())
            setFocus();
        line->hide();
        line->deleteLater();
    }
}

bool StateCanvas::eventFilter(QObject* watched, QEvent* event)
{
    if (watched == m_line && event->type() == QEvent::FocusOut) {
        const Qt::FocusReason reason = static_cast<QFocusEvent*>(event)->reason();
        if (reason != Qt::PopupFocusReason && reason != Qt::ActiveWindowFocusReason)
            commitLine();
    }
    return watched != m_line && FigureView::eventFilter(watched, event);
}

// Elsewhere in the window, F2 renames the node that is selected in the tree.
bool StateCanvas::event(QEvent* event)
{
    if (event->type() == QEvent::ShortcutOverride && static_cast<QKeyEvent*>(event)->key() == Qt::Key_F2) {
        event->accept();
        return true;
    }
    return FigureView::event(event);
}

void StateCanvas::keyPressEvent(QKeyEvent* event)
{
    if (event->key() == Qt::Key_Escape) {
        m_drag.reset();
        closeLine();
        viewport()->update();
        emit lineClosed();
    } else if (m_line) {
        event->accept(); // The line has left it over, as it does with Enter.
    } else if (event->key() == Qt::Key_Delete && highlighted() != Node::None) {
        emit deletionRequested(highlighted());
    } else if (event->key() == Qt::Key_F2 && highlighted() != Node::None) {
        emit nodeActivated(highlighted());
    } else {
        FigureView::keyPressEvent(event);
    }
}

void StateCanvas::mousePressEvent(QMouseEvent* event)
{
    commitLine();
    closeLine();
    const QPointF place = mapToScene(event->pos());
    if (const Node state = stateAt(place); state != Node::None && event->button() == Qt::LeftButton)
        m_drag = {state, place, place};
    FigureView::mousePressEvent(event);
}

void StateCanvas::mouseMoveEvent(QMouseEvent* event)
{
    if (!m_drag)
        return FigureView::mouseMoveEvent(event);
    m_drag->now = mapToScene(event->pos());
    m_drag->hasLeftState = m_drag->hasLeftState || stateAt(m_drag->now) != m_drag->state;
    viewport()->update();
}

void StateCanvas::mouseReleaseEvent(QMouseEvent* event)
{
    const std::optional<Drag> drag = std::exchange(m_drag, std::nullopt);
    if (!drag)
        return FigureView::mouseReleaseEvent(event);
    viewport()->update();
    const QPointF end = mapToScene(event->pos());
    const Node target = stateAt(end);
    if (target == Node::None)
        emit moveRequested(drag->state, areaOf(drag->state).center() + end - drag->start);
    else if (target != drag->state || drag->hasLeftState)
        emit transitionRequested(drag->state, target);
}

void StateCanvas::mouseDoubleClickEvent(QMouseEvent* event)
{
    if (nodeAt(event->pos()) == Node::None && event->button() == Qt::LeftButton)
        emit stateRequested(mapToScene(event->pos()));
    else
        FigureView::mouseDoubleClickEvent(event);
}

// It shows what letting go would do: an arrow to another state, or the state in its new place.
void StateCanvas::drawForeground(QPainter* painter, const QRectF& /*visible*/)
{
    if (!m_drag || !m_drag->hasLeftState)
        return;
    const QRectF from = areaOf(m_drag->state);
    const Node target = stateAt(m_drag->now);
    painter->setRenderHint(QPainter::Antialiasing);
    painter->setPen(QPen(palette().color(QPalette::Active, QPalette::Highlight), 2,
                         target == Node::None ? Qt::DashLine : Qt::SolidLine));
    painter->setBrush(Qt::NoBrush);
    painter->drawLine(from.center(), m_drag->now);
    painter->drawRect(target == Node::None ? from.translated(m_drag->now - m_drag->start)
                                           : areaOf(target).adjusted(-3, -3, 3, 3));
}

} // namespace uasmith
