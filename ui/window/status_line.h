#pragma once

#include "ui/session/session.h"

#include <QStatusBar>

class QLabel;
class QToolButton;

namespace uasmith {

/// The verdict at the left, and at the right what the model is checked against. Notices lie over it.
class StatusLine : public QStatusBar {
public:
    /// A click on the verdict triggers `showProblems`.
    explicit StatusLine(QAction* showProblems);

    /// Null for none.
    void follow(Session* session);

private:
    void showVerdict(const Session& session);
    void showReleases(const Session& session);

    QToolButton* m_verdict;
    QLabel* m_releases;
};

} // namespace uasmith
