#include "ui/features/problems/problem_model.h"

#include "model/repair/fixes.h"
#include "model/types/naming.h"
#include "ui/widgets/look.h"

#include <QApplication>

namespace uasmith {

ProblemModel::ProblemModel(Session& session, QObject* parent) : LazyTreeModel(parent), m_session(session)
{
    regroup();
    connect(&session, &Session::findingsChanged, this, [this] {
        regroup();
        refreshRows([](const Item&) { return true; });
    });
}

void ProblemModel::setGrouping(Grouping grouping)
{
    m_grouping = grouping;
    resetRows([this] { regroup(); });
}

void ProblemModel::setFilter(const QString& text)
{
    m_filter = text.trimmed();
    resetRows([this] { regroup(); });
}

void ProblemModel::regroup()
{
    std::map<std::uint64_t, Findings> groups;
    for (const Finding& finding : m_session.findings()) {
        const auto holds = [this](const QString& text) { return text.contains(m_filter, Qt::CaseInsensitive); };
        if (m_filter.isEmpty() || holds(finding.message) || holds(toQt(finding.rule->id)) ||
            severityName(finding.rule->severity) == m_filter.toLower())
            groups[m_grouping == Grouping::ByRule ? std::uint64_t(finding.rule - allRules().data())
                                                  : std::uint64_t(finding.node)]
                .push_back(finding);
    }
    const auto severity = [](const Finding& finding) { return finding.rule->severity; };
    m_groups.clear();
    for (auto& [key, group] : groups) {
        std::ranges::stable_sort(group, {}, severity);
        m_groups.push_back(std::move(group));
    }
    std::ranges::stable_sort(m_groups, {}, [&](const Findings& group) { return severity(group.front()); });
}

std::vector<ProblemRow> ProblemModel::childRows(const Item& parent) const
{
    std::vector<ProblemRow> rows;

    if (!parent.parent) {
        // A group of one is shown as its finding.
        for (std::size_t group = 0; group < m_groups.size(); ++group) {
            const Finding& first = m_groups[group].front();
            const std::uint64_t key = m_grouping == Grouping::ByRule ? qHash(first.rule) : std::uint64_t(first.node);
            rows.push_back(m_groups[group].size() == 1 ? ProblemRow{first.identityHash(), group, 0}
                                                       : ProblemRow{key, group});
        }
    } else if (!parent.row.finding && parent.row.group < m_groups.size()) {
        QHash<std::uint64_t, std::uint64_t> repeats;
        for (const Finding& finding : m_groups[parent.row.group])
            rows.push_back({finding.identityHash() + repeats[finding.identityHash()]++, parent.row.group, rows.size()});
    }
    return rows;
}

Findings ProblemModel::findingsAt(const QModelIndex& index) const
{
    if (!index.isValid())
        return {};
    const ProblemRow& row = rowAt(index);
    return row.finding ? Findings{m_groups[row.group][*row.finding]} : m_groups[row.group];
}

int ProblemModel::columnCount(const QModelIndex& /*parent*/) const
{
    return ColumnCount;
}

QString ProblemModel::fixLabel(const Finding& finding) const
{
    // Until the check has caught up with an edit, a finding may speak of what is no longer so.
    const Fixes fixes = m_session.isChecking() ? Fixes() : fixesFor(m_session.model(), finding);
    return fixes.empty() ? QString() : fixes.size() == 1 ? fixes[0].title.label : tr("Fix…");
}

QVariant ProblemModel::groupData(const Findings& group, int column, int role) const
{
    const Finding& first = group.front();
    if (role != Qt::DisplayRole)
        return {};
    if (column == Place)
        return tr("%1 times").arg(group.size());
    if (column == FixLabel)
        return m_grouping == Grouping::ByRule && first.rule->fixes ? tr("Fix all…") : QString();
    if (m_grouping == Grouping::ByRule)
        return QString(toQt(first.rule->id) + ": "_L1 + uasmith::tr(first.rule->finds));
    return first.node == Node::None ? tr("The file") : nodePath(m_session.space(), first.node);
}

QVariant ProblemModel::cellData(const QModelIndex& index, int role) const
{
    const ProblemRow& row = rowAt(index);
    if (row.group >= m_groups.size() || row.finding.value_or(0) >= m_groups[row.group].size())
        return {};
    const Finding& finding = m_groups[row.group][row.finding.value_or(0)];
    const Rule& rule = *finding.rule;
    if (role == Qt::DecorationRole)
        return index.column() == Message ? severityIcon(rule.severity) : QVariant();
    if (role == Qt::ForegroundRole)
        return index.column() == FixLabel ? QApplication::palette().color(QPalette::Link)
               : index.column() == Place  ? dimColor()
                                          : QVariant();
    if (role == Qt::ToolTipRole && (row.finding || m_grouping == Grouping::ByRule))
        return plainToolTip(u"%1\n\n%2 %3\n%4, %5"_s.arg(row.finding ? finding.message : uasmith::tr(rule.finds),
                                                         uasmith::tr(rule.reason), uasmith::tr(rule.remedy),
                                                         toQt(rule.id), QString::fromUtf8(rule.clause)));
    if (!row.finding)
        return groupData(m_groups[row.group], index.column(), role);
    if (role != Qt::DisplayRole)
        return {};
    if (index.column() != Place)
        return index.column() == Message ? finding.message : fixLabel(finding);
    const int line = lineOf(m_session.model(), finding);
    return line == 0 ? QString() : tr("line %1").arg(line);
}

} // namespace uasmith
