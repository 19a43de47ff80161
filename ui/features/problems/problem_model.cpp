#include "ui/features/problems/problem_model.h"

#include "model/repair/fixes.h"
#include "model/types/naming.h"
#include "ui/widgets/look.h"

#include <QApplication>

namespace uasmith {
namespace {

FindingGrouping::Filter filterFor(const QString& text)
{
    if (text.isEmpty())
        return {};
    std::set<const Rule*> named;
    for (const Rule& rule : allRules())
        if (toQt(rule.id).contains(text, Qt::CaseInsensitive) || severityName(rule.severity) == text.toLower())
            named.insert(&rule);
    return [text, named](const Finding& finding) {
        return named.contains(finding.rule) || finding.message.contains(text, Qt::CaseInsensitive);
    };
}

} // namespace

ProblemModel::ProblemModel(Session& session, QObject* parent) : LazyTreeModel(parent), m_session(session)
{
    connect(&m_timer, &QTimer::timeout, this, &ProblemModel::groupSome);
    connect(&session, &Session::changed, this, &ProblemModel::stopGrouping);
    connect(&session, &Session::reloaded, this, &ProblemModel::stopGrouping);
    connect(&session, &Session::findingsChanged, this, [this] { regroup(/*startsAnew=*/false); });
    regroup(/*startsAnew=*/false);
}

void ProblemModel::setGrouping(Grouping grouping)
{
    m_grouping = grouping;
    regroup(/*startsAnew=*/true);
}

void ProblemModel::setFilter(const QString& text)
{
    m_filter = text.trimmed();
    regroup(/*startsAnew=*/true);
}

void ProblemModel::stopGrouping()
{
    m_timer.stop();
    m_pending.reset();
}

void ProblemModel::groupSome()
{
    constexpr int sliceMilliseconds = 10;
    if (m_session.document().isBusy()) // The model may be in the state of a trial.
        return;
    if (std::optional<FindingGroups> groups = m_pending->work(QDeadlineTimer(sliceMilliseconds))) {
        stopGrouping();
        show(std::move(*groups));
    }
}

void ProblemModel::show(FindingGroups groups)
{
    m_fixLabels.clear();
    if (std::exchange(m_startsAnew, false)) {
        resetRows([&] { m_groups = std::move(groups); });
        return;
    }
    m_groups = std::move(groups);
    refreshRows([](const Item&) { return true; });
}

void ProblemModel::regroup(bool startsAnew)
{
    stopGrouping();
    m_startsAnew = m_startsAnew || startsAnew;
    m_pending =
        std::make_unique<FindingGrouping>(m_session.space(), m_session.findings(), m_grouping, filterFor(m_filter));
    m_timer.start(0);
    groupSome();
}

std::vector<ProblemRow> ProblemModel::childRows(const Item& parent) const
{
    std::vector<ProblemRow> rows;
    NumberMap<std::uint64_t> repeats;
    const auto distinct = [&repeats](std::uint64_t hash) { return hash + repeats[hash / 2]++; };
    if (!parent.parent) {
        // A group of one is shown as its finding.
        for (std::size_t group = 0; group < m_groups.size(); ++group) {
            const Findings& findings = m_groups[group].findings;
            const std::uint64_t key =
                findings.size() == 1 ? findings.front().identityHash() : qHash(groupText(findings, Message));
            rows.push_back({distinct(key), group, findings.size() == 1 ? std::optional<std::size_t>(0) : std::nullopt});
        }
    } else if (!parent.row.finding && parent.row.group < m_groups.size()) {
        for (const Finding& finding : m_groups[parent.row.group].findings)
            rows.push_back({distinct(finding.identityHash()), parent.row.group, rows.size()});
    }
    return rows;
}

const Rule* ProblemModel::ruleAt(const QModelIndex& index) const
{
    return index.isValid() ? m_groups[rowAt(index).group].findings[rowAt(index).finding.value_or(0)].rule : nullptr;
}

Findings ProblemModel::findingsAt(const QModelIndex& index) const
{
    if (!index.isValid())
        return {};
    const ProblemRow& row = rowAt(index);
    const Findings& group = m_groups[row.group].findings;
    return row.finding ? Findings{group[*row.finding]} : group;
}

Findings ProblemModel::findingsLike(const QModelIndex& index) const
{
    Findings like = m_groups[rowAt(index).group].findings;
    const auto own = like.begin() + std::ptrdiff_t(rowAt(index).finding.value_or(0));
    std::rotate(like.begin(), own, own + 1);
    std::erase_if(like, [rule = like.front().rule](const Finding& each) { return each.rule != rule; });
    return like;
}

int ProblemModel::columnCount(const QModelIndex& /*parent*/) const
{
    return ColumnCount;
}

QString ProblemModel::fixLabel(const Finding& finding) const
{
    // Until the check has caught up with an edit, a finding may speak of what is no longer so.
    if (m_session.isChecking() || m_pending || m_session.isReviewing())
        return {};
    const auto [label, isNew] = m_fixLabels.try_emplace(&finding);
    if (const Fixes fixes = isNew ? fixesFor(m_session.model(), finding) : Fixes(); !fixes.empty())
        label->second = fixes.size() == 1 ? fixes[0].title.label : tr("Fix…");
    return label->second;
}

QString ProblemModel::findingText(const Finding& finding, int column) const
{
    const AddressSpace& space = m_session.space();
    if (column == Place)
        return finding.node == Node::None ? tr("The file") : nodePath(space, finding.node);
    if (column == FixLabel)
        return fixLabel(finding);
    if (column == Message)
        return headlineOf(space, finding);
    const int line = lineOf(m_session.model(), finding);
    return line == 0 ? QString() : QString::number(line);
}

QString ProblemModel::groupText(const Findings& group, int column) const
{
    const Finding& first = group.front();
    if (column == FixLabel)
        return m_grouping != Grouping::Node && first.rule->fixes && !m_session.isReviewing() ? tr("Fix all…")
                                                                                             : QString();
    if (m_grouping == Grouping::Cause)
        return column == Place ? tr("%1 and %2 more").arg(findingText(first, Place), QString::number(group.size() - 1))
                               : findingText(first, column);
    if (column != Message)
        return column == Place ? tr("%1 findings").arg(group.size()) : QString();
    return m_grouping == Grouping::Rule ? toQt(first.rule->id) : findingText(first, Place);
}

QString ProblemModel::toolTipOf(const Finding& finding) const
{
    const Rule& rule = *finding.rule;
    QString text =
        u"%1\n\n%2 %3\n%4. %5, %6"_s.arg(finding.message, uasmith::tr(rule.reason), uasmith::tr(rule.remedy),
                                         harmName(harmOf(rule)), toQt(rule.id), QString::fromUtf8(rule.clause));
    for (const ReviewNote& note : m_session.notes())
        if (note.isAbout(m_session.space(), finding))
            text += u"\n\n%1: %2"_s.arg(noteKindName(note.kind), note.text);
    return plainToolTip(text);
}

QVariant ProblemModel::cellData(const QModelIndex& index, int role) const
{
    const ProblemRow& row = rowAt(index);
    if (row.group >= m_groups.size() || row.finding.value_or(0) >= m_groups[row.group].findings.size())
        return {};
    const FindingGroup& group = m_groups[row.group];
    const Finding& finding = group.findings[row.finding.value_or(0)];
    const auto isAboutIt = [&](const ReviewNote& note) { return note.isAbout(m_session.space(), finding); };
    switch (role) {
    case Qt::DisplayRole:
        return row.finding ? findingText(finding, index.column()) : groupText(group.findings, index.column());
    case Qt::DecorationRole:
        if (index.column() == Message)
            return severityIcon(row.finding ? finding.rule->severity : group.severity());
        return index.column() == Place && std::ranges::any_of(m_session.notes(), isAboutIt) ? icon(u"note"_s)
                                                                                            : QVariant();
    case Qt::ForegroundRole:
        return index.column() == FixLabel ? QApplication::palette().color(QPalette::Link)
               : index.column() == Line   ? dimColor()
                                          : QVariant();
    case Qt::ToolTipRole:
        return toolTipOf(finding);
    case elidesStartRole:
        return index.column() == Place;
    default:
        return {};
    }
}

QVariant ProblemModel::headerData(int section, Qt::Orientation orientation, int role) const
{
    return role == Qt::DisplayRole && orientation == Qt::Horizontal
               ? QStringList{tr("Finding"), tr("Node"), tr("Line"), tr("Fix")}.value(section)
               : QVariant();
}

} // namespace uasmith
