#include "model/compare/comparison.h"

#include "model/base/parallel.h"
#include "model/base/progress.h"
#include "model/compare/matching.h"
#include "model/compare/node_facts.h"
#include "model/query/node_order.h"
#include "model/types/hierarchy.h"
#include "model/types/members.h"
#include "model/types/naming.h"
#include "model/values/arguments.h"

#include <QSet>

namespace uasmith {
namespace {

bool isObligatory(const AddressSpace& space, Node declaration)
{
    const Node rule = modellingRule(space, declaration);
    return rule == ua::Mandatory || rule == ua::MandatoryPlaceholder;
}

QSet<QString> obligatoryMembers(const AddressSpace& space, Node node)
{
    QSet<QString> names;
    for (const MemberRow& row : memberRowsOf(space, node))
        if (isObligatory(space, row.shown()))
            names.insert(toQt(space.text(row.name.text)));
    return names;
}

QString typeOfNearestObject(const AddressSpace& space, Node node)
{
    constexpr int deepest = 64;
    for (int depth = 0; depth < deepest && space.isOwn(node); ++depth, node = ownerOf(space, node))
        if (const Node type = typeDefinition(space, node);
            space.classOf(node) == NodeClass::Object && type != ua::FolderType && type != Node::None)
            return nodeName(space, type);
    return {};
}

NodeChange changeOf(NodeChange::Kind kind, const AddressSpace& space, Node node)
{
    const Node rule = modellingRule(space, node);
    NodeChange change{kind, node, space.portableId(node), nodePath(space, node),
                      (rule == Node::None ? QString() : nodeName(space, rule) + u' ') + kindName(space, node)};
    const Nodes encoded = sourcesOf(space, node, ua::HasEncoding);
    if (!encoded.empty() && !change.path.contains(u'/'))
        change.path.prepend(nodeName(space, encoded.front()) + u'/');
    change.group = change.path.section(u'/', 0, 0);
    if (encoded.empty() && enclosingType(space, node) == Node::None)
        change.instanceOf = typeOfNearestObject(space, node);
    return change;
}

Difference::Side sideOf(const Fact& fact)
{
    return {fact.value, fact.text, fact.fullText};
}

bool recordsTheRelease(const Difference& difference)
{
    using Kind = Aspect::Kind;
    return contains(std::array{Kind::Version, Kind::ModelVersion, Kind::PublicationDate, Kind::LastModified},
                    difference.aspect.kind);
}

bool repeatsTheRelease(const AddressSpace& space, Node node)
{
    constexpr std::string_view names[] = {"NamespaceVersion", "ModelVersion", "NamespacePublicationDate"};
    return contains(names, space.nameOf(node)) &&
           typeDefinition(space, ownerOf(space, node)) == ua::NamespaceMetadataType;
}

class Comparison {
public:
    Comparison(const Model& before, const Model& after)
        : m_before(before), m_after(after), m_old(before, after), m_new(after, before), m_matching(before, after)
    {
        m_matching.alignSpellings(m_old, m_new);
    }

    NodeChanges run()
    {
        NodeChanges changes;
        for (const Node node : m_matching.oldNodes())
            if (m_matching.newOf(node) == Node::None)
                changes.push_back(removal(node));
        const Nodes doubtful = addedOrPerhapsChanged();
        for (std::size_t done = 0; const Node node : doubtful) {
            reportProgress(done++, doubtful.size());
            if (const Node old = m_matching.oldOf(node); old == Node::None)
                changes.push_back(addition(node));
            else if (NodeChange change = changeBetween(old, node); !change.differences.empty())
                changes.push_back(std::move(change));
        }
        std::ranges::stable_sort(changes, {},
                                 [](const NodeChange& change) { return QString(change.path).replace(u'/', u'\1'); });
        NodeChange ofModel =
            alteration({.kind = NodeChange::Kind::Changed, .path = tr("The model"), .group = tr("The model")},
                       differencesBetween(m_old.headerFacts(), m_new.headerFacts(), Node::None, Node::None));
        ofModel.isBookkeeping = std::ranges::all_of(ofModel.differences, recordsTheRelease);
        if (!ofModel.differences.empty())
            changes.insert(changes.begin(), std::move(ofModel));
        return changes;
    }

private:
    Nodes addedOrPerhapsChanged() const
    {
        const auto isDoubtful = [this](Node node) {
            const Node old = m_matching.oldOf(node);
            return old == Node::None || m_after.space.classOf(node) == NodeClass::DataType ||
                   !m_matching.isPlainlySame(old, node);
        };
        return filteredInParallel(m_matching.newNodes(), isDoubtful);
    }

