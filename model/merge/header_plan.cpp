#include "model/compare/spelling.h"
#include "model/merge/followers.h"
#include "model/merge/merge_plan.h"
#include "model/merge/three_way.h"
#include "model/nodeset/value_reader.h"
#include "model/operations/model_settings.h"
#include "model/query/dependencies.h"

namespace uasmith {
namespace {

using HeaderChange = std::function<void(Header&)>;

void changeHeader(Transaction& transaction, const HeaderChange& change)
{
    Header header = transaction.model().header;
    change(header);
    transaction.setHeader(std::move(header));
}

std::optional<ModelEntry> entryWith(const std::vector<ModelEntry>& entries, const QString& uri)
{
    const auto found = std::ranges::find(entries, uri, &ModelEntry::uri);
    return found == entries.end() ? std::nullopt : std::optional(*found);
}

void putEntry(std::vector<ModelEntry>& entries, const QString& uri, const std::optional<ModelEntry>& entry)
{
    const auto found = std::ranges::find(entries, uri, &ModelEntry::uri);
    if (entry)
        (found == entries.end() ? entries.emplace_back() : *found) = *entry;
    else if (found != entries.end())
        entries.erase(found);
}

QString ownUriOf(const Model& model)
{
    return toQt(model.space.uri(model.ownNamespace));
}

QStringList listedUris(const Model& model)
{
    QStringList uris;
    for (const Namespace ns : std::span(model.header.namespaces).first(model.header.listed))
        if (ns != Namespace::Core && ns != model.ownNamespace)
            uris.append(toQt(model.space.uri(ns)));
    return uris;
}

QSet<QString> listedUriSet(const Model& model)
{
    const QStringList uris = listedUris(model);
    return {uris.begin(), uris.end()};
}

/// Whether they have given the model another URI than both the base and we have.
bool haveRenamedTheModel(const MergePlan& plan)
{
    const QString uri = ownUriOf(plan.theirs.model);
    return uri != ownUriOf(plan.theirs.base) && uri != ownUriOf(plan.ours.model) &&
           !listedUris(plan.ours.model).contains(uri);
}

MergeStep renamingTheModel(const MergePlan& plan)
{
    return [theirs = ownEntry(plan.theirs.model)](Transaction& transaction) {
        ModelEntry entry = ownEntry(transaction.model());
        entry.uri = theirs.uri;
        entry.xmlSchemaUri = theirs.xmlSchemaUri;
        setModelEntry(transaction, entry);
    };
}

class HeaderMerger {
public:
    explicit HeaderMerger(MergePlan& plan)
        : m_plan(plan), m_ours(plan.ours.model), m_base(plan.theirs.base), m_theirs(plan.theirs.model)
    {
    }

    void run()
    {
        if (haveRenamedTheModel(m_plan) && ownUriOf(m_ours) != ownUriOf(m_base))
            addConflict(tr("Model URI"), {ownUriOf(m_base), ownUriOf(m_ours), ownUriOf(m_theirs)},
                        renamingTheModel(m_plan));
        mergeNamespaces();
        mergeModels();
        merge(
            u"ServerUris"_s, m_base.header.serverUris, m_ours.header.serverUris, m_theirs.header.serverUris,
            [](const QStringList& uris) { return uris.join(", "_L1); },
            [uris = m_theirs.header.serverUris](Header& header) { header.serverUris = uris; });
        merge(u"Extensions"_s, markupKey(fileExtensions(m_base)), markupKey(fileExtensions(m_ours)),
              markupKey(fileExtensions(m_theirs)), std::identity(),
              [content = fileExtensions(m_theirs)](Header& header) { header.extensions = content; });
        changeHeader(m_plan.transaction, [this](Header& header) {
            header.retiredNumbers.insert(m_theirs.header.retiredNumbers.begin(), m_theirs.header.retiredNumbers.end());
            header.retiredNumbers =
                highestAmong(header.retiredNumbers, staticNumberRanges(m_ours, m_ours.ownNamespace));
        });
    }

private:
    void addConflict(const QString& aspect, const std::array<QString, 3>& texts, MergeStep step)
    {
        m_plan.hasHeaderConflict = true;
        m_plan.conflicts.push_back(
            {Node::None, tr("The model"), aspect, texts[0], texts[1], texts[2], {std::move(step)}});
    }

    template <class Item, class TextOf>
    void merge(const QString& aspect, const Item& base, const Item& ours, const Item& theirs, const TextOf& textOf,
               const HeaderChange& takeTheirs)
    {
        if (theirs == base || theirs == ours)
            return;
        if (ours == base)
            return changeHeader(m_plan.transaction, takeTheirs);
        addConflict(aspect, {textOf(base), textOf(ours), textOf(theirs)}, [takeTheirs](Transaction& transaction) {
            changeHeader(transaction, takeTheirs);
            if (const Model& model = transaction.model(); metadataObject(model, model.ownNamespace) != Node::None)
                updateMetadata(transaction, model.ownNamespace);
        });
    }

