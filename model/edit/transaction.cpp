#include "model/edit/transaction.h"

#include "model/types/hierarchy.h"
#include "model/types/naming.h"

namespace uasmith {

QString effectsText(const Effects& effects, qsizetype most)
{
    QStringList parts;
    for (const auto& [kind, verb] : {std::pair{Effect::Kind::Added, tr("adds %1")},
                                     {Effect::Kind::Changed, tr("changes %1")},
                                     {Effect::Kind::Removed, tr("removes %1")},
                                     {Effect::Kind::Kept, tr("keeps %1 (no longer declared, but customised)")},
                                     {Effect::Kind::Differs, tr("leaves %1 with a setting of its own")}}) {
        QStringList paths;
        qsizetype unnamed = 0;
        for (const Effect& effect : effects) {
            if (effect.kind != kind || paths.contains(effect.path))
                continue;
            if (paths.size() < most && !effect.path.isEmpty())
                paths.append(effect.path);
            else
                ++unnamed;
        }
        if (unnamed > 0)
            paths.append(paths.isEmpty() ? tr("%1 nodes").arg(unnamed) : tr("and %1 more").arg(unnamed));
        if (!paths.isEmpty())
            parts.append(verb.arg(paths.join(", "_L1)));
    }
    return parts.join("; "_L1);
}

std::string pathIdentifier(const AddressSpace& space, const NodeData& data)
{
    const bool isAtTop = data.parent == Node::None || data.parent == ua::ObjectsFolder;
    const QString above = isAtTop ? QString() : nodePath(space, data.parent).replace(u'/', u'.') + u'.';
    return above.toStdString() + std::string(trimmed(space.text(data.browseName.text)));
}

bool Transaction::load(const QString& uri)
{
    m_summary.reset(); // A loaded model may state references that the edit has changed.
    if (m_whole)
        return m_whole->load(uri);
    if (!m_loads)
        m_loads.emplace(m_model);
    return m_loads->load(uri, m_library);
}

SharedChangeSet Transaction::summary() const
{
    if (!m_summary || m_summarisedCount != m_changes.size()) {
        m_summary = std::make_shared<const ChangeSet>(m_changes.summary(m_model));
        m_summarisedCount = m_changes.size();
    }
    return m_summary;
}

Transaction Transaction::beginPart()
{
    Transaction part(m_model, m_library, m_habits, m_idStyle);
    part.m_whole = this;
    return part;
}

void Transaction::commitPart(Transaction part)
{
    Q_ASSERT(part.m_whole == this);
    if (m_changes.size() == 0) {
        m_summary = part.m_summary;
        m_summarisedCount = part.m_summarisedCount;
    }
    m_changes.append(std::move(part.m_changes));
    m_idStyle = part.m_idStyle;
    m_originals.merge(part.m_originals);
    std::ranges::move(part.m_effects, std::back_inserter(m_effects));
    for (const RuleId ruleId : part.m_suppressedRules)
        appendOnce(m_suppressedRules, ruleId);
    for (const QString& notice : part.m_notices)
        addNotice(notice);
}

void Transaction::rollBack()
{
    m_changes.toggle(m_model);
    m_changes.clear();
    m_summary.reset();
    if (m_loads)
        m_loads->unload();
}

void Transaction::addNotice(const QString& notice)
{
    constexpr qsizetype maxNotices = 20;
    if (m_notices.size() < maxNotices && !m_notices.contains(notice))
        m_notices.append(notice);
    else if (m_notices.size() == maxNotices)
        m_notices.append(tr("There is more of this kind."));
}

void Transaction::noteEffect(Effect::Kind kind, Node node)
{
    constexpr std::size_t maxPaths = 500;
    if (m_effects.empty() || m_effects.back().node != node)
        m_effects.push_back({kind, node, m_effects.size() < maxPaths ? nodePath(space(), node) : QString()});
}

void Transaction::requireOwn(Node node) const
{
    if (space().isOwn(node))
        return;
    throw Refusal(rule_id::readOnly,
                  tr("%1 belongs to the model %2, not to this file.")
                      .arg(nodePath(space(), node), namespaceLabel(space(), space().id(node).ns)),
                  isType(space().classOf(node)) ? tr("Derive a subtype and change that.")
                                                : tr("Open that model to change it."));
}

// An id that a dangling reference mentions is not free either.
bool Transaction::isFree(NodeId id) const
{
    const Node node = space().find(id);
    return node == Node::None || (!space().exists(node) && space().referencesOf(node).empty());
}

NodeId Transaction::freeId(const NodeData& data)
{
    const Namespace ns = m_model.ownNamespace;
    if (m_idStyle == IdStyle::Path) {
        const std::string path = pathIdentifier(space(), data);
        for (int attempt = 1;; ++attempt)
            if (const NodeId id =
                    makeId(ns, {IdKind::String, 0, attempt == 1 ? path : path + '_' + std::to_string(attempt)});
                isFree(id))
                return id;
    }
    std::uint32_t number = firstNumberToTry(m_model, staticRanges());
    while (!isFree({ns, IdKind::Numeric, number}))
        ++number;
    m_changes.apply(m_model, ChangeList::NextNumber{number + 1});
    return {ns, IdKind::Numeric, number};
}

void Transaction::skipNumbersBelow(std::uint32_t number)
{
    const std::uint32_t next = firstNumberToTry(m_model, staticRanges());
    m_changes.apply(m_model, ChangeList::NextNumber{std::max(next, number)});
}

const NumberRanges& Transaction::staticRanges()
{
    return m_staticRanges ? *m_staticRanges : m_staticRanges.emplace(staticNumberRanges(m_model, m_model.ownNamespace));
}

void Transaction::retireIdOf(Node node)
{
    for (const NodeId id : {space().id(node), space().idAsRead(node)}) {
        if (id.ns != m_model.ownNamespace || id.kind != IdKind::Numeric ||
            !m_model.highestSavedNumbers.contains(id.value))
            continue;
        Header header = m_model.header;
        header.retiredNumbers.insert(id.value);
        header.retiredNumbers = highestAmong(header.retiredNumbers, staticRanges());
        if (header != m_model.header)
            m_changes.apply(m_model, std::make_unique<Header>(std::move(header)));
    }
}

Node Transaction::create(NodeData data, std::optional<NodeId> id)
{
    Q_ASSERT(data.nodeClass != NodeClass::Missing);
    const NodeId chosen = id ? *id : freeId(data);
    Node node = m_model.space.intern(chosen);
    if (space().exists(node) || node == Node::None)
        throw Refusal(rule_id::nodeidDuplicate,
                      tr("The NodeId %1 is taken by %2.").arg(labelledId(space(), node), nodePath(space(), node)),
                      tr("Choose an id that is free."));
    data.file = FileId::Edited;
    data.source = {};
    data.statedDefaults = {};
    m_changes.apply(m_model, ChangeList::Data{node, std::move(data)});
    return node;
}

void Transaction::update(Node node, NodeData data)
{
    requireOwn(node);
    m_changes.apply(m_model, ChangeList::Data{node, std::move(data)});
}

void Transaction::set(Node node, Attribute attribute, AttributeValue value)
{

    NodeData data = space()[node];
    data.set(attribute, std::move(value), strings());
    update(node, std::move(data));
}

void Transaction::setValue(Node node, OptionalXmlValue value)
{
    requireOwn(node);
    if (m_model.valueOf(node) == value && !(value && value->isMisplaced))
        return;
    NodeData data = space()[node];
    data.setValue(std::move(value));
    update(node, std::move(data));
}

void Transaction::erase(Node node)
{
    requireOwn(node);
    if (m_isStrict)
        throw Refusal(rule_id::dataLoss, tr("A safe fix deletes no node."));
    retireIdOf(node);
    for (const Reference& reference : space().referencesOf(node))
        m_changes.apply(m_model, ChangeList::ReferenceState{reference, {}});
    update(node, {});
}

void Transaction::renumber(Node node, NodeId id)
{
    requireOwn(node);
    const NodeId old = space().id(node);
    if (old == id)
        return;
    const bool staysHighest =
        id.ns == old.ns && id.kind == IdKind::Numeric && id.value > old.value && staticRanges().empty();
    if (!staysHighest)
        retireIdOf(node);
    m_changes.apply(m_model, Renumbering{node, id});
}

void Transaction::addReference(const Reference& reference)
{
    if (space().has(reference))
        return;
    const bool ownsSource = space().isOwn(reference.source);
    const bool ownsTarget = space().isOwn(reference.target);
    if (!ownsTarget)
        requireOwn(reference.source);
    // Anyone may add to another model's instances, as below Objects, but not to its types.
    if (!ownsSource && isMemberReference(space(), reference.type) &&
        enclosingType(space(), reference.source) != Node::None)
        requireOwn(reference.source);
    // Some servers find a child only if it names its parent, so a link down is always written on the child.
    WrittenOn writtenOn{.onSource = ownsSource, .onTarget = !ownsSource};
    if (ownsSource && ownsTarget && reference.type == ua::HasSubtype)
        writtenOn = {.onSource = m_habits.subtypesOnBothEnds, .onTarget = true};
    else if (ownsSource && ownsTarget && isMemberReference(space(), reference.type))
        writtenOn = {.onSource = m_habits.membersOnBothEnds, .onTarget = true};
    else if (ownsTarget && reference.type == ua::HasEncoding)
        writtenOn.onTarget = true;
    m_changes.apply(m_model, ChangeList::ReferenceState{reference, writtenOn});
}

void Transaction::removeReference(const Reference& reference)
{
    const WrittenOn writtenOn = space().references().writtenOn(reference);
    if (writtenOn.byDependency && !writtenOn.byEditedFile())
        requireOwn(space().isOwn(reference.source) ? reference.target : reference.source);
    m_changes.apply(m_model, ChangeList::ReferenceState{reference, {}});
}

void Transaction::orderChildren(Node parent, const Nodes& children)
{
    requireOwn(parent);
    std::unordered_map<Node, std::size_t> ranks;
    for (const Node child : children)
        ranks.try_emplace(child, ranks.size());
    Nodes present = childrenOf(space(), parent);
    std::erase_if(present, [&ranks](Node child) { return !ranks.contains(child); });
    if (std::ranges::is_sorted(present, {}, [&ranks](Node child) { return ranks.at(child); }))
        return;
    // The first link to a child gives its place, so the children that do not move are listed as well.
    const Nodes all = childrenOf(space(), parent);
    std::ranges::sort(present, {}, [&ranks](Node child) { return ranks.at(child); });
    auto next = present.begin();
    std::unordered_map<Node, std::size_t> places;
    for (const Node child : all)
        places.emplace(ranks.contains(child) ? *next++ : child, places.size());
    std::vector<Reference> references = childReferences(space(), parent);
    std::ranges::stable_sort(references, {}, [&places](const Reference& each) { return places.at(each.target); });
    // A file has the order only in the parent's list of references.
    for (const Reference& reference : references)
        if (const WrittenOn now = space().references().writtenOn(reference); !now.onSource)
            restate(reference, {.onSource = true, .onTarget = now.onTarget});
    NodeData data = space()[parent];
    data.isReordered = true;
    update(parent, std::move(data));
    m_changes.apply(m_model, ChangeList::Order{std::move(references)});
}

void Transaction::restore(Node node, NodeData data)
{
    m_changes.apply(m_model, ChangeList::Data{node, std::move(data)});
}

void Transaction::restate(const Reference& reference, WrittenOn writtenOn)
{
    m_changes.apply(m_model, ChangeList::ReferenceState{reference, writtenOn});
}

void Transaction::setHeader(Header header)
{
    if (header == m_model.header)
        return;
    if (!m_model.file().layout.hasRoot())
        header.fixed.insert(ReadNote::Kind::XmlNamespace); // A header needs a root to stand in.
    m_changes.apply(m_model, std::make_unique<Header>(std::move(header)));
}

void Transaction::setUri(Namespace ns, const QString& uri)
{
    m_changes.apply(m_model, ChangeList::Uri{ns, uri.toStdString()});
}

Operation acceptingLosses(Operation operation)
{
    return [operation = std::move(operation)](Transaction& transaction) {
        transaction.acceptLosses();
        return operation(transaction);
    };
}

} // namespace uasmith
