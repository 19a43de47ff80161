#include "model/formats/servers/bundle.h"

#include "model/dictionaries/dictionaries.h"
#include "model/dictionaries/dictionary_definitions.h"
#include "model/dictionaries/schemas.h"
#include "model/document/normal_header.h"
#include "model/formats/servers/export_folder.h"
#include "model/formats/servers/id_symbols.h"
#include "model/formats/servers/normal_node_set.h"
#include "model/formats/servers/releases.h"
#include "model/formats/servers/served_file.h"
#include "model/nodeset/strict_parser.h"
#include "model/query/dependencies.h"
#include "model/query/node_order.h"
#include "model/types/naming.h"

#include <QDirIterator>
#include <QFileInfo>
#include <QRegularExpression>
#include <future>

namespace uasmith {
namespace {

/// A name that is free, and needs no quoting in a script or a list.
QString fileNameFor(const Bundle& bundle, const QString& path)
{
    static const QRegularExpression unsafe(uR"([^A-Za-z0-9._-]|^[.-])"_s);
    QString wanted = QFileInfo(path).fileName().replace(unsafe, u"_"_s);
    if (!wanted.endsWith(".xml"_L1, Qt::CaseInsensitive))
        wanted += ".xml"_L1;
    QString name = wanted;
    for (int number = 2; std::ranges::any_of(
             bundle.files, [&](const auto& file) { return file.first.compare(name, Qt::CaseInsensitive) == 0; });
         ++number)
        name = QString::number(number) + u'.' + wanted;
    return name;
}

/// The file as it is, unless a parser would refuse that: then as it was read, with its corrections and as UTF-8.
QByteArray wellFormedCopyOf(const NodeSetFile& file)
{
    const SourceText& text = file.text;
    if (std::ranges::none_of(file.notes, &ReadNote::concernsSyntax))
        return text.bytes();
    TextPatch patch{text.corrections(), true};
    if (!text.declaredEncoding().isEmpty())
        patch.splices.push_back({text.declaredEncoding(), "utf-8"});
    sortSplices(patch.splices);
    QByteArray bytes = patch.appliedTo(text);
    if (const auto objection = strictObjection({{bytes.constData(), std::size_t(bytes.size())}}))
        throw FileError(text.path(),
                        tr("This required model is not well-formed, so it is not exported: %1, near \"%2\".")
                            .arg(objection->cause, objection->excerpt));
    return bytes;
}

void addSchemas(Bundle& bundle, const QString& prefix, const std::map<QString, QByteArray>& files)
{
    for (const auto& [name, bytes] : files) {
        if (!name.endsWith(".csv"_L1))
            requireWellFormed(strictObjection({{bytes.constData(), std::size_t(bytes.size())}}));
        bundle.files[prefix + name] = bytes;
    }
}

/// `Opc.Ua.Di.NodeSet2.` for `Opc.Ua.Di.NodeSet2.xml`.
QString prefixOfTables(const QString& fileName)
{
    return fileName.chopped(qsizetype(std::strlen("xml")));
}

std::unique_ptr<Model> loadOn(const SourceText& text, Library& library)
{
    std::unique_ptr<Model> model = loadModel(text, library);
    model->rolesByDataType = Codec::rolesByDataType;
    return model;
}

std::map<QString, QByteArray> schemasOf(const Model& model)
{
    if (describedTypes(model).empty())
        return {};
    return {{u"Types.bsd"_s, exportedBinarySchema(model)}, {u"Types.xsd"_s, exportedXmlSchema(model)}};
}

/// The standard's form ships the schemas of required models only if its own import them.
void addStandardFiles(Bundle& bundle, const Model& model, const std::vector<const NodeSetFile*>& required)
{
    addSchemas(bundle, {}, schemasOf(model));
    std::vector<SourceText> texts{embeddedReleases(toQt(coreUri)).back().read()};
    for (const NodeSetFile* file : required)
        texts.push_back(file->text);
    QByteArray importing = bundle.files.contains(u"Types.bsd"_s) ? bundle.files.at(u"Types.bsd"_s) : QByteArray();
    for (std::size_t i = required.size(); i-- > 0;) {
        const QString& name = bundle.loadOrder[qsizetype(i)];
        bundle.files[name] = wellFormedCopyOf(*required[i]);
        const auto isImported = [&importing](const ModelEntry& entry) {
            return importing.contains("Import Namespace=\"" + entry.uri.toHtmlEscaped().toUtf8() + '"');
        };
        if (std::ranges::none_of(required[i]->headerText.providedModels(), isImported))
            continue;
        Library library = Library::ofOnly(texts);
        const std::map<QString, QByteArray> schemas = schemasOf(*loadOn(required[i]->text, library));
        addSchemas(bundle, prefixOfTables(name), schemas);
        if (!schemas.empty())
            importing += schemas.at(u"Types.bsd"_s);
    }
}

/// Servers and clients go by Definitions, so what only a dictionary says of a structure becomes one.
bool defineFromDictionary(Model& model, Library& library)
{
    if (!dictionaryDefinesAny(model, describedTypes(model)))
        return false;
    Transaction transaction(model, library, {}, IdStyle::Numeric);
    makeDefinitionsFromDictionary(transaction);
    return true;
}

void addServerFolder(Bundle& bundle, const Deployment& deployment)
{
    const QDir templates(":/servers/"_L1 + deployment.target.id);
    for (QDirIterator files(templates.path(), QDir::Files, QDirIterator::Subdirectories); files.hasNext();) {
        const QString path = files.next();
        // Each names the release of its stack that is tested by default.
        bundle.files["server/"_L1 + templates.relativeFilePath(path)] = readBytes(path).replace(
            deployment.target.release({}).version.toLatin1(), deployment.release.version.toLatin1());
    }
    bundle.files[u"server/supplement.bin"_s] = deployment.supplement.bytes();
}

/// Reads each file again as the server will, and writes it for the stack's loader.
void addServedFiles(Bundle& bundle, Deployment& deployment, const SourceText& core,
                    const std::vector<const NodeSetFile*>& required)
{
    std::vector<SourceText> earlier{core};
    for (std::size_t i = 0; i <= required.size(); ++i) {
        const bool isRequired = i < required.size();
        const QString& name = bundle.loadOrder[qsizetype(i)];
        SourceText text = isRequired ? required[i]->text : SourceText(name, bundle.files.at(name));
        Library library = Library::ofOnly(earlier);
        const std::unique_ptr<Model> model = loadOn(text, library);
        if (defineFromDictionary(*model, library)) {
            deployment.changes.append(
                tr("%1: Structures that only its dictionary describes get Definitions.").arg(name));
            const Nodes nodes = exportedNodes(*model);
            text = SourceText(name, normalNodeSet(*model, normalHeader(*model, nodes), nodes, Metadata::AsItIs));
        }
        earlier.push_back(text);
        ServedFile file(deployment, *model, name, isRequired ? ServedFile::Role::Required : ServedFile::Role::Exported);
        addSchemas(bundle, isRequired ? prefixOfTables(name) : QString(), file.tables());
        bundle.files[name] = file.adaptedXml();
    }
    addServerFolder(bundle, deployment);
    bundle.changes += deployment.changes;
    bundle.obstacles = std::move(deployment.obstacles);
}

LibraryEntry coreOf(const StackRelease& release)
{
    const std::vector<LibraryEntry> cores = embeddedReleases(toQt(coreUri));
    const auto core =
        std::ranges::find(cores, release.core, [](const LibraryEntry& each) { return each.model.version; });
    Q_ASSERT(core != cores.end());
    return *core;
}

void listShipped(Bundle& bundle, const Model& model, const std::vector<const NodeSetFile*>& required)
{
    for (const NodeSetFile* file : required) {
        const QString name = fileNameFor(bundle, file->text.path());
        bundle.files[name] = {};
        bundle.loadOrder.append(name);
        bundle.sources.append(file->text.path());
        for (const ModelEntry& entry : file->header.models)
            if (const NodeSetFile* loaded = model.fileProviding(entry.uri); loaded && loaded != file)
                bundle.changes.append(
                    tr("%1: It is release %2 in place of %3, to fit the server's core.")
                        .arg(name, entry.version, loaded->headerText.providedModels().front().version));
    }
}

/// With a `folder`, the files that grow with the model go straight there, unless a stack's loader must read them.
Bundle bundleOf(const Model& model, const QString& path, const ExportOptions& options, ExportFolder* folder)
{
    const Target& target = *options.target;
    const bool isCore = model.space.isOwn(ua::BaseObjectType) && model.ownNamespace == Namespace::Core;
    const Nodes nodes = exportedNodes(model);
    const std::optional<LibraryEntry> core =
        target.hasServer() && !isCore ? std::optional(coreOf(target.release(options.targetVersion))) : std::nullopt;
    std::future<std::map<QString, QByteArray>> idFiles = std::async(std::launch::async, [&] {
        const IdSymbols symbols(model, nodes);
        std::map<QString, QByteArray> files;
        const auto add = [&](const QString& name, const QByteArray& bytes) {
            files[name] = folder ? QByteArray() : bytes;
            if (folder)
                folder->add(name, bytes);
        };
        add(u"NodeIds.h"_s, idHeader(model, symbols));
        if (!core) // A served file brings its own.
            add(u"NodeIds.csv"_s, idTable(model, symbols));
        return files;
    });
    Bundle bundle{.sources = {path}};
    const QString name = fileNameFor(
        bundle, path.isEmpty() ? uriLabel(toQt(model.space.uri(model.ownNamespace))) + ".NodeSet2.xml"_L1 : path);
    Header header = normalHeader(model, nodes);
    Releases releases(model, nodes);
    for (const QString& change : releases.requireOldest(header))
        bundle.changes.append(name + ": "_L1 + change);
    const auto ownFile = [&](const ByteSink& sink) {
        writeNormalNodeSet(model, header, nodes, Metadata::RepeatsHeader, sink);
    };
    const bool goesStraight = folder && !core;
    constexpr std::size_t usualNodeSize = 500;
    if (goesStraight)
        folder->add(name, usualNodeSize * nodes.size(), ownFile);
    bundle.files[name] = goesStraight ? QByteArray() : collectedBytes(ownFile);
    const std::vector<const NodeSetFile*> required = releases.filesToShip(header, core ? &*core : nullptr);
    listShipped(bundle, model, required);
    bundle.loadOrder.append(name);
    bundle.files[u"load-order.txt"_s] = bundle.loadOrder.join(u'\n').toLatin1() + '\n';
    bundle.files.merge(idFiles.get());
    if (core) {
        Deployment deployment{model, target, target.release(options.targetVersion), target.makeLoader()};
        addServedFiles(bundle, deployment, core->read(), required);
    } else {
        addStandardFiles(bundle, model, required);
    }
    if (target.hasServer() && isCore)
        bundle.obstacles.push_back(obstacleFinding(
            Obstacle::Refused, Node::None,
            tr("This is a core model. A server has its own built in, so the export has no server folder.")));
    bundle.loadingCode = (core || !target.hasServer() ? target : targets().front()).loadingCode(bundle.loadOrder);
    for (const QString& uri : model.missingModels)
        bundle.loadingCode += tr("\n\nThe export lacks the required model %1. Load it first.").arg(uri);
    return bundle;
}

Bundle checkedBundleOf(Document& document, const ExportOptions& options, const Runner& run, ExportFolder* folder)
{
    if (const QStringList outdated = outdatedFiles(document.model()); !outdated.isEmpty())
        throw FileError(outdated.first(), tr("This required model has changed since it was loaded. Reload it first."));
    Bundle bundle;
    const auto make = [&] { bundle = bundleOf(document.model(), document.path(), options, folder); };
    if (!options.embedsDictionaries && staleDictionaryEntries(document.model()).isEmpty()) {
        const Document::ReadLock lock(document);
        run(make);
        return bundle;
    }
    document.dryRun(
        [&options](Transaction& transaction) {
            updateDictionaries(transaction, options.embedsDictionaries);
            return Node::None;
        },
        [&](const Document::Outcome&) { run(make); });
    return bundle;
}

void finishFolder(ExportFolder& folder, const Bundle& bundle)
{
    for (const auto& [name, bytes] : bundle.files)
        if (!folder.has(name))
            folder.add(name, bytes);
    folder.commit(bundle.sources);
}

} // namespace

Bundle makeBundle(Document& document, const ExportOptions& options, const Runner& run)
{
    return checkedBundleOf(document, options, run, nullptr);
}

void writeBundle(const Bundle& bundle, const QString& folder)
{
    ExportFolder target(folder);
    finishFolder(target, bundle);
}

Bundle exportInto(const QString& folder, Document& document, const ExportOptions& options, const Runner& run)
{
    ExportFolder target(folder);
    Bundle bundle = checkedBundleOf(document, options, run, &target);
    run([&] { finishFolder(target, bundle); });
    return bundle;
}

} // namespace uasmith
