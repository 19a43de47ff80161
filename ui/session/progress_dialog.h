#pragma once

#include "model/base/progress.h"

#include <QDialog>

class QProgressBar;

namespace uasmith {

/// A label, a bar and Cancel, which rejects the dialog.
class ProgressDialog : public QDialog {
public:
    /// A dialog that only flashes up would disturb more than the wait.
    static constexpr std::chrono::milliseconds delay{300};
    /// For work that is known to take a while.
    static constexpr std::chrono::milliseconds delayIfLarge{25};

    ProgressDialog(QWidget* parent, const QString& label);
    void showProgress(const Progress& progress);
    void setCancellable(bool isCancellable);

private:
    QProgressBar* m_bar;
};

} // namespace uasmith
