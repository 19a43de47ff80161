#include "model/repair/upgrade.h"

#include "model/check/check.h"
#include "model/nodeset/release_check.h"
#include "model/operations/model_settings.h"
#include "model/query/dependencies.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"

#include <QFileInfo>

namespace uasmith {
namespace {

using Replacements = std::map<Node, Node>;

/// The portable ids of the nodes of other models that the edited one uses or inherits from.
QSet<QString> reliedOnIds(const Model& model)
{
    const AddressSpace& space = model.space;
    Inheritance inheritance(space);
    QSet<QString> ids;
    for (const Node used : usedForeignNodes(model)) {
        Nodes nodes = supertypeChain(space, used);
        if (isType(space.classOf(used)))
            std::ranges::copy(inheritance.sourcesOf({}, used), std::back_inserter(nodes));
        for (const Node node : nodes)
            ids.insert(space.portableId(node));
    }
    return ids;
}

bool isReliedOn(const QSet<QString>& ids, const AddressSpace& space, Node node)
{
    const Nodes encoded = sourcesOf(space, node, ua::HasEncoding);
    const Node type = encoded.empty() ? enclosingType(space, node) : encoded.front();
    return space.exists(node) &&
           (ids.contains(space.portableId(node)) || (type != Node::None && ids.contains(space.portableId(type))));
}

/// A required file by itself, with the same releases around it as the document has.
std::unique_ptr<Document> openRelease(Document& document, const LibraryEntry& release)
{
    return Document::versionOf(release.path, release.read(), document.optionsForOtherVersions());
}

void replaceInContent(Transaction& transaction, Node node, const Replacements& replacements)
{
    const AddressSpace& space = transaction.space();
    bool isChanged = false;
    const auto replace = [&](Node& link) {
        if (const auto found = replacements.find(link); found != replacements.end()) {
            link = found->second;
            isChanged = true;
        }
    };
    for (const Attribute attribute : {Attribute::ParentNodeId, Attribute::MethodDeclarationId, Attribute::DataType,
                                      Attribute::RolePermissions, Attribute::Definition}) {
        AttributeValue value = space.attribute(node, attribute);
        forEachLink(value, Overloaded{replace, [](Namespace&) {}});
        if (std::exchange(isChanged, false))
            transaction.set(node, attribute, std::move(value));
    }
    OptionalXmlValue value = transaction.model().valueOf(node);
    if (value)
        forEachPart(*value, [&replace](XmlValue& part) {
            if (Node* link = std::get_if<Node>(&part.link))
                replace(*link);
        });
    if (isChanged)
        transaction.setValue(node, std::move(value));
}

void replaceUses(Transaction& transaction, const Replacements& replacements)
{
    if (replacements.empty())
        return;
    const auto now = [&replacements](Node node) { return replacements.contains(node) ? replacements.at(node) : node; };
    std::vector<std::tuple<Reference, Reference, WrittenOn>> changes;
    transaction.space().references().forEach([&](const Reference& old, WrittenOn writtenOn) {
        if (const Reference reference{now(old.source), now(old.type), now(old.target)};
            writtenOn.byEditedFile() && reference != old)
            changes.emplace_back(old, reference, writtenOn);
    });
    for (const auto& [old, reference, writtenOn] : changes)
        transaction.restate(old, {});
    for (const auto& [old, reference, writtenOn] : changes)
        transaction.restate(reference, writtenOn);
    for (const Node node : transaction.space().ownNodes())
        replaceInContent(transaction, node, replacements);
}

std::set<Finding::Identity> identitiesOf(const Findings& findings)
{
    std::set<Finding::Identity> identities;
    for (const Finding& finding : findings)
        identities.insert(finding.identity());
    return identities;
}

class Upgrader {
public:
    Upgrader(Document& document, const ReleaseChoice& choice, const IgnoreList& ignored)
        : m_document(document), m_model(document.model()), m_choice(choice), m_ignored(ignored)
    {
    }

    Upgrade run()
    {
        // Without the earlier release, only the findings can tell what has changed.
        const QString& uri = m_choice.release.model.uri;
        const bool isMissing = m_model.missingModels.contains(uri);
        const LibraryEntry earlier = isMissing ? m_choice.release : releaseInUse(m_document, uri);
        m_upgrade.from = earlier.model;
        m_upgrade.declared = requirementIn(m_model.header, uri).value_or(earlier.model);
        const bool isStandIn =
            isMissing || (statesRelease(m_upgrade.declared) && !isRelease(earlier.model, m_upgrade.declared) &&
                          !isNewer(m_choice.release.model, earlier.model));
        m_upgrade.to = m_choice.release.model;
        m_document.withRelease(earlier, [&] {
            if (!isStandIn)
                m_earlierFindings = identitiesOf(checkAll(m_model));
            m_reliedOn = reliedOnIds(m_model);
            m_old = openRelease(m_document, earlier);
        });

        const std::size_t start = m_document.stepsDone();
        auto revert = qScopeGuard([&] { m_document.revertTo(start); });
        const QString label = tr("Upgrade to %1 %2").arg(uriLabel(m_upgrade.to.uri), m_upgrade.to.version);
        m_document.applyWithRelease(label, m_choice, [this](Transaction& transaction) {
            followChanges(transaction);
            requireRelease(transaction, m_upgrade.to);
            return Node::None;
        });
        m_upgrade.findings = newFindings();
        std::ranges::move(applySafeFixes(m_document, m_ignored, m_earlierFindings).applied,
                          std::back_inserter(m_upgrade.fixes));
        m_upgrade.remaining = newFindings();
        revert.dismiss();
        m_upgrade.outcome = m_document.joinSteps(start, label);
        return std::move(m_upgrade);
    }

private:
    Findings newFindings() const
    {
        Findings findings = m_ignored.filtered(checkAll(m_model));
        std::erase_if(findings,
                      [this](const Finding& finding) { return m_earlierFindings.contains(finding.identity()); });
        return findings;
    }

