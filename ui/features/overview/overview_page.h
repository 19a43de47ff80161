#pragma once

#include "ui/session/session.h"

#include <QTextBrowser>

namespace uasmith {

/// What the file is, what it offers and whether it conforms, with links to all of it.
class OverviewPage : public QTextBrowser {
    Q_OBJECT

public:
    explicit OverviewPage(Session& session);

signals:
    /// One of the anchors in `section`.
    void sectionRequested(const QString& anchor);

protected:
    void showEvent(QShowEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    void write();
    void follow(const QUrl& link);

    Session& m_session;
    QString m_shown;
};

} // namespace uasmith
