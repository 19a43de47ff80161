#include "tests/support/fixtures.h"

#include "model/check/check.h"
#include "model/document/new_model.h"
#include "model/document/script.h"
#include "model/nodeset/node_markup.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "model/values/scalar.h"
#include "tests/support/registry.h"

#include <QDirIterator>
#include <QJsonDocument>

namespace uasmith::test {
namespace {

void collectPaths(const AddressSpace& space, Nodes& way, const QString& prefix, QStringList& paths)
{
    for (const Node child : childrenOf(space, way.back())) {
        if (contains(way, child))
            continue;
        const QString path = prefix + nodeName(space, child);
        paths.append(path);
        way.push_back(child);
        collectPaths(space, way, path + '/', paths);
        way.pop_back();
    }
}

QStringList xmlFilesIn(const QString& folder, QDirIterator::IteratorFlags flags)
{
    QStringList paths;
    for (QDirIterator files(folder, {"*.xml"}, QDir::Files, flags); files.hasNext();)
        paths.append(files.next());
    paths.sort();
    return paths;
}

} // namespace

QByteArray nodeSet(const QByteArray& nodes)
{
    return R"(<?xml version="1.0" encoding="utf-8"?>
<UANodeSet xmlns="http://opcfoundation.org/UA/2011/03/UANodeSet.xsd" xmlns:uax="http://opcfoundation.org/UA/2008/02/Types.xsd">
  <NamespaceUris>
    <Uri>urn:test</Uri>
  </NamespaceUris>
  <Models>
    <Model ModelUri="urn:test" Version="1.0.0" ModelVersion="1.0.0" PublicationDate="2026-01-01T00:00:00Z">
      <RequiredModel ModelUri="http://opcfoundation.org/UA/" />
    </Model>
  </Models>
  <Aliases>
    <Alias Alias="Double">i=11</Alias>
    <Alias Alias="Organizes">i=35</Alias>
    <Alias Alias="HasModellingRule">i=37</Alias>
    <Alias Alias="HasTypeDefinition">i=40</Alias>
    <Alias Alias="HasSubtype">i=45</Alias>
    <Alias Alias="HasProperty">i=46</Alias>
    <Alias Alias="HasComponent">i=47</Alias>
  </Aliases>)" +
           nodes + "\n</UANodeSet>\n";
}

QByteArray typeChain(int length, const QByteArray& firstSupertype)
{
    QByteArray nodes;
    for (int id = 1; id <= length; ++id)
        nodes += "<UAObjectType NodeId=\"ns=1;i=" + QByteArray::number(id) + "\" BrowseName=\"1:T" +
                 QByteArray::number(id) + "Type\"><References><Reference ReferenceType=\"i=45\" IsForward=\"false\">" +
                 (id == 1 ? firstSupertype : "ns=1;i=" + QByteArray::number(id - 1)) +
                 "</Reference></References></UAObjectType>\n";
    return nodeSet(nodes);
}

DocumentPtr openNodes(const QByteArray& nodes)
{
    return Document::fromBytes(nodeSet(nodes));
}

QByteArray scriptJson(const QString& edits)
{
    return '[' + edits.toUtf8().replace('\'', '"') + ']';
}

void edit(Document& document, const QString& edits)
{
    try {
        applyInOrder(document, scriptRows(scriptJson(edits), {}));
    } catch (const Error& error) {
        qWarning("%s", error.what());
        throw;
    }
}

QString refusalOf(Document& document, const QString& edits)
{
    try {
        applyInOrder(document, scriptRows(scriptJson(edits), {}));
        return {};
    } catch (const Error& error) {
        return error.message();
    }
}

DocumentPtr modelWith(const QString& edits, const QStringList& required)
{
    DocumentPtr document = newModel(testUri, required);
    edit(*document, edits);
    return document;
}

Node at(const Document& document, const QString& path)
{
    try {
        return findNode(document.model(), path);
    } catch (const Error& error) {
        qWarning("%s", error.what());
        throw;
    }
}

bool has(const Document& document, const QString& path)
{
    try {
        return document.space().exists(findNode(document.model(), path));
    } catch (const Error&) {
        return false;
    }
}

QStringList pathsBelow(const Document& document, const QString& path)
{
    QStringList paths;
    Nodes way{at(document, path)};
    collectPaths(document.space(), way, {}, paths);
    paths.sort();
    return paths;
}

QString valueText(const Document& document, const QString& path)
{
    const Node node = at(document, path);
    const OptionalXmlValue value = document.model().valueOf(node);
    return value ? valueSummary(document.model(), *value, document.space()[node].dataType) : "no value";
}

QStringList brokenRules(const Document& document, bool errorsOnly)
{
    QStringList ids;
    for (const Finding& finding : checkAll(document.model()))
        if (!errorsOnly || finding.rule->severity == Severity::Error)
            ids.append(toQt(finding.rule->id));
    ids.sort();
    ids.removeDuplicates();
    return ids;
}

QStringList describeModel(const Model& model)
{
    const AddressSpace& space = model.space;
    Header sorted;
    sorted.namespaces = model.header.namespaces;
    std::ranges::sort(sorted.namespaces, {}, [&space](Namespace ns) { return space.uri(ns); });
    const IdWriter ids(space, sorted);
    const Style style;
    QStringList lines;
    for (const Namespace ns : sorted.namespaces)
        lines.append("namespace " + toQt(space.uri(ns)));
    for (const ModelEntry& entry : model.header.models)
        lines.append(toQt(style.render(modelMarkup(entry, "Model", ids), {}, {})));
    for (const Node node : space.ownNodes()) {
        NodeData data = space[node];
        data.carriedExtensions = Symbol::Empty;
        lines.append(toQt(style.render(nodeMarkup(model, node, data, ids), {}, {})));
    }
    space.references().forEach([&](const Reference& reference, WrittenOn writtenOn) {
        if (writtenOn.byEditedFile())
            lines.append(space.portableId(reference.source) + ' ' + space.portableId(reference.type) + ' ' +
                         space.portableId(reference.target));
    });
    lines.sort();
    return lines;
}

