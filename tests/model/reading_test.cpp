#include "model/base/encodings.h"
#include "model/check/check.h"
#include "model/repair/fixes.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "tests/support/fixtures.h"

namespace uasmith::test {

class ReadingTest : public QObject {
    Q_OBJECT

private slots:
    void readsEveryClassAndAttribute();
    void mergesReferencesFromEitherEnd();
    void toleratesAndReports_data();
    void toleratesAndReports();
    void fixesMakeATutorialsSnippetStandard();
    void keepsBothNodesOfADuplicateId();
    void aDeclaredAliasWins();
    void aFileThatCountsFromZeroIsReadAsMeant();
    void readsAndKeepsEncodings_data();
    void readsAndKeepsEncodings();
    void namesTheCauseAndThePlace_data();
    void namesTheCauseAndThePlace();
};

namespace {

const QByteArray everyClass = R"(
  <UAObject NodeId="ns=1;i=1" BrowseName="1:O" EventNotifier="5" WriteMask="3" UserWriteMask="1" SymbolicName="Sym"
            ReleaseStatus="Draft" AccessRestrictions="2" HasNoPermissions="true" DesignToolOnly="true" ParentNodeId="i=85">
    <DisplayName Locale="en">Thing</DisplayName><DisplayName Locale="de">Ding</DisplayName>
    <Description>a &lt; b<![CDATA[ & c]]></Description>
    <Category>One</Category><Category>Two</Category><Documentation>doc</Documentation>
    <References><Reference ReferenceType="Organizes" IsForward="false">i=85</Reference></References>
    <RolePermissions><RolePermission Permissions="7">i=15644</RolePermission></RolePermissions>
  </UAObject>
  <UAVariable NodeId="ns=1;s=a;b=c" BrowseName="1:V:1" DataType="Double" ValueRank="2" ArrayDimensions="2,0" AccessLevel="771"
              UserAccessLevel="3" MinimumSamplingInterval="0.5" Historizing="1">
    <Translation><Text Locale="de">x</Text></Translation><Translation><Field Name="F"><Text>y</Text></Field></Translation>
  </UAVariable>
  <UAMethod NodeId="ns=1;g=09087E75-8E5E-499B-954F-F2A9603DB28A" BrowseName="M" Executable="false" UserExecutable="false" MethodDeclarationId="i=11492">
    <ArgumentDescription><Name>In</Name><Description Locale="de">Ein</Description></ArgumentDescription>
  </UAMethod>
  <UAView NodeId="ns=1;b=AQID" BrowseName="1:W" ContainsNoLoops="true"/>
  <UAObjectType NodeId="nsu=urn:test;i=5" BrowseName="1:OT" IsAbstract="true"/>
  <UAVariableType NodeId=" ns=1;i=6 " BrowseName="1:VT" DataType="i=9"><Value><uax:UInt64>18446744073709551615</uax:UInt64></Value></UAVariableType>
  <UADataType NodeId="ns=1;i=7" BrowseName="1:DT" Purpose="ServicesOnly">
    <Definition Name="1:DT" IsUnion="true"><Field Name="A" DataType="Double" ValueRank="1" ArrayDimensions="3" MaxStringLength="9" IsOptional="true" AllowSubTypes="true" Value="4"><Description>d</Description></Field></Definition>
  </UADataType>
  <UAReferenceType NodeId="ns=1;i=8" BrowseName="1:RT" Symmetric="true"><InverseName>Back</InverseName></UAReferenceType>)";

QString readingError(const QByteArray& bytes)
{
    try {
        Document::fromBytes(bytes);
        return "no error";
    } catch (const FileError& error) {
        return error.message();
    }
}

} // namespace

