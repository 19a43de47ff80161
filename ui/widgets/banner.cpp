#include "ui/widgets/banner.h"

#include "ui/widgets/look.h"

#include <QApplication>
#include <QBoxLayout>
#include <QLabel>
#include <QPushButton>
#include <QToolButton>

namespace uasmith {

Banner::Banner(const QString& name, QWidget* parent)
    : QFrame(parent), m_icon(new QLabel), m_text(plainLabel()), m_buttons(new QHBoxLayout)
{
    setObjectName(name);
    setAutoFillBackground(true);
    setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
    m_text->setTextInteractionFlags(Qt::TextSelectableByMouse);
    QToolButton* dismiss = iconButton(u"close"_s, tr("Dismiss"));
    connect(dismiss, &QToolButton::clicked, this, &QWidget::hide);

    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(10, 6, 6, 6);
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
    const int hue = severity == Severity::Error ? 2 : severity == Severity::Warning ? 42 : 212;
    QPalette colors = QApplication::palette();
    colors.setColor(QPalette::Window, isDarkPalette() ? QColor::fromHsl(hue, 110, 52) : QColor::fromHsl(hue, 225, 232));
    setPalette(colors);
    m_icon->setPixmap(severityIcon(severity).pixmap(16));
    m_text->setText(text);
    setAccessibleName(text);
    show();
}

void Banner::addButton(const QString& label, const std::function<void()>& action)
{
    auto* button = new QPushButton(label);
    button->setPalette(QApplication::palette());
    connect(button, &QPushButton::clicked, this, action);
    m_buttons->addWidget(button);
}

bool Banner::hasButtons() const
{
    return m_buttons->count() > 0;
}

QString Banner::text() const
{
    return m_text->text();
}

} // namespace uasmith
