#pragma once

#include "model/document/document.h"
#include "ui/session/progress_dialog.h"

#include <QElapsedTimer>
#include <QPointer>

namespace uasmith {

/// While one exists, an edit that takes long shows its progress and can be cancelled.
///
/// Only the document's own thread may change the model, so the dialog is served from within the edit, whenever that
/// reports progress. The model is then half changed. All other windows therefore get no input, timers or painting.
class LongEdit : public QObject {
public:
    LongEdit(const Document& document, QString label);
    ~LongEdit() override;
    Q_DISABLE_COPY_MOVE(LongEdit)

    bool isCancelled() const { return m_progress.isCancelled; }
    /// For the rest of the edit.
    void forbidCancelling();

    bool eventFilter(QObject* receiver, QEvent* event) override;

private:
    void showDialog();
    void serveDialog();
    void cancel();

    const Document& m_document;
    QString m_label;
    Progress m_progress;
    Progress* m_outer;
    bool m_mayBeCancelled = true;
    QElapsedTimer m_clock;
    std::unique_ptr<ProgressDialog> m_dialog;
    QList<QPointer<QWidget>> m_frozen;
};

} // namespace uasmith
