#include "model/review/causes.h"

#include "model/base/progress.h"
#include "model/types/hierarchy.h"
#include "model/types/members.h"
#include "model/types/naming.h"

namespace uasmith {
namespace {

/// Only where the path stands by itself, or leads to a child.
QString withPathReplaced(QString message, const QString& path, const QString& replacement)
{
    const auto isInWord = [&message](qsizetype place) {
        return place >= 0 && place < message.size() && (message[place].isLetterOrNumber() || message[place] == u'_');
    };
    for (qsizetype place = 0; !path.isEmpty() && (place = message.indexOf(path, place)) >= 0;) {
        if (isInWord(place - 1) || isInWord(place + path.size()) || (place > 0 && message[place - 1] == u'/')) {
            ++place;
            continue;
        }
        message.replace(place, path.size(), replacement);
        place += replacement.size();
    }
    return message;
}

/// Equal for findings that make the same point about different nodes.
QString pointOf(const AddressSpace& space, const Finding& finding)
{
    if (harmOf(*finding.rule) >= Harm::Convention || finding.node == Node::None)
        return toQt(finding.rule->id);
    QString point = finding.message;
    const bool isOtherInstance = enclosingType(space, finding.offendingNode) == Node::None;
    for (const Node node : {isOtherInstance ? finding.offendingNode : Node::None, finding.node})
        if (node != Node::None)
            point = withPathReplaced(point, nodePath(space, node), u"\n"_s);
    return toQt(finding.rule->id) + point;
}

std::uint64_t numberOf(const Rule* rule)
{
    return std::uint64_t(rule - allRules().data());
}

FindingGroups ranked(FindingGroups groups)
{
    std::map<std::tuple<Harm, Severity, std::ptrdiff_t>, FindingGroups> byRank;
    for (FindingGroup& group : groups) {
        const std::tuple rank{group.harm(), group.severity(), -std::ssize(group.findings)};
        byRank[rank].push_back(std::move(group));
    }
    groups.clear();
    for (auto& [rank, equals] : byRank)
        std::ranges::move(equals, std::back_inserter(groups));
    return groups;
}

} // namespace

class CauseFinder {
public:
    explicit CauseFinder(const AddressSpace& space) : m_space(space), m_inheritance(space) {}

    /// Call it for all findings first.
    void note(const Finding& finding)
    {
        if (const Finding*& first = m_byPlace[placeOf(finding.rule, finding.node)]; !first)
            first = &finding;
        if (finding.node != Node::None && finding.offendingNode == typeDefinition(m_space, finding.node) &&
            finding.offendingNode != Node::None)
            m_aboutType.try_emplace(finding.node, &finding);
    }

    /// Itself, unless it follows from another.
    const Finding& causeOf(const Finding& finding)
    {
        const Finding* cause = misnamedMemberBehind(finding);
        if (!cause) { // One wrong type may break several rules.
            const bool isAboutType = m_aboutType.contains(finding.node) &&
                                     m_aboutType.at(finding.node)->offendingNode == finding.offendingNode;
            cause = isAboutType ? m_aboutType.at(finding.node) : &finding;
        }
        const Nodes declarations = m_inheritance.declarationsOf(cause->node);
        for (const Node declaration : std::views::reverse(declarations))
            if (const Finding* inherited = at(cause->rule, declaration);
                inherited && inherited->subject == cause->subject)
                return *inherited;
        return *cause;
    }

private:
    static std::uint64_t placeOf(const Rule* rule, Node node) { return numberOf(rule) << 32U | std::uint64_t(node); }

    const Finding* at(const Rule* rule, Node node) const
    {
        const Finding* const* found = m_byPlace.find(placeOf(rule, node));
        return found ? *found : nullptr;
    }

    /// A member whose name is in the wrong namespace also seems to be missing.
    const Finding* misnamedMemberBehind(const Finding& finding) const
    {
        static const Rule* misnamed = ruleNamed("browsename-namespace");
        const auto* name = std::get_if<QualifiedName>(&finding.subject);
        if (!name || !finding.rule->id.text().ends_with("-missing"))
            return nullptr;
        const Nodes namesakes = childrenNamed(m_space, finding.node, name->text);
        return namesakes.empty() ? nullptr : at(misnamed, namesakes.front());
    }

