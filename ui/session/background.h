#pragma once

#include "ui/session/progress_dialog.h"

#include <QString>
#include <functional>
#include <future>

class QWidget;

namespace uasmith {

/// Work that starts at once on another thread. It is cancelled if nobody waits for it.
class BackgroundTask {
public:
    explicit BackgroundTask(std::function<void()> work);
    ~BackgroundTask() { m_progress.isCancelled = true; }
    Q_DISABLE_COPY_MOVE(BackgroundTask)

    /// See runInBackground(). The dialog comes after the `delay`.
    void wait(QWidget* parent, const QString& label, std::chrono::milliseconds delay = ProgressDialog::delay);

private:
    Progress m_progress;
    std::future<void> m_result;
};

/// Runs `work` on another thread and returns when it is done. If that takes a while, a dialog shows the progress and
/// offers Cancel. Throws Error for whatever `work` throws, or Cancelled. For work that reads an open document, use
/// Session::readInBackground().
void runInBackground(QWidget* parent, const QString& label, const std::function<void()>& work);

} // namespace uasmith
