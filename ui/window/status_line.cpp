#include "ui/window/status_line.h"

#include "model/query/dependencies.h"
#include "model/types/naming.h"
#include "ui/widgets/look.h"

#include <QLabel>
#include <QToolButton>

namespace uasmith {

StatusLine::StatusLine(QAction* showProblems)
    : m_verdict(iconButton({}, tr("Show the problems"))), m_releases(plainLabel({}, /*isDim=*/true))
{
    setSizeGripEnabled(false);
    setFixedHeight(fontMetrics().height() + 14);
    m_verdict->setObjectName("statusVerdict");
    m_verdict->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    m_verdict->setFocusPolicy(Qt::NoFocus);
    m_releases->setObjectName("statusReleases");
    m_releases->setWordWrap(false);
    m_releases->setMinimumWidth(1);
    m_releases->setContentsMargins(0, 0, 8, 0);
    addWidget(m_verdict);
    addPermanentWidget(m_releases);
    connect(m_verdict, &QToolButton::clicked, showProblems, &QAction::trigger);
}

void StatusLine::follow(Session* session)
{
    m_verdict->setIcon({});
    m_verdict->setText(session ? tr("Checking…") : QString());
    m_verdict->setEnabled(session != nullptr);
    m_releases->clear();
    if (!session)
        return;
    showReleases(*session);
    connect(session, &Session::reloaded, this, [=, this] { showReleases(*session); });
    connect(session, &Session::findingsChanged, this, [=, this] { showVerdict(*session); });
    connect(session, &Session::checkProgressed, this, [this](int percent) {
        if (percent < 100)
            m_verdict->setText(tr("Checking… %1 %").arg(percent));
    });
}

void StatusLine::showVerdict(const Session& session)
{
    const Screening& screening = session.screening();
    QStringList parts{screening.shown.empty() ? tr("No problems found") : countsText(screening.shown)};
    if (screening.hiddenCount() > 0)
        parts.append(tr("%1 hidden").arg(screening.hiddenCount()));
    if (!screening.isComplete())
        parts.append(tr("the check is incomplete"));
    m_verdict->setText(parts.join(u" · "_s));
    m_verdict->setToolTip(plainToolTip(screening.caveats().join(u'\n')));
    m_verdict->setIcon(screening.verdict() == ReviewVerdict::Errors ? severityIcon(Severity::Error)
                       : parts.size() > 1                           ? severityIcon(Severity::Warning)
                                                                    : icon(u"passed"_s));
}

void StatusLine::showReleases(const Session& session)
{
    constexpr qsizetype mostNamed = 5;
    QStringList parts;
    for (const Dependency& each : dependenciesOf(session.model()))
        parts.append(uriLabel(each.model.uri) + u' ' + each.model.version);
    if (parts.size() > mostNamed)
        parts = parts.first(mostNamed) << tr("%1 more").arg(parts.size() - mostNamed);
    if (session.isReviewing())
        parts.prepend(tr("Review mode, read-only"));
    m_releases->setText(parts.join(u" · "_s).simplified());
}

} // namespace uasmith