    static NodeChange alteration(NodeChange change, std::vector<Difference> differences)
    {
        change.isBreaking = std::ranges::any_of(differences, &Difference::isBreaking);
        change.differences = std::move(differences);
        return change;
    }

    NodeChange changeBetween(Node old, Node node)
    {
        const bool isRenumbered = m_old.idKey(old) != m_new.idKey(node);
        NodeChange change =
            changeOf(isRenumbered ? NodeChange::Kind::Renumbered : NodeChange::Kind::Changed, m_after.space, node);
        change.old = old;
        change.isBookkeeping = !isRenumbered && repeatsTheRelease(m_after.space, node);
        return alteration(std::move(change), differencesOf(old, node));
    }

    NodeChange removal(Node node) const
    {
        NodeChange change = changeOf(NodeChange::Kind::Removed, m_before.space, node);
        change.node = m_matching.newOf(exportedParent(m_before.space, node));
        change.old = node;
        change.isBreaking = true;
        return change;
    }

    NodeChange addition(Node node)
    {
        const AddressSpace& space = m_after.space;
        NodeChange change = changeOf(NodeChange::Kind::Added, space, node);
        const std::optional<Reference> link = ownerReference(space, node);
        const Node oldParent = link ? m_matching.oldOf(link->source) : Node::None;
        // OPC 11030 §3.2.11: a Variable that describes an argument changes no call.
        if (!link || isSubtypeOf(space, link->type, ua::HasArgumentDescription))
            return change;
        if (const Node inherited = formerDeclarationOf(node); inherited != Node::None)
            change = alteration(std::move(change), narrowingsOf(inherited, node));
        // Below a new parent it is that parent which breaks or does not.
        if (oldParent != Node::None) {
            const bool isSignature =
                space.classOf(link->source) == NodeClass::Method && isArgumentListName(space.nameOf(node));
            change.isBreaking |= (isSignature || isObligatory(space, node)) &&
                                 !obligatoryMembers(m_before.space, oldParent).contains(toQt(space.nameOf(node)));
        }
        return change;
    }

    /// For a new member of a type that was there before: what that type inherited in its place.
    Node formerDeclarationOf(Node node) const
    {
        const AddressSpace& space = m_after.space;
        const Node type = enclosingType(space, node);
        if (m_matching.oldOf(type) == Node::None)
            return Node::None;
        std::vector<QString> names;
        for (Node step = node; step != type && step != Node::None; step = ownerOf(space, step))
            names.push_back(m_new.spell(space[step].browseName).first);
        std::vector<MemberRow> rows = memberRowsOf(m_before.space, m_matching.oldOf(type));
        Node found = Node::None;
        for (const QString& name : std::views::reverse(names)) {
            const auto row =
                std::ranges::find(rows, name, [this](const MemberRow& each) { return m_old.spell(each.name).first; });
            if (row == rows.end())
                return Node::None;
            found = row->shown();
            rows = memberRowsOf(m_before.space, *row);
        }
        return found;
    }

    /// What an override changes for the instances of its type.
    std::vector<Difference> narrowingsOf(Node inherited, Node node)
    {
        const auto contractOf = [](std::vector<Fact> facts) {
            std::erase_if(facts, [](const Fact& fact) {
                return fact.kind != Fact::Kind::Contract && fact.kind != Fact::Kind::TypeDefinition;
            });
            return facts;
        };
        return differencesBetween(contractOf(m_old.factsOf(inherited)), contractOf(m_new.factsOf(node)), inherited,
                                  node);
    }