QString firstDifference(const QStringList& left, const QStringList& right)
{
    for (qsizetype i = 0; i < std::max(left.size(), right.size()); ++i)
        if (const QString one = left.value(i), other = right.value(i); one != other) {
            const qsizetype from = std::max<qsizetype>(0, std::ranges::mismatch(one, other).in1 - one.begin() - 50);
            return one.mid(from, 120) + " against " + other.mid(from, 120);
        }
    return {};
}

LineDiff diffLines(const QByteArray& before, const QByteArray& after)
{
    const auto surplus = [](const QByteArray& text, const QByteArray& other) {
        QHash<QByteArray, int> counts;
        for (const QByteArray& line : other.split('\n'))
            ++counts[line];
        QByteArrayList lines;
        for (const QByteArray& line : text.split('\n'))
            if (--counts[line] < 0)
                lines.append(line.trimmed());
        return lines;
    };
    return {surplus(before, after), surplus(after, before)};
}

QStringList bundledFiles()
{
    return xmlFilesIn(UASMITH_NODESETS_DIR, QDirIterator::NoIteratorFlags);
}

QString sharedPath(const QString& relative)
{
    QString path = qEnvironmentVariable("UASMITH_SHARED", UASMITH_SHARED_DIR) + '/' + relative;
    if (!QFileInfo::exists(path))
        noteSkippedMaterial(path);
    return path;
}

QStringList dialectFiles()
{
    return xmlFilesIn(UASMITH_SOURCE_DIR "/tests/dialects", QDirIterator::NoIteratorFlags);
}

QStringList sampleFiles()
{
    return dialectFiles() + sharedFiles({});
}

QStringList sharedFiles(const QString& folder)
{
    return xmlFilesIn(sharedPath("nodesets/" + folder), QDirIterator::Subdirectories);
}

QString writeFile(const QTemporaryDir& folder, const QString& name, const QByteArray& bytes)
{
    const QString path = folder.filePath(name);
    QDir().mkpath(QFileInfo(path).path());
    writeBytes(path, bytes);
    return path;
}

QString schemaFaults(const QByteArray& xml, const QString& schema)
{
    const Run run = runProgram("xmllint", {"--noout", "--nonet", "--schema", schema, "-"}, xml);
    return run.status == 0 ? QString() : "xmllint: " + run.err;
}

Run runCli(const QStringList& arguments, const QByteArray& input)
{
    return runProgram(UASMITH_CLI, arguments, input);
}

QJsonObject runNodeOpcua(const QString& script, const QJsonObject& request)
{
    const QTemporaryDir folder;
    qputenv("NODE_PATH", UASMITH_BINARY_DIR "/interop/node_modules");
    const Run run = runProgram(UASMITH_BINARY_DIR "/interop/node",
                               {UASMITH_SOURCE_DIR "/tests/interop/" + script, folder.filePath("answer.json")},
                               QJsonDocument(request).toJson(), folder.path());
    if (run.status != 0) {
        qWarning("%s", qPrintable(run.out.right(1500) + run.err.right(1500)));
        throw Error(script + " failed");
    }
    return QJsonDocument::fromJson(readBytes(folder.filePath("answer.json"))).object();
}

std::optional<MemberChoices> concreteChoices(const AddressSpace& space, const MemberRow& row, Node type)
{
    MemberChoices choices;
    for (const MemberRow& member : memberRowsOf(space, row, type)) {
        if (!isRequired(space, {member.name, member.declarations}))
            continue;
        MemberChoice choice{member.name};
        const Node declared = typeDefinition(space, member.shown());
        if (space[declared].isAbstract && declared != ua::BaseVariableType) {
            const Nodes subtypes = withSubtypes(space, declared);
            const auto concrete = std::ranges::find_if(subtypes, [&](Node each) {
                return !space[each].isAbstract && std::ranges::all_of(member.declarations, [&](Node declaration) {
                    return isSubtypeOf(space, each, typeDefinition(space, declaration));
                });
            });
            if (concrete == subtypes.end())
                return std::nullopt;
            choice.type = *concrete;
        }
        const auto below = concreteChoices(space, member, choice.type);
        if (!below)
            return std::nullopt;
        choice.below = *below;
        if (choice.type != Node::None || !choice.below.empty())
            choices.push_back(choice);
    }
    return choices;
}

std::optional<NewNode> instanceOf(const AddressSpace& space, Node type)
{
    const bool isObject = space.classOf(type) == NodeClass::ObjectType;
    if (space[type].isAbstract || isInterface(space, type) ||
        (!isObject && space.classOf(type) != NodeClass::VariableType))
        return std::nullopt;
    const auto choices = concreteChoices(space, {}, type);
    if (!choices)
        return std::nullopt;
    return NewNode{.nodeClass = isObject ? NodeClass::Object : NodeClass::Variable,
                   .parent = ua::ObjectsFolder,
                   .name = "Instance",
                   .type = type,
                   .members = *choices};
}

} // namespace uasmith::test
