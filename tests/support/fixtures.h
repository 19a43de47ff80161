#pragma once

#include "model/document/document.h"
#include "model/operations/add_node.h"
#include "tests/support/registry.h"

#include <QJsonObject>
#include <QTemporaryDir>

namespace uasmith::test {

using DocumentPtr = std::unique_ptr<Document>;

inline const QString testUri = "urn:test";
inline const QString diUri = "http://opcfoundation.org/UA/DI/";
inline const QString bundledDi = UASMITH_NODESETS_DIR "/Opc.Ua.Di.NodeSet2.xml";

/// A NodeSet with the model urn:test at index 1 and the usual aliases around the given nodes.
QByteArray nodeSet(const QByteArray& nodes);
/// A NodeSet of ObjectTypes with the ids 1 to `length`, each a subtype of the one before.
QByteArray typeChain(int length, const QByteArray& firstSupertype);
DocumentPtr openNodes(const QByteArray& nodes);

/// Scripts in tests are written with ' for ", and without the outer brackets.
QByteArray scriptJson(const QString& edits);
/// Throws if an edit fails.
void edit(Document& document, const QString& edits);
/// The message if the edits fail; empty if they succeed.
QString refusalOf(Document& document, const QString& edits);
/// A new model with the edits applied.
DocumentPtr modelWith(const QString& edits, const QStringList& required = {});
/// PumpType with a mandatory analog Flow and an optional Property Tag, and an instance Pump1 that has both.
inline const QString pumpEdits = R"(
    {'op': 'add', 'class': 'ObjectType', 'parent': 'BaseObjectType', 'name': 'PumpType'},
    {'op': 'add', 'class': 'Variable', 'parent': 'PumpType', 'name': 'Flow', 'type': 'AnalogItemType',
     'dataType': 'Double', 'rule': 'Mandatory'},
    {'op': 'add', 'class': 'Property', 'parent': 'PumpType', 'name': 'Tag', 'dataType': 'String', 'rule': 'Optional'},
    {'op': 'add', 'class': 'Object', 'parent': 'Objects', 'name': 'Pump1', 'type': 'PumpType', 'optional': ['Tag']})";

Node at(const Document& document, const QString& path);
bool has(const Document& document, const QString& path);
/// The sorted paths of all that lies below a node.
QStringList pathsBelow(const Document& document, const QString& path);
QString valueText(const Document& document, const QString& path);
/// The sorted ids of the rules with findings, each once.
QStringList brokenRules(const Document& document, bool errorsOnly = false);

/// Everything that the edited file says, in a form that ignores order, indexes and spelling.
QStringList describeModel(const Model& model);
/// The first line in which two descriptions differ; empty if they do not.
QString firstDifference(const QStringList& left, const QStringList& right);

struct LineDiff {
    QByteArrayList removed;
    QByteArrayList added;
};
/// The lines, trimmed, that one text has more often than the other.
LineDiff diffLines(const QByteArray& before, const QByteArray& after);

QStringList bundledFiles();
/// Small files of our own, each written as some kind of tool writes NodeSets.
QStringList dialectFiles();
/// The files under nodesets/<folder> of the shared material; none if it is absent.
QStringList sharedFiles(const QString& folder);
/// The dialects and all shared NodeSets.
QStringList sampleFiles();
/// If there is nothing at the path, the test is reported as skipped.
QString sharedPath(const QString& relative);

QString writeFile(const QTemporaryDir& folder, const QString& name, const QByteArray& bytes);
/// xmllint's complaints; empty for a valid file.
QString schemaFaults(const QByteArray& xml, const QString& schema = UASMITH_NODESETS_DIR "/UANodeSet.xsd");

struct Run {
    int status = -1;
    QString out;
    QString err;
};
Run runProgram(const QString& program, const QStringList& arguments, const QByteArray& input = {},
               const QString& folder = {});
Run runCli(const QStringList& arguments, const QByteArray& input = {});
/// Runs a script of tests/interop on a request and gives its answer. Throws if it fails.
QJsonObject runNodeOpcua(const QString& script, const QJsonObject& request);

/// Choices that give every mandatory member of an abstract type some concrete subtype; nothing if one has none.
std::optional<MemberChoices> concreteChoices(const AddressSpace& space, const MemberRow& row, Node type);
/// An Object or Variable of the type below Objects, with such choices.
std::optional<NewNode> instanceOf(const AddressSpace& space, Node type);

} // namespace uasmith::test

#ifdef Q_OS_WIN
#define SKIP_ON_WINDOWS(reason) QSKIP(reason)
#else
#define SKIP_ON_WINDOWS(reason) static_cast<void>(reason)
#endif

#define VERIFY_CONTAINS(text, part)                                                                                    \
    do {                                                                                                               \
        const auto verifiedText = QString(text);                                                                       \
        QVERIFY2(verifiedText.contains(part), qPrintable("in: " + verifiedText.left(3000)));                           \
    } while (false)
