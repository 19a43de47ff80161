#include "model/query/signal_rows.h"

#include "model/base/progress.h"
#include "model/types/depth.h"
#include "model/types/hierarchy.h"
#include "model/types/members.h"
#include "model/types/naming.h"

namespace uasmith {
namespace {

bool fillsAColumn(const AddressSpace& space, Node property)
{
    constexpr std::string_view names[] = {"EURange",    "EngineeringUnits", "TrueState",
                                          "FalseState", "EnumStrings",      "EnumValues"};
    return space[property].browseName.ns == Namespace::Core && contains(names, space.nameOf(property));
}

/// Whether the walk passes the child by, with all that is below it.
bool holdsNoSignal(const AddressSpace& space, Node parent, Node child)
{
    const NodeClass nodeClass = space.classOf(child);
    if (nodeClass != NodeClass::Object && nodeClass != NodeClass::Variable)
        return true;
    if (hasValue(space.classOf(parent)) && fillsAColumn(space, child))
        return true;
    const Node type = typeDefinition(space, child);
    return type == ua::NamespaceMetadataType || type == ua::DataTypeDictionaryType;
}

} // namespace

Signal Signal::declaredMember(Node declaration, QualifiedName name) const
{
    InheritedPlace place = inherited ? *inherited : InheritedPlace{node, {}};
    place.names.push_back(name);
    return {declaration, std::make_shared<const InheritedPlace>(std::move(place))};
}

SignalSearch::SignalSearch(const AddressSpace& space, Node top)
    : m_space(space),
      m_isSeen(space.handleCount()),
      m_isWholeModel(top == Node::None || top == ua::ObjectsFolder || top == ua::RootFolder)
{
    if (!m_isWholeModel && holdsDeclarations(space, top))
        walkMembers({top}, MemberRow{.child = top});
    else
        m_open.push_back(m_isWholeModel ? ua::ObjectsFolder : top);
    if (m_isWholeModel) // Growing would copy it all in one step.
        m_found.reserve(space.handleCount());
}

bool SignalSearch::work(QDeadlineTimer deadline)
{
    constexpr std::size_t stride = 1024;
    for (std::size_t steps = 1; steps % stride != 0 || !deadline.hasExpired(); ++steps) {
        if (!m_open.empty()) {
            visitNext();
        } else if (m_nextListed < m_onlyListed.size()) {
            m_open.push_back(m_onlyListed[m_nextListed++]);
        } else if (!m_isWholeModel || m_nextHandle == m_isSeen.size()) {
            return true;
        } else if (const auto node = Node(m_nextHandle++); isStray(node)) {
            m_open.push_back(node);
        }
    }
    return false;
}

// Faulty files have instances that nothing leads to.
bool SignalSearch::isStray(Node node) const
{
    const NodeClass nodeClass = m_space.classOf(node);
    return !m_isSeen[std::size_t(node)] && m_space.isOwn(node) && !isType(nodeClass) &&
           nodeClass != NodeClass::Method && !m_space.exists(ownerOf(m_space, node)) &&
           modellingRule(m_space, node) == Node::None &&
           (nodeClass == NodeClass::View || !holdsNoSignal(m_space, Node::None, node));
}

void SignalSearch::visitNext()
{
    const Node node = m_open.back();
    m_open.pop_back();
    if (!visit({node}))
        return;
    const auto firstChild = std::ptrdiff_t(m_open.size());
    for (const Reference& reference : m_space.outgoing(node)) {
        const Node child = reference.target;
        const bool leadsDown = isMemberReference(m_space, reference.type) ||
                               (!m_space.exists(reference.type) && ownerReference(m_space, child) == reference);
        if (!leadsDown || holdsNoSignal(m_space, node, child))
            continue;
        (isOwnedBy(child, node) ? m_open : m_onlyListed).push_back(child);
    }
    std::reverse(m_open.begin() + firstChild, m_open.end());
}

bool SignalSearch::isOwnedBy(Node child, Node parent)
{
    if (m_space[child].parent == parent)
        return true;
    const Node* known = m_ownersOfListed.find(std::uint64_t(child));
    const Node owner = known ? *known : ownerOf(m_space, child);
    if (owner != parent)
        m_ownersOfListed[std::uint64_t(child)] = owner;
    return owner == parent;
}

void SignalSearch::walkMembers(const Signal& signal, const MemberRow& row)
{
    if (contains(m_above, signal.node) || m_above.size() > deepestHierarchy || !visit(signal))
        return;
    m_above.push_back(signal.node);
    for (const MemberRow& member : memberRowsOf(m_space, row)) {
        if (holdsNoSignal(m_space, signal.node, member.shown()))
            continue;
        if (member.child != Node::None)
            walkMembers({member.child}, member);
        else if (isWorthListing(member) && ++m_inheritedCount <= maxInheritedSignals)
            walkMembers(signal.declaredMember(member.shown(), member.name), member);
    }
    m_above.pop_back();
}

// Not what a member's own type merely allows, such as the ValuePrecision of every measurement.
bool SignalSearch::isWorthListing(const MemberRow& inherited) const
{
    const bool isOfTheType = isType(m_space.classOf(m_above.back()));
    return isOfTheType || modellingRule(m_space, inherited.shown()) == ua::Mandatory ||
           !isType(m_space.classOf(ownerOf(m_space, inherited.shown())));
}

bool SignalSearch::visit(const Signal& signal)
{
    if (!signal.inherited) {
        if (m_isSeen[std::size_t(signal.node)])
            return false;
        m_isSeen[std::size_t(signal.node)] = true;
    }
    if (m_space.classOf(signal.node) == NodeClass::Variable && (!m_isWholeModel || m_space.isOwn(signal.node)))
        m_found.push_back(signal);
    return true;
}

Signals signalsOf(const AddressSpace& space, Node top)
{
    SignalSearch search(space, top);
    while (!search.work(QDeadlineTimer(timeBetweenReports)))
        noteWaiting();
    return search.takeResult();
}

bool mayChangeSignals(const AddressSpace& space, const ChangeSet& changes)
{
    return std::ranges::any_of(changes.references, [&space](const Reference& reference) {
        return isMemberReference(space, reference.type) && !fillsAColumn(space, reference.target);
    });
}

QStringList signalPath(const AddressSpace& space, const Signal& signal, Node top)
{
    QStringList names;
    Nodes seen;
    for (Node node = signal.holder(); node != Node::None && node != top && node != ua::RootFolder;) {
        names.prepend(nodeName(space, node));
        seen.push_back(node);
        node = isType(space.classOf(node)) ? Node::None : ownerOf(space, node);
        if (contains(seen, node) || seen.size() > deepestHierarchy)
            break;
    }
    if (signal.inherited)
        for (const QualifiedName name : signal.inherited->names)
            names.append(toQt(space.text(name.text)));
    return names.isEmpty() ? QStringList{nodeName(space, signal.node)} : names;
}

} // namespace uasmith