    void followChanges(Transaction& transaction)
    {
        const std::unique_ptr<Document> later = openRelease(m_document, m_choice.release);
        NodeChanges changes = compareModels(m_old->model(), later->model());
        QSet<QString> reliedOn = m_reliedOn + reliedOnIds(m_model);
        for (const NodeChange& change : changes)
            if (change.kind == NodeChange::Kind::Renumbered &&
                m_reliedOn.contains(m_old->space().portableId(change.old)))
                reliedOn.insert(change.id);
        const std::set<Node> used = usedForeignNodes(m_model);
        Replacements replacements;
        std::set<Node> added;
        for (NodeChange& change : changes) {
            const Node present = change.kind == NodeChange::Kind::Removed ? Node::None : change.node;
            // A new member stands for all below it.
            const bool isBelowNewMember =
                change.kind == NodeChange::Kind::Added && added.contains(ownerOf(later->space(), present));
            if (change.kind == NodeChange::Kind::Added)
                added.insert(present);
            if (isBelowNewMember || (!isReliedOn(m_reliedOn, m_old->space(), change.old) &&
                                     !isReliedOn(reliedOn, later->space(), present))) {
                ++m_upgrade.otherChanges;
                continue;
            }
            change.node = m_model.space.counterpartOf(later->space(), change.node);
            change.old = m_model.space.counterpartOf(m_old->space(), change.old);
            if (change.kind == NodeChange::Kind::Renumbered) {
                replacements[change.old] = change.node;
                if (used.contains(change.old))
                    m_upgrade.fixes.push_back({ruleNamed("node-unresolved"), change.node, change.path,
                                               tr("Use its new NodeId"), change.message()});
            }
            m_upgrade.changes.push_back(std::move(change));
        }
        replacements.erase(Node::None);
        replaceUses(transaction, replacements);
    }

    Document& m_document;
    const Model& m_model;
    const ReleaseChoice& m_choice;
    const IgnoreList& m_ignored;
    Upgrade m_upgrade;
    std::unique_ptr<Document> m_old;
    std::set<Finding::Identity> m_earlierFindings;
    QSet<QString> m_reliedOn;
};

} // namespace

QString Upgrade::summary() const
{
    const QString concerning =
        changes.empty()
            ? tr("none of %1 changes concerns this model").arg(otherChanges)
            : tr("%1 of %2 changes concern this model").arg(changes.size()).arg(changes.size() + otherChanges);
    const QString found = findings.empty()
                              ? tr("no new finding")
                              : tr("%1, %2 left after the fixes")
                                    .arg(counted(findings.size(), tr("1 new finding"), tr("%1 new findings")),
                                         QString::number(remaining.size()));
    const QString text =
        tr("From %1 %2 to %3: %4; %5.").arg(uriLabel(to.uri), versionText(from), versionText(to), concerning, found);
    return !statesRelease(declared) || isRelease(from, declared)
               ? text
               : text + u' ' + tr("The model declares %1, which was not compared.").arg(versionText(declared));
}

LibraryEntry releaseInUse(Document& document, const QString& uri)
{
    const Model& model = document.model();
    const std::optional<LibraryEntry> loaded = loadedRelease(model, uri);
    if (!loaded)
        throw Error(tr("This model does not require %1.").arg(uri));
    const std::optional<ModelEntry> required = requirementIn(model.header, uri);
    if (!required || (document.library().choices().contains(uri) && !isNewer(loaded->model, *required)))
        return *loaded;
    return declaredRelease(model.releases->of(uri), *required).value_or(*loaded);
}

bool needsChoosing(Document& document, const LibraryEntry& release)
{
    Library library(document.library().folders(), document.library().ownFolder());
    const std::optional<LibraryEntry> taken = library.automatic(release.model.uri);
    return !taken || QFileInfo(taken->path) != QFileInfo(release.path);
}

Upgrade applyUpgrade(Document& document, const ReleaseChoice& choice, const IgnoreList& ignored)
{
    return Upgrader(document, choice, ignored).run();
}

Upgrade previewUpgrade(Document& document, const LibraryEntry& release, const IgnoreList& ignored)
{
    Upgrade upgrade;
    document.tryOut([&] { upgrade = applyUpgrade(document, {release}, ignored); });
    return upgrade;
}

} // namespace uasmith
