#include "model/compare/comparison.h"

#include "model/base/progress.h"
#include "model/compare/matching.h"
#include "model/compare/node_facts.h"
#include "model/document/normal_header.h"
#include "model/query/node_order.h"
#include "model/query/statistics.h"
#include "model/types/hierarchy.h"
#include "model/types/members.h"
#include "model/types/naming.h"
#include "model/values/arguments.h"

#include <QSet>
#include <future>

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

NodeChange changeOf(NodeChange::Kind kind, const AddressSpace& space, Node node)
{
    const Node rule = modellingRule(space, node);
    return {kind, node, space.portableId(node), nodePath(space, node),
            (rule == Node::None ? QString() : nodeName(space, rule) + u' ') + kindName(space, node)};
}

/// Its versions and requirements, as an export would state them.
std::vector<std::pair<Aspect, QString>> modelFacts(const Model& model, const Nodes& nodes)
{
    using Kind = Aspect::Kind;
    const QString uri = toQt(model.space.uri(model.ownNamespace));
    std::vector<std::pair<Aspect, QString>> facts{{{Kind::ModelUri}, uri}};
    for (const ModelEntry& entry : normalHeader(model, nodes).models) {
        if (entry.uri != uri)
            continue;
        facts.emplace_back(Aspect{Kind::Version}, entry.version);
        facts.emplace_back(Aspect{Kind::ModelVersion}, entry.modelVersion);
        facts.emplace_back(Aspect{Kind::PublicationDate}, entry.publicationDate);
        for (const ModelEntry& required : entry.required)
            facts.emplace_back(Aspect{.kind = Kind::RequiredModel, .modelUri = required.uri},
                               versionText(required).isEmpty() ? tr("any version") : versionText(required));
    }
    return facts;
}

/// Whether the same text means the same in both files.
bool readAlike(const Model& left, const Model& right)
{
    const auto uris = [](const Model& model) {
        std::vector<std::string> table;
        for (const Namespace ns : model.file().header.namespaces)
            table.push_back(model.space.uri(ns));
        return table;
    };
    const auto ownUri = [](const Model& model) { return model.space.uri(model.ownNamespace); };
    return uris(left) == uris(right) && ownUri(left) == ownUri(right) &&
           left.file().headerText.aliases == right.file().headerText.aliases &&
           std::ranges::equal(left.header.models, right.header.models, {}, &ModelEntry::accessRestrictions,
                              &ModelEntry::accessRestrictions) &&
           left.space.renumberedNodes().empty() && right.space.renumberedNodes().empty();
}

class Comparison {
public:
    Comparison(const Model& before, const Model& after)
        : m_before(before),
          m_after(after),
          m_old(before),
          m_new(after),
          m_matching(before, after),
          m_readsAlike(readAlike(before, after))
    {
        for (const Node node : m_matching.oldNodes()) {
            if (const Node partner = m_matching.newOf(node); partner == Node::None) {
                m_old.spellAs(node, "removed "_L1 + m_old.idKey(node));
            } else if (m_matching.withSameId(node) != partner && m_old.idKey(node) != m_new.idKey(partner)) {
                m_old.spellAs(node, m_new.idKey(partner));
                m_readsAlike = false;
            }
        }
    }

