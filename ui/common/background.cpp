#include "ui/common/background.h"

#include "model/space/progress.h"
#include "ui/common/look.h"

#include <QApplication>
#include <QBoxLayout>
#include <QDialog>
#include <QDialogButtonBox>
#include <QLabel>
#include <QProgressBar>
#include <QTimer>
#include <future>

namespace uasmith {
namespace {

using namespace std::chrono_literals;

int waitingCalls = 0;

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
    layout->addWidget(plainLabel(label));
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
    ++waitingCalls;
    progress.isCancelled = dialog.exec() != QDialog::Accepted;
    --waitingCalls;
}

} // namespace

void runInBackground(QWidget* parent, const QString& label, const std::function<void()>& work)
{
    Progress progress;
    std::future<void> result = std::async(std::launch::async, [&] {
        Progress::current = &progress;
        work();
    });
    // A dialog that only flashes up would disturb more than the wait.
    if (result.wait_for(300ms) != std::future_status::ready)
        showProgress(parent, label, progress, result);
    try {
        result.get();
    } catch (const std::bad_alloc&) {
        throw Error(tr("There is not enough memory."));
    }
}

bool isWaitingForBackground()
{
    return waitingCalls > 0;
}

} // namespace uasmith
