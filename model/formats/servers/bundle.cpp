#include "model/formats/servers/bundle.h"

#include "model/dictionaries/dictionaries.h"
#include "model/dictionaries/schemas.h"
#include "model/document/normal_header.h"
#include "model/formats/servers/id_symbols.h"
#include "model/formats/servers/normal_node_set.h"
#include "model/nodeset/strict_parser.h"
#include "model/query/node_order.h"
#include "model/types/naming.h"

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

Bundle bundleOf(const Model& model, const QString& path)
{
    const Nodes nodes = exportedNodes(model);
    const Header header = normalHeader(model, nodes);
    Bundle bundle{.sources = {path}};
    const QString name = fileNameFor(
        bundle, path.isEmpty() ? uriLabel(toQt(model.space.uri(model.ownNamespace))) + ".NodeSet2.xml"_L1 : path);
    auto idTables = std::async(std::launch::async, [&] {
        const std::vector<IdSymbol> symbols = idSymbols(model, nodes);
        return std::pair(idTable(model, symbols), idHeader(model, symbols));
    });
    bundle.files[name] = normalNodeSet(model, header, nodes);
    for (const NodeSetFile* file : requiredFiles(model, header)) {

        bundle.loadOrder.append(fileNameFor(bundle, file->text.path()));
        bundle.files[bundle.loadOrder.last()] = wellFormedCopyOf(*file);
        bundle.sources.append(file->text.path());
    }
    bundle.loadOrder.append(name);
    bundle.files[u"load-order.txt"_s] = bundle.loadOrder.join(u'\n').toLatin1() + '\n';
    std::tie(bundle.files[u"NodeIds.csv"_s], bundle.files[u"NodeIds.h"_s]) = idTables.get();
    if (!describedTypes(model).empty()) {
        for (const auto& [schemaName, schema] :
             {std::pair{u"Types.bsd"_s, exportedBinarySchema(model)}, {u"Types.xsd"_s, exportedXmlSchema(model)}}) {
            requireWellFormed(strictObjection({{schema.constData(), std::size_t(schema.size())}}));
            bundle.files[schemaName] = schema;
        }
    }
    return bundle;
}

} // namespace

QString Bundle::loadingCode(const Target& target) const
{
    return target.loadingCode(loadOrder, files.contains(u"Types.bsd"_s));
}

bool mayExport(const Findings& findings, const ExportOptions& options)
{
    return options.isForced || std::ranges::none_of(findings, [](const Finding& finding) {
               return finding.rule->severity == Severity::Error && !finding.isCuredByExport;
           });
}

Bundle makeBundle(Document& document, const ExportOptions& options, const Runner& run)
{
    Bundle bundle;
    const auto make = [&] {
        bundle = bundleOf(document.model(), document.path());
        if (options.target->ownFiles)
            bundle.files.merge(options.target->ownFiles(document.model(), bundle));
    };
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

} // namespace uasmith