    NodeChanges run()
    {
        auto ofModel = std::async([this] { return modelDifferences(); });
        NodeChanges changes;
        for (const Node node : m_matching.oldNodes())
            if (m_matching.newOf(node) == Node::None)
                changes.push_back(removal(node));
        for (std::size_t done = 0; const Node node : m_matching.newNodes()) {
            reportProgress(done++, m_matching.newNodes().size());
            const Node old = m_matching.oldOf(node);
            if (old == Node::None) {
                changes.push_back(addition(node));
            } else if (!isPlainlySame(old, node)) {
                if (NodeChange change = changeBetween(old, node); !change.differences.empty())
                    changes.push_back(std::move(change));
            }
        }
        std::ranges::stable_sort(changes, {},
                                 [](const NodeChange& change) { return QString(change.path).replace(u'/', u'\1'); });
        if (std::vector<Difference> differences = ofModel.get(); !differences.empty())
            changes.insert(changes.begin(), alteration({NodeChange::Kind::Changed, Node::None, {}, tr("The model"), {}},
                                                       std::move(differences)));
        return changes;
    }

private:
    /// Unedited, written with the same bytes, and linked with the same nodes.
    bool isPlainlySame(Node old, Node node) const
    {
        if (!m_readsAlike || m_before.touched.contains(old) || m_after.touched.contains(node) ||
            m_before.file().text.view(m_before.space[old].source) !=
                m_after.file().text.view(m_after.space[node].source))
            return false;
        return std::ranges::equal(
            m_before.space.referencesOf(old), m_after.space.referencesOf(node), {}, [this](const Reference& each) {
                return Reference{m_matching.withSameId(each.source), m_matching.withSameId(each.type),
                                 m_matching.withSameId(each.target)};
            });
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

    NodeChange addition(Node node) const
    {
        const AddressSpace& space = m_after.space;
        NodeChange change = changeOf(NodeChange::Kind::Added, space, node);
        // Below a new parent it is that parent which breaks or does not.
        if (const Node parent = ownerOf(space, node); m_matching.oldOf(parent) != Node::None) {
            const QString name = toQt(space.nameOf(node));
            const bool isSignature =
                space.classOf(parent) == NodeClass::Method && isArgumentListName(space.nameOf(node));
            change.isBreaking = (isSignature || isObligatory(space, node)) &&
                                !obligatoryMembers(m_before.space, m_matching.oldOf(parent)).contains(name);
        }
        return change;
    }

    std::vector<Difference> modelDifferences() const
    {
        std::map<QString, Difference> byLabel;
        const auto differenceOf = [&byLabel](const Aspect& aspect) -> Difference& {
            return byLabel
                .try_emplace(aspect.label(),
                             Difference{.aspect = aspect, .isBreaking = aspect.kind == Aspect::Kind::ModelUri})
                .first->second;
        };
        for (const auto& [aspect, text] : modelFacts(m_before, m_matching.oldNodes()))
            differenceOf(aspect).before = {FactValue(std::in_place_type<QString>, text), text};
        for (const auto& [aspect, text] : modelFacts(m_after, m_matching.newNodes()))
            differenceOf(aspect).after = {FactValue(std::in_place_type<QString>, text), text};
        std::vector<Difference> differences;
        for (const auto& [label, difference] : byLabel)
            if (difference.before.text != difference.after.text)
                differences.push_back(difference);
        return differences;
    }

    std::vector<Difference> differencesOf(Node old, Node node)
    {
        std::vector<Difference> differences;
        if (m_old.idKey(old) != m_new.idKey(node))
            differences.push_back({.aspect = {Aspect::Kind::NodeId},
                                   .before = {m_before.space.id(old), labelledId(m_before.space, old)},
                                   .after = {m_after.space.id(node), labelledId(m_after.space, node)},
                                   .isBreaking = true});
        std::vector<Fact> gone = m_old.factsOf(old);
        std::vector<Fact> come = m_new.factsOf(node);
        dropShared(gone, come);
        for (const Fact& fact : come) {
            const auto replaced =
                fact.kind == Fact::Kind::Interface ? gone.end() : std::ranges::find(gone, fact.aspect, &Fact::aspect);
            const Fact* before = replaced == gone.end() ? nullptr : &*replaced;
            differences.push_back({fact.aspect,
                                   before ? Difference::Side{before->value, before->text} : Difference::Side(),
                                   {fact.value, fact.text},
                                   breaks(old, node, before, fact)});
            if (before && before->text == fact.text && fact.other != Node::None) {
                differences.back().before.text += u" (%1)"_s.arg(labelledId(m_before.space, before->other));
                differences.back().after.text += u" (%1)"_s.arg(labelledId(m_after.space, fact.other));
            }
            if (before)
                gone.erase(replaced);
        }
        for (const Fact& fact : gone)
            differences.push_back({fact.aspect,
                                   {fact.value, fact.text},
                                   {},
                                   fact.kind != Fact::Kind::Plain && fact.kind != Fact::Kind::Abstract});
        return differences;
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
            return before != nullptr || (isObligatory(space, node) && m_matching.oldOf(after.other) != Node::None);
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
    bool m_readsAlike;
};

} // namespace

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
