#include "model/review/causes.h"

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
    static std::uint64_t placeOf(const Rule* rule, Node node)
    {
        return std::uint64_t(rule - allRules().data()) << 32U | std::uint64_t(node);
    }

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

void rankGroups(FindingGroups& groups)
{
    std::multimap<std::tuple<Harm, Severity, std::ptrdiff_t>, FindingGroup> ranked;
    for (FindingGroup& group : groups) {
        const std::tuple rank{group.harm(), group.severity(), -std::ssize(group.findings)};
        ranked.emplace(rank, std::move(group));
    }
    groups.clear();
    for (auto& [rank, group] : ranked)
        groups.push_back(std::move(group));
}

FindingGroups groupByCause(const AddressSpace& space, const Findings& findings)
{
    return CauseGrouping(space, findings).work(QDeadlineTimer::Forever).value_or(FindingGroups());
}

CauseGrouping::CauseGrouping(const AddressSpace& space, Findings findings)
    : m_space(space), m_findings(std::move(findings)), m_finder(std::make_unique<CauseFinder>(space))
{
}

CauseGrouping::~CauseGrouping() = default;

std::optional<FindingGroups> CauseGrouping::work(QDeadlineTimer deadline)
{
    constexpr std::size_t stride = 1024;
    for (; m_pass != Pass::Done; m_pass = Pass(int(m_pass) + 1), m_next = 0) {
        while (m_next < m_findings.size()) {
            step(m_findings[m_next]);
            if (++m_next % stride == 0 && deadline.hasExpired())
                return std::nullopt;
        }
    }
    rankGroups(m_groups);
    return std::move(m_groups);
}

void CauseGrouping::step(Finding& finding)
{
    if (m_pass == Pass::Noting) {
        m_finder->note(finding);
    } else if (m_pass == Pass::Placing) {
        const Finding& cause = m_finder->causeOf(finding);
        const QString point = pointOf(m_space, cause);
        if (!m_groupByPoint.contains(point)) {
            m_groupByPoint.insert(point, m_groups.size());
            m_groups.emplace_back();
            m_sizes.push_back(0);
        }
        m_places.push_back({m_groupByPoint.value(point), &cause == &finding});
        ++m_sizes[m_places.back().group];
    } else if (const auto [group, isCause] = m_places[m_next]; isCause == (m_pass == Pass::MovingCauses)) {
        m_groups[group].findings.reserve(m_sizes[group]);
        m_groups[group].findings.push_back(std::move(finding));
    }
}

} // namespace uasmith
