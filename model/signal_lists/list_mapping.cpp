#include "model/signal_lists/list_mapping.h"

#include "model/base/encodings.h"
#include "model/document/disk_state.h"
#include "model/document/versioned_json.h"
#include "model/signal_lists/dialects.h"

#include <QJsonDocument>

namespace uasmith {
namespace {

QString mappingText(const QJsonValue& json, const QString& key, const QStringList& choices = {})
{
    if (!json.isString())
        throw Error(tr("\"%1\" must be a text.").arg(key));
    if (!choices.isEmpty() && !choices.contains(json.toString()))
        throw Error(
            tr("\"%1\" cannot be \"%2\". It is one of \"%3\".").arg(key, json.toString(), choices.join("\", \""_L1)));
    return json.toString();
}

std::map<QString, QString> mappingTable(const QJsonValue& json, const QString& key, const QStringList& choices = {})
{
    if (!json.isObject())
        throw Error(tr("\"%1\" must be an object.").arg(key));
    std::map<QString, QString> table;
    for (const QString& word : json.toObject().keys())
        table[word] = mappingText(json[word], word, choices);
    return table;
}

std::map<QString, ColumnRole> mappedColumns(const QJsonValue& json)
{
    QStringList ids;
    for (const RoleInfo& info : columnRoles())
        ids.append(info.id);
    std::map<QString, ColumnRole> columns;
    for (const auto& [title, id] : mappingTable(json, u"columns"_s, ids))
        columns[title] = ColumnRole(ids.indexOf(id));
    return columns;
}

void readMappingKey(ListMapping& mapping, const QString& key, const QJsonValue& json)
{
    if (key == "dialect"_L1) {
        mapping.dialect = mappingText(json, key, dialectIds());
    } else if (key == "sheet"_L1) {
        mapping.sheet = mappingText(json, key);
    } else if (key == "encoding"_L1) {
        mapping.encoding = mappingText(json, key);
        if (!isKnownEncoding(mapping.encoding.toLatin1()))
            throw Error(tr("The encoding %1 is not known.").arg(mapping.encoding));
    } else if (key == "separator"_L1) {
        if (mappingText(json, key).size() != 1)
            throw Error(tr("\"separator\" must be one character."));
        mapping.separator = json.toString().front();
    } else if (key == "headerRow"_L1) {
        mapping.headerRow = json.toInt(-1);
        if (mapping.headerRow < 0)
            throw Error(tr("\"headerRow\" must be the number of a row, or 0 for none."));
    } else if (key == "decimalMark"_L1) {
        mapping.decimalMark = mappingText(json, key, {u"."_s, u","_s}).front();
    } else if (key == "nameSeparators"_L1) {
        mapping.nameSeparators = mappingText(json, key);
    } else if (key == "groups"_L1) {
        const bool areObjects = mappingText(json, key, {u"folders"_s, u"objects"_s}) == "objects"_L1;
        mapping.groups = areObjects ? GroupKind::Objects : GroupKind::Folders;
    } else if (key == "objectType"_L1) {
        mapping.objectType = mappingText(json, key);
    } else if (key == "columns"_L1) {
        mapping.columns = mappedColumns(json);
    } else if (key == "types"_L1) {
        mapping.types = mappingTable(json, key);
    } else if (key == "units"_L1) {
        mapping.units = mappingTable(json, key);
    } else if (key != "version"_L1) {
        throw Error(tr("A mapping has no key \"%1\".").arg(key));
    }
}

} // namespace

ListMapping ListMapping::read(const QString& path)
{
    const QJsonObject json = readVersionedJson(path, formatVersion, uR"({"version": 1, "columns": {"Tag": "name"}})"_s);
    ListMapping mapping;
    try {
        for (const QString& key : json.keys())
            readMappingKey(mapping, key, json[key]);
    } catch (const Error& error) {
        throw FileError(path, error.message());
    }
    return mapping;
}

void ListMapping::write(const QString& path) const
{
    QJsonObject json{{u"version"_s, formatVersion},
                     {u"groups"_s, groups == GroupKind::Objects ? u"objects"_s : u"folders"_s}};
    for (const auto& [key, text] : {std::pair{u"dialect"_s, dialect},
                                    {u"sheet"_s, sheet},
                                    {u"encoding"_s, encoding},
                                    {u"objectType"_s, objectType},
                                    {u"separator"_s, separator ? QString(*separator) : QString()},
                                    {u"decimalMark"_s, decimalMark ? QString(*decimalMark) : QString()}})
        if (!text.isEmpty())
            json.insert(key, text);
    if (headerRow)
        json.insert(u"headerRow", *headerRow);
    if (nameSeparators)
        json.insert(u"nameSeparators", *nameSeparators);
    std::map<QString, QString> roles;
    for (const auto& [title, role] : columns)
        roles[title] = infoOf(role).id;
    for (const auto& [key, table] : {std::pair{u"columns"_s, roles}, {u"types"_s, types}, {u"units"_s, units}}) {
        QJsonObject words;
        for (const auto& [word, meaning] : table)
            words.insert(word, meaning);
        json.insert(key, words);
    }
    requireNoNodeSetAt(path);
    writeBytes(path, QJsonDocument(json).toJson());
}

} // namespace uasmith
