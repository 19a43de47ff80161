#include "ui/widgets/banner.h"

#include "ui/widgets/look.h"

#include <QApplication>
#include <QBoxLayout>
#include <QEvent>
#include <QLabel>
#include <QPainter>
#include <QPushButton>
#include <QToolButton>

namespace uasmith {

Banner::Banner(const QString& name, QWidget* parent)
    : QFrame(parent), m_icon(new QLabel), m_text(plainLabel()), m_buttons(new QHBoxLayout)
{
    setObjectName(name);

    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
    m_text->setTextInteractionFlags(Qt::TextSelectableByMouse);
    QToolButton* dismiss = iconButton(u"close"_s, tr("Dismiss"));
    connect(dismiss, &QToolButton::clicked, this, &QWidget::hide);

    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(10, 3, 6, 3);
    layout->addWidget(m_icon);
    layout->addWidget(m_text, 1);
    layout->addLayout(m_buttons);
    layout->addWidget(dismiss);
    hide();
}

void Banner::showMessage(Severity severity, const QString& text)
{
    while (const std::unique_ptr<QLayoutItem> item{m_buttons->takeAt(0)}) {
        item->widget()->hide();
        item->widget()->deleteLater();
    }
    m_severity = severity;
    update();
    m_icon->setPixmap(severityIcon(severity).pixmap(16));
    m_text->setText(text);
    setAccessibleName(text);
    show();
}

void Banner::addButton(const QString& label, const std::function<void()>& action)
{
    auto* button = new QPushButton(label);

    connect(button, &QPushButton::clicked, this, action);
    m_buttons->addWidget(button);
}

void Banner::paintEvent(QPaintEvent* /*event*/)
{
    const int hue = m_severity == Severity::Error ? 2 : m_severity == Severity::Warning ? 42 : 212;
    QPainter(this).fillRect(rect(), isDarkPalette() ? QColor::fromHsl(hue, 110, 52) : QColor::fromHsl(hue, 225, 232));
}

bool Banner::hasButtons() const
{
    return m_buttons->count() > 0;
}

QString Banner::text() const
{
    return m_text->text();
}

NoticeStack::NoticeStack(QWidget* parent) : QWidget(parent)
{
    auto* column = new QVBoxLayout(this);
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(0);
    column->setSizeConstraint(QLayout::SetNoConstraint);
    parent->installEventFilter(this);
    place();
}

void NoticeStack::add(Banner* banner)
{
    static_cast<QBoxLayout*>(layout())->insertWidget(0, banner);
}

void NoticeStack::place()
{
    const QSize room = parentWidget()->size();
    const int needed =
        layout()->isEmpty() ? 0 : std::clamp(layout()->totalHeightForWidth(room.width()), 0, room.height() / 2);
    setGeometry(0, room.height() - needed, room.width(), needed);
    raise();
}

bool NoticeStack::event(QEvent* event)
{
    if (event->type() == QEvent::LayoutRequest || event->type() == QEvent::Show)
        place();
    return QWidget::event(event);
}

bool NoticeStack::eventFilter(QObject* /*watched*/, QEvent* event)
{
    if (event->type() == QEvent::Resize)
        place();
    return false;
}

} // namespace uasmith
