#include "ui/session/background.h"

#include <QApplication>
#include <QTimer>

namespace uasmith {
namespace {

using namespace std::chrono_literals;

void showProgress(QWidget* parent, const QString& label, Progress& progress, const std::future<void>& result)
{
    ProgressDialog dialog(parent, label);
    QTimer poll;
    QObject::connect(&poll, &QTimer::timeout, &dialog, [&] {
        dialog.showProgress(progress);
        if (result.wait_for(0ms) == std::future_status::ready)
            dialog.accept();
    });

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

void BackgroundTask::wait(QWidget* parent, const QString& label, std::chrono::milliseconds delay)
{
    if (m_result.wait_for(delay) != std::future_status::ready)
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
