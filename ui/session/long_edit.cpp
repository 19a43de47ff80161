#include "ui/session/long_edit.h"

#include <QApplication>
#include <QKeyEvent>
#include <QWindow>

namespace uasmith {

LongEdit::LongEdit(const Document& document, QString label)
    : m_document(document), m_label(std::move(label)), m_outer(std::exchange(Progress::current, &m_progress))
{
    m_progress.onReport = [this] { serveDialog(); };
    m_clock.start();
}

LongEdit::~LongEdit()
{
    Progress::current = m_outer;
    if (!m_dialog)
        return;
    if (QWidget* parent = m_dialog->parentWidget(); parent && QApplication::activeWindow() == m_dialog.get())
        parent->activateWindow();
    for (const QPointer<QWidget>& window : m_frozen)
        if (window)
            window->setUpdatesEnabled(true);
}

void LongEdit::forbidCancelling()
{
    m_mayBeCancelled = false;
    if (m_dialog)
        m_dialog->setCancellable(false);
}

void LongEdit::cancel()
{
    if (m_mayBeCancelled)
        m_progress.isCancelled = true;
}

void LongEdit::showDialog()
{
    for (QWidget* window : QApplication::topLevelWidgets()) {
        if (window->isVisible() && window->updatesEnabled()) {
            m_frozen.append(window);
            window->setUpdatesEnabled(false);
        }
    }
    QWidget* modal = QApplication::activeModalWidget();
    m_dialog = std::make_unique<ProgressDialog>(modal ? modal : QApplication::activeWindow(), m_label);
    m_dialog->setUpdatesEnabled(true);
    m_dialog->setAttribute(Qt::WA_ShowWithoutActivating); // The field that is being edited keeps the focus.
    connect(m_dialog.get(), &QDialog::rejected, this, &LongEdit::cancel);
    m_dialog->setCancellable(m_mayBeCancelled);
    m_dialog->show();
}

void LongEdit::serveDialog()
{
    constexpr std::chrono::milliseconds interval(20);
    const std::chrono::milliseconds delay = m_progress.isLarge ? ProgressDialog::delayIfLarge : ProgressDialog::delay;
    if (!m_clock.hasExpired((m_dialog ? interval : delay).count()))
        return;
    const Uninterrupted events;
    const Document::ReadLock lock(m_document);
    qApp->installEventFilter(this);
    if (!m_dialog)
        showDialog();
    m_dialog->showProgress(m_progress);
    QApplication::processEvents(QEventLoop::ExcludeSocketNotifiers);
    qApp->removeEventFilter(this);
    m_clock.restart();
}

bool LongEdit::eventFilter(QObject* receiver, QEvent* event)
{
    for (const QObject* object = receiver; m_dialog && object; object = object->parent())
        if (object == m_dialog.get() || object == m_dialog->windowHandle())
            return false;
    if (event->type() == QEvent::KeyPress && static_cast<QKeyEvent*>(event)->key() == Qt::Key_Escape)
        cancel();
    switch (event->type()) {
    case QEvent::Close:
    case QEvent::Quit:
        event->ignore();
        return true;
    case QEvent::Timer: // It comes again.
    case QEvent::Shortcut:
    case QEvent::ToolTip:
    case QEvent::Drop:
    case QEvent::FocusOut:
        return true;
    default:
        return event->isInputEvent();
    }
}

} // namespace uasmith
