#pragma once

#include <QString>
#include <functional>

class QWidget;

namespace uasmith {

/// Runs `work` on another thread and returns when it is done. If that takes a while, a dialog shows the progress and
/// offers Cancel; it is modal, so no edit can change a model that `work` reads. Throws what `work` throws, or
/// Cancelled.
void runInBackground(QWidget* parent, const QString& label, const std::function<void()>& work);

/// Whether a call of it is waiting. A timer must not start to change or copy the model then.
bool isWaitingForBackground();

} // namespace uasmith