    std::vector<Difference> differencesOf(Node old, Node node)
    {
        std::vector<Difference> differences;
        if (m_old.idKey(old) != m_new.idKey(node))
            differences.push_back({.aspect = {Aspect::Kind::NodeId},
                                   .before = {m_before.space.id(old), labelledId(m_before.space, old)},
                                   .after = {m_after.space.id(node), labelledId(m_after.space, node)},
                                   .isBreaking = true});
        std::ranges::move(differencesBetween(m_old.factsOf(old), m_new.factsOf(node), old, node),
                          std::back_inserter(differences));
        return differences;
    }

    std::vector<Difference> differencesBetween(std::vector<Fact> gone, std::vector<Fact> come, Node old,
                                               Node node) const
    {
        std::vector<Difference> differences;
        dropShared(gone, come);
        for (const Fact& fact : come) {
            const auto replaced = std::ranges::find_if(gone, [&fact](const Fact& each) {
                const bool isOtherHalf = fact.aspect.attribute == Attribute::Definition && each.kind != fact.kind;
                return each.aspect == fact.aspect && fact.kind != Fact::Kind::Interface && !isOtherHalf;
            });
            const Fact* before = replaced == gone.end() ? nullptr : &*replaced;
            differences.push_back({fact.aspect, before ? sideOf(*before) : Difference::Side(), sideOf(fact),
                                   breaks(old, node, before, fact)});
            if (before && before->text == fact.text)
                tellApart(differences.back(), *before, fact);
            if (before)
                gone.erase(replaced);
        }
        for (const Fact& fact : gone)
            differences.push_back(
                {fact.aspect, sideOf(fact), {}, fact.kind != Fact::Kind::Plain && fact.kind != Fact::Kind::Abstract});
        return differences;
    }

    /// For two sides whose short texts are the same.
    void tellApart(Difference& difference, const Fact& before, const Fact& after) const
    {
        const auto withId = [](const AddressSpace& space, const Fact& fact) {
            const auto* attribute = std::get_if<AttributeValue>(&fact.value);
            const Node other =
                attribute && std::holds_alternative<Node>(*attribute) ? std::get<Node>(*attribute) : fact.other;
            return other == Node::None ? QString() : u"%1 (%2)"_s.arg(fact.text, labelledId(space, other));
        };
        if (!withId(m_after.space, after).isEmpty()) {
            difference.before.text = withId(m_before.space, before);
            difference.after.text = withId(m_after.space, after);
        } else if (before.fullText != after.fullText) {
            // From a little before the first character that differs.
            constexpr qsizetype lead = 40;
            constexpr qsizetype length = 200;
            const qsizetype same = std::ranges::mismatch(before.fullText, after.fullText).in1 - before.fullText.begin();
            const qsizetype start = same > length - lead ? same - lead : 0;
            const auto excerpt = [start](const QString& text) {
                return QString((start > 0 ? u"…"_s : QString()) + text.mid(start, length).simplified() +
                               (text.size() > start + length ? u"…"_s : QString()));
            };
            difference.before.text = excerpt(before.fullText);
            difference.after.text = excerpt(after.fullText);
        }
    }

    /// Whether a declaration has moved up to a supertype, and no type that was there before gains an obligation by
    /// that.
    bool isLifted(Node node, const Fact& before, const Fact& after) const
    {
        const AddressSpace& space = m_after.space;
        const Node formerOwner = m_matching.newOf(before.other);
        return formerOwner != after.other && isType(space.classOf(formerOwner)) &&
               isSubtypeOf(space, formerOwner, after.other) &&
               (!isObligatory(space, node) || m_matching.oldOf(after.other) == Node::None);
    }

    static void dropShared(std::vector<Fact>& left, std::vector<Fact>& right)
    {
        const auto keysOf = [](const std::vector<Fact>& facts) {
            QSet<std::pair<QString, QString>> keys;
            for (const Fact& fact : facts)
                keys.insert({fact.aspect.label(), fact.key});
            return keys;
        };
        const auto shared = keysOf(left).intersect(keysOf(right));
        for (std::vector<Fact>* facts : {&left, &right})
            std::erase_if(*facts, [&](const Fact& fact) { return shared.contains({fact.aspect.label(), fact.key}); });
    }

