#include "model/export/bundle.h"

#include "model/export/dictionaries.h"
#include "model/export/id_symbols.h"
#include "model/export/node_order.h"
#include "model/export/normal_header.h"
#include "model/export/normal_node_set.h"
#include "model/export/schemas.h"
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
        bundle.files[bundle.loadOrder.last()] = file->text.bytes();
        bundle.sources.append(file->text.path());
    }
    bundle.loadOrder.append(name);
    bundle.files[u"load-order.txt"_s] = bundle.loadOrder.join(u'\n').toLatin1() + '\n';
    std::tie(bundle.files[u"NodeIds.csv"_s], bundle.files[u"NodeIds.h"_s]) = idTables.get();
    if (!describedTypes(model).empty()) {
        bundle.files[u"Types.bsd"_s] = binarySchema(model);
        bundle.files[u"Types.xsd"_s] = xmlSchema(model);
    }
    return bundle;
}

} // namespace

QString Bundle::loadingCode(const Target& target) const
{
    return target.loadingCode(loadOrder, files.contains(u"Types.bsd"_s));
}

Bundle makeBundle(Document& document, bool embedsDictionaries, const Runner& run)
{
    Bundle bundle;
    const auto make = [&] { bundle = bundleOf(document.model(), document.path()); };
    if (!embedsDictionaries && staleDictionaryEntries(document.model()).isEmpty()) {
        run(make);
        return bundle;
    }
    document.rehearse(
        [embedsDictionaries](Transaction& transaction) {
            regenerateDictionaries(transaction, embedsDictionaries);
            return Node::None;
        },
        [&](const Document::Outcome&) { run(make); });
    return bundle;
}

} // namespace uasmith
