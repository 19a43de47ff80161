#include "ui/session/background.h"

#include <QApplication>
#include <QBoxLayout>
#include <QDialog>
#include <QDialogButtonBox>
#include <QLabel>
#include <QProgressBar>
#include <QTimer>

namespace uasmith {
namespace {

using namespace std::chrono_literals;

void showProgress(QWidget* parent, const QString& label, Progress& progress, const std::future<void>& result)
{
    QDialog dialog(parent);
    dialog.setObjectName("progress");
    dialog.setWindowTitle(u"UASmith"_s);
    dialog.setMinimumWidth(26 * dialog.fontMetrics().height());
    auto* bar = new QProgressBar;
    bar->setRange(0, Progress::whole);
    bar->setTextVisible(false);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    auto* layout = new QVBoxLayout(&dialog);
    auto* text = new QLabel(label);
    text->setTextFormat(Qt::PlainText);
    text->setWordWrap(true);
    layout->addWidget(text);
    layout->addWidget(bar);
    layout->addWidget(buttons);
    QTimer poll;
    QObject::connect(&poll, &QTimer::timeout, &dialog, [&] {
        bar->setValue(progress.done);
        if (result.wait_for(0ms) == std::future_status::ready)
            dialog.accept();
    });
    QObject::connect(buttons, &QDialogButtonBox::rejected, &dialog, &QDialog::reject);
    poll.start(20ms);

    progress.isCancelled = dialog.exec() != QDialog::Accepted;
}

} // namespace

BackgroundTask::BackgroundTask(std::function<void()> work)
    : m_result(std::async(std::launch::async, [this, work = std::move(work)] {
          Progress::current = &m_progress;
          work();
      }))
{
}

void BackgroundTask::wait(QWidget* parent, const QString& label)
{
    // A dialog that only flashes up would disturb more than the wait.
    if (m_result.wait_for(300ms) != std::future_status::ready)
        showProgress(parent, label, m_progress, m_result);
    try {
        m_result.get();
    } catch (const Error&) {
        throw;
    } catch (const std::exception& error) {
        throw Error(messageOf(error));
    }
}

void runInBackground(QWidget* parent, const QString& label, const std::function<void()>& work)
{
    BackgroundTask(work).wait(parent, label);
}

} // namespace uasmith