    /// Whether the node's new type or supertype derives from its old one.
    bool onlySpecialises(const Fact* before, const Fact& after) const
    {
        return before && std::ranges::any_of(supertypeChain(m_after.space, after.other),
                                             [&](Node type) { return m_new.idKey(type) == before->key; });
    }

    bool breaks(Node old, Node node, const Fact* before, const Fact& after) const
    {
        const AddressSpace& space = m_after.space;
        const auto demandsMore = [&] {
            return !obligatoryMembers(m_before.space, old).contains(obligatoryMembers(space, node));
        };
        switch (after.kind) {
        case Fact::Kind::Plain:
            return false;
        case Fact::Kind::Contract:
            return true;
        case Fact::Kind::Abstract:
            return space[node].isAbstract;
        case Fact::Kind::Parent:
            return before ? !isLifted(node, *before, after)
                          : isObligatory(space, node) && m_matching.oldOf(after.other) != Node::None;
        case Fact::Kind::Interface:
            return demandsMore();
        case Fact::Kind::TypeDefinition:
            return !onlySpecialises(before, after) || demandsMore() ||
                   m_new.idKey(space[after.other].dataType) != m_old.idKey(m_before.space[before->other].dataType);
        case Fact::Kind::Supertype:
            return !onlySpecialises(before, after) || demandsMore() ||
                   space.classOf(node) == NodeClass::ReferenceType || isSubtypeOf(space, node, ua::BaseEventType);
        }
        return true;
    }

    const Model& m_before;
    const Model& m_after;
    FactReader m_old;
    FactReader m_new;
    Matching m_matching;
};

} // namespace

Impact NodeChange::impact() const
{
    const auto isText = [](const Difference& difference) { return difference.aspect.isText(); };
    if (isBreaking)
        return Impact::Breaking;
    return isBookkeeping || (kind == Kind::Changed && std::ranges::all_of(differences, isText)) ? Impact::Text
                                                                                                : Impact::Structural;
}

QString NodeChange::kindId() const
{
    return QString::fromLatin1(std::array{"added", "removed", "changed", "renumbered"}.at(std::size_t(kind)));
}

QString NodeChange::message() const
{
    const auto shown = [](const QString& text) {
        constexpr qsizetype longest = 300;
        return text.isEmpty() ? tr("none") : text.size() > longest ? text.left(longest) + u'…' : text;
    };
    QStringList parts;
    if (kind == Kind::Added)
        parts.append(what);
    for (const Difference& each : differences)
        parts.append(u"%1 %2 → %3"_s.arg(each.aspect.label(), shown(each.before.text), shown(each.after.text)));
    return u"%1: %2"_s.arg(path, parts.isEmpty() ? what : parts.join("; "_L1)).simplified();
}

NodeChanges compareModels(const Model& before, const Model& after)
{
    return Comparison(before, after).run();
}

QString changesSummary(const NodeChanges& changes)
{
    using Kind = NodeChange::Kind;
    QStringList parts;
    for (const auto& [kind, text] : {std::pair{Kind::Added, tr("%1 added")},
                                     {Kind::Removed, tr("%1 removed")},
                                     {Kind::Changed, tr("%1 changed")},
                                     {Kind::Renumbered, tr("%1 renumbered")}})
        if (const auto count = std::ranges::count(changes, kind, &NodeChange::kind); count > 0)
            parts.append(text.arg(count));
    return parts.isEmpty() ? tr("No changes")
                           : tr("%1; %2 breaking")
                                 .arg(parts.join(", "_L1))
                                 .arg(std::ranges::count_if(changes, &NodeChange::isBreaking));
}

ChangeMarks marksOf(const NodeChanges& changes)
{
    ChangeMarks marks;
    for (const NodeChange& change : changes) {
        if (change.node == Node::None)
            continue;
        if (change.kind == NodeChange::Kind::Removed)
            marks.removedChildren.emplace(change.node, change.path.section(u'/', -1));
        else
            marks.outlines.emplace(change.node,
                                   change.kind == NodeChange::Kind::Added ? ColorRole::Added : ColorRole::Changed);
    }
    return marks;
}

} // namespace uasmith