void ReadingTest::readsEveryClassAndAttribute()
{
    const DocumentPtr document = openNodes(everyClass);
    const AddressSpace& space = document->space();
    QCOMPARE(space.ownNodes().size(), 8U);
    const auto is = [&](const char* id, Attribute attribute, const AttributeValue& expected) {
        return space.attribute(at(*document, id), attribute) == expected;
    };
    using A = Attribute;
    const char* object = "ns=1;i=1";
    QVERIFY(is(object, A::DisplayName, LocalizedTexts{{"en", "Thing"}, {"de", "Ding"}}));
    QVERIFY(is(object, A::Description, LocalizedTexts{{"", "a < b & c"}}));
    QVERIFY(is(object, A::Category, QStringList{"One", "Two"}) && is(object, A::Documentation, QString("doc")));
    QVERIFY(is(object, A::EventNotifier, 5L) && is(object, A::WriteMask, 3L) && is(object, A::UserWriteMask, 1L));
    QVERIFY(is(object, A::SymbolicName, QString("Sym")) && is(object, A::ReleaseStatus, QString("Draft")));
    QVERIFY(is(object, A::AccessRestrictions, 2L) && is(object, A::HasNoPermissions, true) &&
            is(object, A::DesignToolOnly, true));
    QVERIFY(is(object, A::ParentNodeId, ua::ObjectsFolder));
    QVERIFY(is(object, A::RolePermissions, RolePermissions{{at(*document, "i=15644"), 7}}));
    const char* variable = "ns=1;s=a;b=c";
    QCOMPARE(nodeName(space, at(*document, variable)), "V:1");
    QVERIFY(is(variable, A::DataType, ua::Double) && is(variable, A::ValueRank, 2L) &&
            is(variable, A::ArrayDimensions, Dimensions{2, 0}));
    QVERIFY(is(variable, A::AccessLevel, 771L) && is(variable, A::UserAccessLevel, 3L));
    QVERIFY(is(variable, A::MinimumSamplingInterval, 0.5) && is(variable, A::Historizing, true));
    QVERIFY(is(variable, A::Translation, Translations{{{{"de", "x"}}}, {{}, {{"F", {{"", "y"}}}}}}));
    const char* method = "ns=1;g=09087e75-8e5e-499b-954f-f2a9603db28a";
    QVERIFY(is(method, A::Executable, false) && is(method, A::UserExecutable, false));
    QVERIFY(is(method, A::MethodDeclarationId, at(*document, "i=11492")));
    QVERIFY(is(method, A::ArgumentDescription, ArgumentDescriptions{{"In", {{"de", "Ein"}}}}));
    QVERIFY(is("ns=1;b=AQID", A::ContainsNoLoops, true) && is("ns=1;i=5", A::IsAbstract, true));
    QCOMPARE(valueText(*document, "VT"), "18446744073709551615");
    const DataTypeField field{"A", {}, {}, {{"", "d"}}, ua::Double, 1, {3}, 9, 4, true, true};
    QVERIFY(
        is("DT", A::Definition, OptionalDefinition({space[at(*document, "DT")].browseName, {}, true, false, {field}})));
    QVERIFY(is("DT", A::Purpose, QString("ServicesOnly")));
    QVERIFY(is("RT", A::Symmetric, true) && is("RT", A::InverseName, LocalizedTexts{{"", "Back"}}));
}

void ReadingTest::mergesReferencesFromEitherEnd()
{
    const DocumentPtr document = openNodes(R"(
  <UAObject NodeId="ns=1;i=1" BrowseName="1:P"><References>
    <Reference ReferenceType="HasComponent">ns=1;i=2</Reference><Reference ReferenceType="ns=0;i=47">ns=1;i=4</Reference>
  </References></UAObject>
  <UAObject NodeId="ns=1;i=2" BrowseName="1:OnParent"/>
  <UAObject NodeId="ns=1;i=3" BrowseName="1:OnChild"><References><Reference ReferenceType="i=47" IsForward="0">ns=1;i=1</Reference></References></UAObject>
  <UAObject NodeId="ns=1;i=4" BrowseName="1:OnBoth"><References><Reference ReferenceType="i=47" IsForward="false">nsu=urn:test;i=1</Reference></References></UAObject>
  <UAObject NodeId="ns=1;i=5" BrowseName="1:OnlyHinted" ParentNodeId="ns=1;i=1"/>)");
    QCOMPARE(pathsBelow(*document, "ns=1;i=1"), QStringList({"OnBoth", "OnChild", "OnParent"}));
    QCOMPARE(document->space().referencesOf(at(*document, "ns=1;i=1")).size(), 3U);
}