    const AddressSpace& m_space;
    Inheritance m_inheritance;
    NumberMap<const Finding*> m_byPlace;
    std::map<Node, const Finding*> m_aboutType; ///< The first finding about each node's TypeDefinition.
};

QString headlineOf(const AddressSpace& space, const Finding& finding)
{
    if (finding.node == Node::None)
        return finding.message;
    const QString path = nodePath(space, finding.node);
    QString text = finding.message;
    const QString inValue = tr("In the value of %1, ").arg(path);
    if (text.startsWith(inValue))
        return tr("Value: %1").arg(text.mid(inValue.size()));
    if (text.startsWith(path + u' ') && !text.startsWith(tr("%1 and ").arg(path)) && text.size() > path.size() + 1) {
        text.remove(0, path.size() + 1);
        text[0] = text[0].toUpper();
    }
    return withPathReplaced(text, path, nodeName(space, finding.node));
}

Harm harmOf(const Rule& rule)
{
    return rule.severity == Severity::Advice ? std::max(rule.harm, Harm::Convention) : rule.harm;
}

QString harmName(Harm harm)
{
    return QStringList{tr("May stop a server"), tr("Misleads clients"), tr("Against convention"),
                       tr("Bookkeeping")}[qsizetype(harm)];
}

Harm FindingGroup::harm() const
{
    return std::ranges::min(findings | std::views::transform([](const Finding& each) { return harmOf(*each.rule); }));
}

Severity FindingGroup::severity() const
{
    return std::ranges::min(findings | std::views::transform([](const Finding& each) { return each.rule->severity; }));
}

FindingGroups groupByCause(const AddressSpace& space, const Findings& findings)
{
    FindingGrouping grouping(space, findings, FindingGrouping::By::Cause);
    for (;; noteWaiting())
        if (std::optional<FindingGroups> groups = grouping.work(QDeadlineTimer(timeBetweenReports)))
            return std::move(*groups);
}

FindingGrouping::FindingGrouping(const AddressSpace& space, const Findings& findings, By by, Filter isWanted)
    : m_space(space),
      m_findings(findings),
      m_by(by),
      m_isWanted(std::move(isWanted)),
      m_finder(std::make_unique<CauseFinder>(space)),
      m_places(findings.size())
{
}

FindingGrouping::~FindingGrouping() = default;

std::optional<FindingGroups> FindingGrouping::work(QDeadlineTimer deadline)
{
    constexpr std::size_t stride = 1024;
    for (; m_pass != Pass::Done; m_pass = Pass(int(m_pass) + 1), m_next = 0) {
        while (m_next < m_findings.size()) {
            step(m_findings[m_next], m_places[m_next]);
            if (++m_next % stride == 0 && deadline.hasExpired())
                return std::nullopt;
        }
    }
    if (m_by == By::Cause)
        return ranked(std::move(m_groups));
    FindingGroups byKey;
    for (const auto& [key, group] : m_groupByKey)
        byKey.push_back(std::move(m_groups[group]));
    return ranked(std::move(byKey));
}

void FindingGrouping::step(const Finding& finding, Place& place)
{
    if (m_pass == Pass::Choosing) {
        place.isWanted = !m_isWanted || m_isWanted(finding);
        if (place.isWanted && m_by == By::Cause)
            m_finder->note(finding);
    } else if (m_pass == Pass::Placing && place.isWanted) {
        const Finding& cause = m_by == By::Cause ? m_finder->causeOf(finding) : finding;
        const int lateness = m_by == By::Cause ? int(&cause != &finding) : int(finding.rule->severity);
        place.round = Pass(int(Pass::FirstRound) + lateness);
        place.group = groupFor(cause);
        m_groups.resize(std::max(m_groups.size(), place.group + 1));
        m_sizes.resize(m_groups.size());
        ++m_sizes[place.group];
    } else if (m_pass == place.round) {
        m_groups[place.group].findings.reserve(m_sizes[place.group]);
        m_groups[place.group].findings.push_back(finding);
    }
}

/// The next number if it is the first of its group.
std::size_t FindingGrouping::groupFor(const Finding& finding)
{
    if (m_by != By::Cause) {
        const std::uint64_t key = m_by == By::Rule ? numberOf(finding.rule) : std::uint64_t(finding.node);
        return m_groupByKey.try_emplace(key, m_groups.size()).first->second;
    }
    const QString point = pointOf(m_space, finding);
    if (!m_groupByPoint.contains(point))
        m_groupByPoint.insert(point, m_groups.size());
    return m_groupByPoint.value(point);
}

} // namespace uasmith
