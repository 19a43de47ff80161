#include "model/formats/specification/specification_style.h"

#include "model/document/side_file.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace uasmith {

SpecificationStyle readSpecificationStyle(const QString& modelPath)
{
    const QJsonValue part = readSidePart(modelPath, u"specification");
    SpecificationStyle style{{}, part[u"prefixOwnNames"].toBool(true), part[u"access"].toBool(true)};
    const QJsonObject indexes = part[u"indexes"].toObject();
    for (const QString& uri : indexes.keys())
        style.indexes[uri] = indexes[uri].toInt();
    return style;
}

void writeSpecificationStyle(const QString& modelPath, const SpecificationStyle& style)
{
    QJsonObject indexes;
    for (const auto& [uri, index] : style.indexes)
        indexes.insert(uri, index);
    QJsonObject part;
    if (!indexes.isEmpty())
        part.insert(u"indexes", indexes);
    if (!style.prefixesOwnNames)
        part.insert(u"prefixOwnNames", false);
    if (!style.showsAccess)
        part.insert(u"access", false);
    writeSidePart(modelPath, u"specification", part);
}

std::map<QString, int> indexesInManifest(const QString& path)
{
    const QJsonDocument manifest = QJsonDocument::fromJson(readBytes(path));
    std::map<QString, int> indexes;
    for (const QJsonValue entry : manifest[u"namespaces"][u"table"].toArray())
        if (entry[u"uri"].isString() && entry[u"index"].isDouble())
            indexes[entry[u"uri"].toString()] = entry[u"index"].toInt();
    if (indexes.empty())
        throw FileError(
            path,
            tr(R"(The file must hold JSON such as {"namespaces": {"table": [{"uri": "urn:pumps", "index": 1}]}}.)"));
    return indexes;
}

std::map<Namespace, int> documentIndexes(const Model& model, const SpecificationStyle& style)
{
    const AddressSpace& space = model.space;
    std::map<int, QString> taken{{0, toQt(coreUri)}};
    for (const auto& [uri, index] : style.indexes) {
        if (index < 0 || (uri == toQt(coreUri) && index != 0))
            throw Error(tr("%1 cannot have the index %2.").arg(uri, QString::number(index)));
        if (const auto [holder, isNew] = taken.emplace(index, uri); !isNew && holder->second != uri)
            throw Error(tr("%1 and %2 both have the index %3.").arg(holder->second, uri, QString::number(index)));
    }
    std::map<Namespace, int> indexes{{Namespace::Core, 0}};
    std::vector<Namespace> others;
    for (std::size_t each = 1; each < space.namespaceCount(); ++each) {
        const auto ns = Namespace(each);
        const QString uri = toQt(space.uri(ns));
        const std::optional<std::uint16_t> inFile = model.header.indexOf(ns);
        if (style.indexes.contains(uri))
            indexes[ns] = style.indexes.at(uri);
        else if (inFile && taken.emplace(*inFile, uri).second)
            indexes[ns] = *inFile;
        else if (inFile || model.loadedModel(ns))
            others.push_back(ns);
    }
    int next = 1;
    for (const Namespace ns : others) {
        while (!taken.emplace(next, toQt(space.uri(ns))).second)
            ++next;
        indexes[ns] = next;
    }
    return indexes;
}

} // namespace uasmith
