#include "model/check/check.h"
#include "model/formats/servers/bundle.h"
#include "model/repair/fixes.h"
#include "tests/support/case_folder.h"
#include "tests/support/leaf_texts.h"
#include "tests/support/registry.h"

#include <random>

namespace uasmith::test {

/// Ill-formed XML is reported when it is read, and is never written.
class WellFormedTest : public QObject {
    Q_OBJECT
private slots:
    void illFormedInputIsReportedAndNeverPassedOn_data();
    void illFormedInputIsReportedAndNeverPassedOn();
    void whateverXmllintRefusesIsReported();
    void aDoctypeIsWellFormedButItsEntitiesAreNotExpanded();
    void typedXmlIsRefusedUnlessWellFormed();
    void theGateRefusesWhatAnyOperationStores();
    void aSaveThatTheStrictParserRefusesLeavesTheOldFile();
    void fieldNamesBecomeLegalAndUniqueXmlNames();
    void aNameOutsideTheCodePageConvertsTheFile();
    void anIllFormedRequiredModelIsExportedCorrected();
    void controlCharactersNeverReachTheTerminal();
};

void WellFormedTest::illFormedInputIsReportedAndNeverPassedOn_data()
{
    QTest::addColumn<QString>("folder");
    QTest::addColumn<QString>("file");
    QTest::addColumn<QString>("finding");
    const QString lapses = "other-unnoticed-lapses";
    QTest::newRow("]]>") << lapses << "a.xml" << "a.xml:5: error: The XML is not well-formed: text may not hold ]]>";
    QTest::newRow("repeated") << lapses << "b.xml"
                              << "b.xml:5: error: The XML is not well-formed: the attribute Locale is given twice";
    QTest::newRow("prefix") << lapses << "c.xml"
                            << "c.xml:5: error: The XML is not well-formed: the prefix v is not declared";
    QTest::newRow("U+FFFF") << lapses << "d.xml"
                            << "d.xml:5: error: The XML is not well-formed: XML does not allow the characters U+FFFE";
    QTest::newRow("label") << lapses << "e.xml"
                           << "e.xml:1: error: The XML declaration names the encoding utf-16, but the text is UTF-8";
    QTest::newRow("unknown") << lapses << "f.xml"
                             << "f.xml:1: error: The XML declaration names the encoding no-such-encoding";
    QTest::newRow("comment") << lapses << "g.xml"
                             << "g.xml:5: error: The XML is not well-formed: a comment may not hold --";
    QTest::newRow("escape") << "illegal-character-reference" << "m.xml"
                            << "stands for a character that XML does not allow";
    QTest::newRow("zero") << "zero-reference-cuts-text" << "m.xml" << "&#0; stands for a character";
}

void WellFormedTest::illFormedInputIsReportedAndNeverPassedOn()
{
    QFETCH(QString, folder);
    QFETCH(QString, file);
    QFETCH(QString, finding);
    const CaseFolder here(folder);
    QVERIFY(!xmlFaults(here.read(file)).isEmpty());
    const Run check = here.run("check " + file);
    QCOMPARE(check.status, 1);
    VERIFY_CONTAINS(check.out, finding);
    QCOMPARE(xmlFaults(here.exported(file)), "");
    if (folder == "zero-reference-cuts-text")
        QCOMPARE(bareValue(here.exported()), "<String>left&amp;#0;right</String>");

    // The fault does not stand in the way of a save, even of the node that has it, and its fix leaves a well-formed
    // file.
    const DocumentPtr document = Document::open(here.path(file));
    edit(*document, "{'op': 'set', 'node': 'Objects/Box', 'attribute': 'Documentation', 'value': 'x'}");
    document->save(here.path(file));
    document->apply({}, fixing(checkAll(document->model()).at(0)));
    document->save(here.path(file));
    QCOMPARE(xmlFaults(here.read(file)), "");
    QCOMPARE(here.run("check " + file).status, 0);
}

void WellFormedTest::whateverXmllintRefusesIsReported()
{
    const QByteArray whole = CaseFolder("space-between-parts").read("m.xml");
    const QByteArrayList pieces{"<",
                                ">",
                                "&",
                                "&#1;",
                                "&#xD800;",
                                "&#x110000;",
                                "&#;",
                                "&x;",
                                "]]>",
                                "--",
                                "\"",
                                "'",
                                "=",
                                ":",
                                " ",
                                "/",
                                "?",
                                "!",
                                "1",
                                "µ",
                                "\xEF\xBF\xBE",
                                "\x02",
                                "\xC3",
                                " a=\"1\" a=\"2\"",
                                " q:a=\"1\"",
                                " xmlns:q=\"\"",
                                " xmlns:xml=\"urn:x\"",
                                "<?xml?>",
                                "<?1?>",
                                "<![CDATA[",
                                "<!DOCTYPE x>",
                                "<a:b:c/>"};
    std::mt19937 random(7);
    int refused = 0;
    for (int attempt = 0; attempt < 400; ++attempt) {
        QByteArray text = whole;
        // Half of them in the declaration and the root, or at a tag, where most of the syntax is.
        qsizetype place = qsizetype(random() % std::size_t(attempt % 4 == 0 ? 60 : text.size()));
        if (attempt % 4 == 1)
            place = text.indexOf('>', place) + qsizetype(random() % 2);
        const QByteArray& piece = pieces[qsizetype(random() % std::size_t(pieces.size()))];
        text.insert(std::max<qsizetype>(place, 0), piece);
        if (xmlFaults(text).isEmpty())
            continue;
        ++refused;
        try {
            const DocumentPtr document = Document::fromBytes(text);
            const auto isAboutXml = [](const ReadNote& note) {
                return note.concernsSyntax() || note.kind == ReadNote::Kind::XmlNamespace;
            };
            QVERIFY2(std::ranges::any_of(document->model().file().notes, isAboutXml),
                     text.mid(std::max<qsizetype>(0, place - 30), 70));
        } catch (const FileError& error) {
            QVERIFY(error.position().line > 0);
        }
    }
    QVERIFY(refused > 200);
}

void WellFormedTest::aDoctypeIsWellFormedButItsEntitiesAreNotExpanded()
{
    QCOMPARE(CaseFolder("doctype-with-bracket").run("check m.xml").status, 0);
    const Run run = CaseFolder("declared-entity").run("check m.xml");
    VERIFY_CONTAINS(run.out, "m.xml:6: error: Entities are not expanded, so &co; is read as it stands. [xml-entity]");
    QVERIFY(!run.out.contains("well-formed"));
}

void WellFormedTest::typedXmlIsRefusedUnlessWellFormed()
{
    for (const char* name : {"typed-xml-unopenable", "typed-xml-repeated-attribute"}) {
        const CaseFolder here(name);
        const QByteArray before = here.read("m.xml");
        const Run run = here.run("edit m.xml --script e.json");
        QCOMPARE(run.status, 1);
        VERIFY_CONTAINS(run.err, "not well-formed");
        QCOMPARE(here.read("m.xml"), before);
    }
    const CaseFolder here("typed-xml-takes-nodeset-namespace");
    QCOMPARE(here.edit("{'op': 'set', 'node': 'ns=1;i=2', 'attribute': 'Value', 'value': '<v:a/>'}").status, 1);
    QCOMPARE(here.run("edit m.xml --script e.json").status, 0);
    VERIFY_CONTAINS(here.read("m.xml"), R"(<Setup xmlns=""><Speed>3</Speed></Setup>)");
    VERIFY_CONTAINS(here.exported(), R"(<Setup xmlns=""><Speed>3</Speed></Setup>)");
}

void WellFormedTest::theGateRefusesWhatAnyOperationStores()
{
    const DocumentPtr document = modelWith(pumpEdits);
    const Node flow = at(*document, "PumpType/Flow");
    const std::vector<std::function<void(Transaction&)>> edits{
        [=](Transaction& each) { each.set(flow, Attribute::Documentation, QString("bell\a")); },
        [=](Transaction& each) { each.setValue(flow, XmlValue{.name = "Double", .children = {{"m³"}}}); },
        [=](Transaction& each) {
            each.setValue(flow, XmlValue{.name = "XmlElement", .text = "<a>", .isMarkup = true});
        },
        [=](Transaction& each) {
            each.renumber(flow, each.makeId(each.model().ownNamespace, {IdKind::String, 0, "\x01"}));
        },
        [=](Transaction& each) { each.setUri(each.model().ownNamespace, "urn:\uFFFF"); }};
    for (const auto& change : edits) {
        VERIFY_CONTAINS(document->refusalReason([&](Transaction& transaction) {
            change(transaction);
            return Node::None;
        }),
                        "XML");
    }
}

void WellFormedTest::aSaveThatTheStrictParserRefusesLeavesTheOldFile()
{
    const CaseFolder here("other-unnoticed-lapses");
    const QByteArray before = here.read("a.xml");
    const DocumentPtr document = Document::open(here.path("a.xml"));
    // Behind the gate's back, as a fault of ours would, and in a node that is ill-formed already.
    auto& model = const_cast<Model&>(document->model());
    const Node box = at(*document, "Objects/Box");
    NodeData data = model.space[box];
    model.touched.emplace(box, data);
    data.set(Attribute::Documentation, QString("bell\a"), model.space.strings());
    model.space.swapData(box, data);
    QVERIFY_THROWS_EXCEPTION(Error, document->save(here.path("a.xml")));
    QCOMPARE(here.read("a.xml"), before);
    QVERIFY_THROWS_EXCEPTION(Error, makeBundle(*document));
}

void WellFormedTest::fieldNamesBecomeLegalAndUniqueXmlNames()
{
    const CaseFolder illegal("field-name-not-xml-name");
    QCOMPARE(illegal.run("edit m.xml --script e.json").status, 0);
    QCOMPARE(xmlFaults(illegal.read("m.xml")), "");
    QCOMPARE(bareValue(illegal.exported()),
             "<SampleDataType><Size__m>1.5</Size__m><Volume_m_>2.5</Volume_m_></SampleDataType>");
    illegal.write("old.xml", illegal.read("m.xml").replace("Size__m", "Size_µm"));
    VERIFY_CONTAINS(illegal.run("check old.xml").out,
                    "do not allow the name t:Size_µm, which is read as t:Size__m. [xml-not-well-formed]");

    const CaseFolder alike("names-collide");
    QCOMPARE(alike.run("edit m.xml --script e.json").status, 0);
    const QString distinct = "<SampleDataType><Max_Speed_2>1.5</Max_Speed_2><Max_Speed>2.5</Max_Speed><温度__1_>3.5</"
                             "温度__1_><_XmlText>4.5</_XmlText></SampleDataType>";
    QCOMPARE(bareValue(alike.exported()), distinct);
    // As version 0.1.0 stored it.
    alike.write("old.xml", alike.read("m.xml").replace("Max_Speed_2", "Max_Speed").replace("_XmlText", "XmlText"));
    QCOMPARE(alike.run("check old.xml").status, 0);
    QCOMPARE(bareValue(alike.exported("old.xml")), distinct);

    const CaseFolder trip("field-names-collide");
    QCOMPARE(trip.run("edit empty.xml --script make.json -o m.xml").status, 0);
    QCOMPARE(trip.run("edit m.xml --script rename.json").status, 0);
    QCOMPARE(bareValue(trip.exported(), "1:Trip\""), "<LimitsDataType><I_>5</I_><I__2>600</I__2></LimitsDataType>");
    QCOMPARE(trip.read("out/Types.xsd").count("complexType name=\"Tag_A_DataType\""), 1);
    QCOMPARE(trip.read("out/Types.xsd").count("complexType name=\"Tag_A_DataType_2\""), 1);
}

void WellFormedTest::aNameOutsideTheCodePageConvertsTheFile()
{
    const CaseFolder here("field-name-outside-code-page");
    const Run run = here.run("edit m.xml --script e.json");
    QCOMPARE(run.status, 0);
    VERIFY_CONTAINS(run.err, "will be saved as UTF-8");
    QCOMPARE(xmlFaults(here.read("m.xml")), "");
    QCOMPARE(bareValue(here.read("m.xml")), "<SampleDataType><Přítok>1.5</Přítok></SampleDataType>");
    QCOMPARE(here.run("check m.xml").status, 0);
}

void WellFormedTest::anIllFormedRequiredModelIsExportedCorrected()
{
    const CaseFolder here("other-unnoticed-lapses");
    QDir().mkdir(here.path("own"));
    QCOMPARE(here.run("new urn:own -o own/m.xml --library . --require http://example.org/Specs/").status, 0);
    QCOMPARE(here.run("export own/m.xml --library . -o out").status, 0);
    QCOMPARE(xmlFaults(here.read("out/a.xml")), "");
}

void WellFormedTest::controlCharactersNeverReachTheTerminal()
{
    const CaseFolder here("hard-link");
    here.write("n.xml", here.read("m.xml").replace("1:Box\"", "1: B\x1B[2J&#27;\u009B\x7F\u202Ex\""));
    const QRegularExpression control(R"([\x00-\x08\x0B-\x1F\x7F-\x9F\x{202E}])");
    for (const char* command :
         {"check n.xml", "check n.xml --format json", "diff m.xml n.xml", "diff m.xml n.xml --format json"}) {
        const Run run = here.run(command);
        VERIFY_CONTAINS(run.out, "\\u009B");
        QVERIFY2(!(run.out + run.err).contains(control), command);
    }
}

UASMITH_TEST(well_formed, WellFormedTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "well_formed_test.moc"
#endif
