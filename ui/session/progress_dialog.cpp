#include "ui/session/progress_dialog.h"

#include <QBoxLayout>
#include <QDialogButtonBox>
#include <QLabel>
#include <QProgressBar>

namespace uasmith {

ProgressDialog::ProgressDialog(QWidget* parent, const QString& label) : QDialog(parent), m_bar(new QProgressBar)
{
    setObjectName("progress");
    setWindowTitle(u"UASmith"_s);
    setMinimumWidth(26 * fontMetrics().height());
    m_bar->setRange(0, Progress::whole);
    m_bar->setTextVisible(false);
    auto* text = new QLabel(label);
    text->setTextFormat(Qt::PlainText);
    text->setWordWrap(true);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    auto* layout = new QVBoxLayout(this);
    layout->addWidget(text);
    layout->addWidget(m_bar);
    layout->addWidget(buttons);
}

void ProgressDialog::setCancellable(bool isCancellable)
{
    findChild<QDialogButtonBox*>()->setEnabled(isCancellable);
}

void ProgressDialog::showProgress(const Progress& progress)
{
    m_bar->setValue(progress.done);
}

} // namespace uasmith
