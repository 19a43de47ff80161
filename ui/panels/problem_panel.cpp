#include "ui/panels/problem_panel.h"

#include "ui/common/hinted_view.h"
#include "ui/common/look.h"

#include <QBoxLayout>
#include <QLabel>

namespace uasmith {

ProblemModel::ProblemModel(Session& session, QObject* parent) : QAbstractTableModel(parent), m_session(session)
{
    connect(&session, &Session::findingsChanged, this, [this] {
        beginResetModel();
        m_findings = m_session.findings();
        std::ranges::stable_sort(m_findings, {}, [](const Finding& finding) { return finding.rule->severity; });
        endResetModel();
    });
}

int ProblemModel::rowCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : static_cast<int>(m_findings.size());
}

int ProblemModel::columnCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : 3;
}

QVariant ProblemModel::data(const QModelIndex& index, int role) const
{
    const Finding& finding = m_findings[static_cast<std::size_t>(index.row())];
    if (role == nodeRole)
        return static_cast<uint>(finding.node);
    if (role == Qt::ToolTipRole)
        return plainToolTip(finding.message + u'\n' + uasmith::tr(finding.rule->remedy));
    if (index.column() == 0)
        return role == Qt::DisplayRole      ? finding.message
               : role == Qt::DecorationRole ? severityIcon(finding.rule->severity)
                                            : QVariant();
    if (role != Qt::DisplayRole)
        return role == Qt::ForegroundRole ? dimColor() : QVariant();
    if (index.column() == 1)
        return toQt(finding.rule->id);
    const int line = lineOf(m_session.model(), finding);
    return line == 0 ? QString() : tr("line %1").arg(line);
}

ProblemPanel::ProblemPanel(Session& session, QWidget* parent)
    : QWidget(parent),
      m_session(session),
      m_counts(plainLabel(tr("Checking…"), true)),
      m_view(new HintedView(tr("Problems"), true))
{
    m_view->setObjectName("problems");
    m_view->setModel(new ProblemModel(session, this));
    m_view->setHeaderHidden(true);
    m_view->setColumnShares({14, 4, 2});

    auto* title = new QHBoxLayout;
    title->addWidget(headingLabel(tr("Problems")));
    title->addSpacing(8);
    title->addWidget(m_counts, 1);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(4, 4, 6, 6);
    layout->setSpacing(4);
    layout->addLayout(title);
    layout->addWidget(m_view, 1);

    connect(m_view, &QTreeView::activated, this,
            [this](const QModelIndex& index) { m_session.setCurrent(nodeAt(index)); });
    connect(&session, &Session::findingsChanged, this, &ProblemPanel::showCounts);
}

void ProblemPanel::showCounts()
{
    m_counts->setText(countsText(m_session.findings()));
    m_view->setHint(tr("No problems found."));
}

} // namespace uasmith