void ReadingTest::toleratesAndReports_data()
{
    QTest::addColumn<QByteArray>("bytes");
    QTest::addColumn<QString>("rule");
    const QByteArray node =
        R"(<UAObjectType NodeId="ns=1;i=1" BrowseName="1:AType"><References><Reference ReferenceType="i=45" IsForward="false">i=58</Reference></References></UAObjectType>)";
    const auto with = [&](const char* from, const char* to) { return nodeSet(node).replace(from, to); };
    QTest::newRow("text before the root")
        << "This XML file has no style.\n" + nodeSet(node).mid(39) << "xml-not-well-formed";
    QTest::newRow("late declaration") << nodeSet("<?xml version=\"1.0\"?>" + node) << "xml-not-well-formed";
    QTest::newRow("bare ampersand") << with("<References>", "<Description>A & B</Description><References>")
                                    << "xml-not-well-formed";
    QTest::newRow("wrapper") << nodeSet("<data>" + node + "</data>") << "xml-unknown-element";
    QTest::newRow("root namespace") << with("2011/03/UANodeSet.xsd", "2008/02/Types.xsd") << "xml-namespace";
    QTest::newRow("no root") << node << "xml-namespace";
    QTest::newRow("undeclared alias") << with(">i=58<", ">BaseObjectType<") << "alias-undeclared";
    QTest::newRow("index beyond the table") << with("ns=1;i=1", "ns=3;i=1") << "namespace-index-unknown";
    QTest::newRow("malformed id") << with("ns=1;i=1", "ns=1;i=2x") << "nodeid-invalid";
    QTest::newRow("malformed flag") << with("BrowseName=", "IsAbstract=\"maybe\" BrowseName=")
                                    << "xml-attribute-malformed";
    QTest::newRow("core listed") << with("<Uri>", "<Uri>http://opcfoundation.org/UA/</Uri><Uri>") << "core-uri-listed";
    QTest::newRow("code page undeclared")
        << with("<References>", "<Description>\xE4</Description><References>") << "xml-encoding";
}

void ReadingTest::toleratesAndReports()
{
    QFETCH(QByteArray, bytes);
    QFETCH(QString, rule);
    const DocumentPtr document = Document::fromBytes(bytes);
    QCOMPARE(document->space().supertype(at(*document, "AType")), ua::BaseObjectType);
    VERIFY_CONTAINS(brokenRules(*document).join(' '), rule);
    QCOMPARE(document->bytes(), bytes);
}

void ReadingTest::fixesMakeATutorialsSnippetStandard()
{
    QByteArrayList files{R"(<!-- Kept. -->
<p:UAVariableType p:NodeId="ns=1;i=7" p:BrowseName="1:TallyType" p:DataType="Int32">
  <p:References><p:Reference p:ReferenceType="HasSubtype" p:IsForward="false">i=63</p:Reference></p:References>
  <p:Value><x:Int32>5</x:Int32></p:Value>
</p:UAVariableType>)"};
    for (const QString& path : sharedFiles("forms"))
        files.append(readBytes(path));
    for (const QByteArray& bytes : files) {
        const DocumentPtr document = Document::fromBytes(bytes);
        const Node type = document->space().ownNodes().at(0);
        const QString name = toQt(document->space().nameOf(type));
        const auto fixOne = [&document](const Finding& finding) {
            return finding.rule->severity != Severity::Advice && !fixesFor(document->model(), finding).empty() &&
                   document->tryApply(fixing(finding));
        };
        for (int round = 0; round < 20 && std::ranges::any_of(checkAll(document->model()), fixOne);)
            ++round;
        QCOMPARE(schemaFaults(document->bytes()), "");
        const DocumentPtr fixed = Document::fromBytes(document->bytes());
        QCOMPARE(brokenRules(*fixed, true), QStringList());
        QCOMPARE(valueText(*fixed, name), valueText(*Document::fromBytes(bytes), name));
        QVERIFY(document->bytes().contains("<!-- "));
    }
}

void ReadingTest::keepsBothNodesOfADuplicateId()
{
    const DocumentPtr document =
        openNodes(R"(<UAObject NodeId="ns=1;i=1" BrowseName="1:A"/><UAObject NodeId="ns=1;i=1" BrowseName="1:B"/>)");
    QCOMPARE(document->space().ownNodes().size(), 2U);
    QVERIFY(brokenRules(*document).contains("nodeid-duplicate"));
}

void ReadingTest::aDeclaredAliasWins()
{
    const DocumentPtr document = Document::fromBytes(
        nodeSet(R"(<UAVariable NodeId="ns=1;i=1" BrowseName="1:V" DataType="Double"/>)").replace(">i=11<", ">i=12<"));
    QCOMPARE(document->space()[at(*document, "ns=1;i=1")].dataType, ua::String);
}