    void mergeNamespaces()
    {
        const QSet<QString> before = listedUriSet(m_base);
        std::vector<Namespace> added;
        for (const QString& uri : listedUris(m_theirs))
            if (!before.contains(uri))
                added.push_back(m_plan.transaction.internNamespace(uri));
        if (added.empty())
            return;
        changeHeader(m_plan.transaction, [&added](Header& header) {
            for (const Namespace ns : added)
                if (!header.indexOf(ns))
                    header.namespaces.push_back(ns);
            header.listed = header.namespaces.size();
        });
    }

    static std::vector<ModelEntry> entriesOf(const Model& model, Transposer& transposer)
    {
        std::vector<ModelEntry> entries;
        for (const ModelEntry& entry : model.header.models)
            entries.push_back(transposer.entry(entry));
        return entries;
    }

    void mergeModels()
    {
        const std::vector<ModelEntry> base = entriesOf(m_base, m_plan.fromBase);
        const std::vector<ModelEntry> theirs = entriesOf(m_theirs, m_plan.fromTheirs);
        for (const QString& uri : urisIn(base, theirs)) {
            const std::optional<ModelEntry> inBase = entryWith(base, uri);
            const std::optional<ModelEntry> inOurs = entryWith(m_ours.header.models, uri);
            const std::optional<ModelEntry> inTheirs = entryWith(theirs, uri);
            if (inOurs && inTheirs)
                mergeEntry(inBase.value_or(ModelEntry{uri}), *inOurs, *inTheirs);
            else
                merge(tr("Model %1").arg(uri), inBase, inOurs, inTheirs, releaseText,
                      [uri, inTheirs](Header& header) { putEntry(header.models, uri, inTheirs); });
        }
    }

    static QStringList urisIn(const std::vector<ModelEntry>& first, const std::vector<ModelEntry>& second)
    {
        QStringList uris;
        for (const std::vector<ModelEntry>* entries : {&first, &second})
            for (const ModelEntry& entry : *entries)
                uris.append(entry.uri);
        uris.removeDuplicates();
        return uris;
    }

    static QString releaseText(const std::optional<ModelEntry>& entry)
    {
        return !entry ? QString() : versionText(*entry).isEmpty() ? tr("any version") : versionText(*entry);
    }

    void mergeEntry(const ModelEntry& base, const ModelEntry& ours, const ModelEntry& theirs)
    {
        const auto inEntry = [uri = ours.uri](const std::function<void(ModelEntry&)>& change) {
            return [uri, change](Header& header) {
                if (const auto entry = std::ranges::find(header.models, uri, &ModelEntry::uri);
                    entry != header.models.end())
                    change(*entry);
            };
        };
        for (const auto& [label, member] : {std::pair{u"Version"_s, &ModelEntry::version},
                                            {u"ModelVersion"_s, &ModelEntry::modelVersion},
                                            {u"PublicationDate"_s, &ModelEntry::publicationDate},
                                            {u"XmlSchemaUri"_s, &ModelEntry::xmlSchemaUri},
                                            {u"AccessRestrictions"_s, &ModelEntry::accessRestrictions}})
            if (member != &ModelEntry::xmlSchemaUri || !haveRenamedTheModel(m_plan))
                merge(label, base.*member, ours.*member, theirs.*member, std::identity(),
                      inEntry([member = member, text = theirs.*member](ModelEntry& entry) { entry.*member = text; }));
        merge(
            u"RolePermissions"_s, base.permissions, ours.permissions, theirs.permissions,
            [this](const RolePermissions& permissions) {
                return m_plan.ours.reader.spell(AttributeValue(permissions)).second;
            },
            inEntry([permissions = theirs.permissions](ModelEntry& entry) { entry.permissions = permissions; }));
        for (const QString& uri : urisIn(base.required, theirs.required)) {
            // One that they have dropped goes at the end, if we do not use it.
            const std::optional<ModelEntry> inTheirs = entryWith(theirs.required, uri);
            if (inTheirs || listedUris(m_theirs).contains(uri) || !listedUris(m_ours).contains(uri))
                merge(tr("Requires %1").arg(uri), entryWith(base.required, uri), entryWith(ours.required, uri),
                      inTheirs, releaseText,
                      inEntry([uri, inTheirs](ModelEntry& entry) { putEntry(entry.required, uri, inTheirs); }));
        }
    }

    MergePlan& m_plan;
    const Model& m_ours;
    const Model& m_base;
    const Model& m_theirs;
};

} // namespace

void mergeHeaders(MergePlan& plan)
{
    HeaderMerger(plan).run();
}

void finishHeader(MergePlan& plan)
{
    const QSet<QString> theirs = listedUriSet(plan.theirs.model);
    for (const QString& uri : listedUris(plan.theirs.base))
        if (!theirs.contains(uri) && listedUris(plan.ours.model).contains(uri) &&
            !tryPart(plan.transaction, [&uri](Transaction& part) { dropModel(part, uri); }))
            plan.transaction.addNotice(tr("They have dropped %1. It stays, since the merged model uses it.").arg(uri));
    if (haveRenamedTheModel(plan) && ownUriOf(plan.ours.model) == ownUriOf(plan.theirs.base))
        renamingTheModel(plan)(plan.transaction);
}

} // namespace uasmith