void ReadingTest::aFileThatCountsFromZeroIsReadAsMeant()
{
    const DocumentPtr document = Document::fromBytes(
        nodeSet(R"(<UAObject NodeId="ns=2;i=1" BrowseName="2:A"/>)")
            .replace("<Uri>",
                     "<Uri>http://opcfoundation.org/UA/</Uri><Uri>http://opcfoundation.org/UA/DI/</Uri><Uri>"));
    QVERIFY(has(*document, "nsu=urn:test;i=1"));
}

void ReadingTest::readsAndKeepsEncodings_data()
{
    QTest::addColumn<QByteArray>("encoding");
    QTest::addColumn<QString>("start");
    QTest::newRow("UTF-8 with mark") << QByteArray("UTF-8") << QString(QChar(0xFEFF));
    QTest::newRow("UTF-16 with mark") << QByteArray("UTF-16LE") << QString(QChar(0xFEFF));
    QTest::newRow("UTF-16 without") << QByteArray("UTF-16BE") << QString();
    QTest::newRow("UTF-32") << QByteArray("UTF-32LE") << QString(QChar(0xFEFF));
    QTest::newRow("Latin-1") << QByteArray("ISO-8859-1") << QString();
    QTest::newRow("Windows") << QByteArray("windows-1252") << QString();
}

void ReadingTest::readsAndKeepsEncodings()
{
    QFETCH(QByteArray, encoding);
    QFETCH(QString, start);
    const QString text =
        QString::fromUtf8(nodeSet(R"(<UAObject NodeId="ns=1;i=1" BrowseName="1:Größe"/>)").replace("utf-8", encoding));
    const QByteArray bytes = encodeTo(encoding, start + text);
    const DocumentPtr document = Document::fromBytes(bytes);
    QCOMPARE(nodeName(document->space(), at(*document, "ns=1;i=1")), "Größe");
    QCOMPARE(document->bytes(), bytes);
    edit(*document, "{'op': 'set', 'node': 'ns=1;i=1', 'attribute': 'BrowseName', 'value': 'Ω😀ä'}");
    const DocumentPtr again = Document::fromBytes(document->bytes());
    QCOMPARE(nodeName(again->space(), at(*again, "ns=1;i=1")), "Ω😀ä");
    QVERIFY(document->bytes().startsWith(bytes.left(60)));
}

void ReadingTest::namesTheCauseAndThePlace_data()
{
    QTest::addColumn<QByteArray>("bytes");
    QTest::addColumn<QString>("expected");
    const auto row = [](const char* name, const QByteArray& bytes, const char* expected) {
        QTest::newRow(name) << bytes << expected;
    };
    row("mismatch", "<UANodeSet>\n<UAObject>\n <References>\n </UAObject>",
        "line 4, column 2: The XML is not well-formed: </UAObject> comes while <References> from line 3");
    row("cut off", "<UANodeSet>\n<UAObject NodeId='i=1'>",
        "line 2, column 24: The XML is not well-formed: the file ends while <UAObject>");
    row("quote", "<UANodeSet>\n<UAObject NodeId=\"i=1>\n<a/>",
        "line 3, column 1: The XML is not well-formed: an attribute of <UAObject> lacks its closing quote");
    row("unquoted", "<UANodeSet>\n<UAObject NodeId=5/></UANodeSet>",
        "line 2, column 18: The XML is not well-formed: attributes are written");

    row("conflict", "<UANodeSet>\n<<<<<<< HEAD\n</UANodeSet>",
        "line 2, column 1: The XML is not well-formed: here is an unresolved merge conflict");
    row("comment", "<UANodeSet><!-- ä", "never ends");
    row("two roots", "<UANodeSet/>\n<UANodeSet/>", "line 2, column 1");
    row("empty", "", "The file is empty");
    row("text", "404: Not Found", "holds no XML element");
    row("html", "<!DOCTYPE html>\n<html><br></html>", "HTML page");
    row("design", "<opc:ModelDesign/>", "ModelDesign");
    row("nesting", "<UANodeSet>" + QByteArray("<a>").repeated(100000), "nested deeper");
}

void ReadingTest::namesTheCauseAndThePlace()
{
    QFETCH(QByteArray, bytes);
    QFETCH(QString, expected);
    VERIFY_CONTAINS(readingError(bytes), expected);
}

UASMITH_TEST(reading, ReadingTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "reading_test.moc"
#endif
