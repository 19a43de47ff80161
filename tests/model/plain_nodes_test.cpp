#include "model/nodeset/plain_nodes.h"
#include "model/nodeset/reader.h"
#include "tests/support/fixtures.h"

#include <QRegularExpression>

#include <random>

namespace uasmith::test {

/// The quick way of reading is judged by the general one, which pugixml does.
class PlainNodesTest : public QObject {
    Q_OBJECT

private slots:
    void everyFileIsReadAlikeEitherWay();
    void damagedTextIsReadOrRefusedAlikeEitherWay();
    void whatOnlyLooksLikeANodeIsNone();
    void whatFollowsTheFirstNodesIsNotMissed();
    void aRepeatedValueIsReadLikeItsFirst();
};

namespace {

/// A node with apostrophes around its NodeId is not plain. Every offset stays the same.
QByteArray withoutPlainNodes(const QByteArray& bytes)
{
    static const QRegularExpression id(R"re((<UA\w+(?:\s+\w+="[^"<]*")*?\s+NodeId=)"([^"'<]*)")re");
    return QString::fromLatin1(bytes).replace(id, R"(\1'\2')").toLatin1();
}

std::size_t plainNodeCount(const QByteArray& bytes)
{
    std::size_t count = 0;
    for (const PlainStretch& stretch : findPlainNodes(SourceText("file", bytes)))
        count += stretch.nodes.size();
    return count;
}

/// All that reading the file alone gives, with the handles, or else the error. With a size of stretches, nodes are read
/// while the file is still scanned.
QStringList readingOf(const QByteArray& bytes, std::optional<std::size_t> stretchSize = {})
{
    const auto noNames = [](std::string_view) { return std::nullopt; };
    auto read = std::make_unique<Model>();
    try {
        if (stretchSize)
            read = readEditedFile(SourceText("file", bytes), noNames, *stretchSize);
        else
            readFile(*read, SourceText("file", bytes), noNames);
    } catch (const FileError& error) {
        return {error.message()};
    }
    const Model& model = *read;
    QStringList lines = describeModel(model);
    const AddressSpace& space = model.space;
    for (std::uint32_t handle = 0; handle < space.handleCount(); ++handle) {
        const NodeData& data = space[Node(handle)];
        QString line = space.portableId(Node(handle)) +
                       QString(" %1 %2 %3").arg(data.source.begin).arg(data.source.end).arg(data.valueOffset);
        for (const AttributeInfo& info : allAttributes())
            line += !info.isElement() && data.statedDefaults.has(info.attribute) ? " " + toQt(info.name) : "";
        for (const Reference& reference : space.referencesOf(Node(handle)))
            line += QString(" %1>%2").arg(uint(reference.source)).arg(uint(reference.target));
        lines.append(line);
    }
    for (const ReadNote& note : model.file().notes)
        lines.append(note.message + QString(" %1 %2").arg(note.offset).arg(note.nodes.size()));
    return lines << QString::number(model.header.namespaces.size());
}

const QByteArray plainSample = R"(
<UAObject NodeId="ns=1;i=1" BrowseName="1:Box" EventNotifier="0"><DisplayName Locale="de">Kiste</DisplayName>
<Description>A box[1].</Description><References><Reference IsForward="false" ReferenceType="Organizes">i=85</Reference>
<Reference ReferenceType="i=47">ns=1;s=Size</Reference></References>
<Extensions><Extension><t:Tag xmlns:t="urn:t" a="1" b="2">x &amp; y</t:Tag></Extension></Extensions></UAObject>
<UAVariable BrowseName="1:Size" NodeId="ns=1;s=Size" ParentNodeId="ns=1;i=1" DataType="i=24" AccessLevel="3">
<DisplayName>Size</DisplayName><Value><uax:NodeId><uax:Identifier>ns=1;i=7</uax:Identifier></uax:NodeId></Value></UAVariable>
<UAVariable NodeId="ns=1;i=3" BrowseName="1:Name" DataType="i=12"><Value> <uax:String>a b</uax:String> </Value></UAVariable>
<UAObjectType NodeId="ns=1;i=4" BrowseName="1:BoxType" IsAbstract="true"/>
)";

} // namespace

void PlainNodesTest::everyFileIsReadAlikeEitherWay()
{
    std::size_t plain = 0;
    std::size_t left = 0;
    for (const QString& path : sampleFiles() + QStringList{bundledDi}) {
        const QByteArray bytes = readBytes(path);
        const QByteArray general = withoutPlainNodes(bytes);
        plain += plainNodeCount(bytes);
        left += plainNodeCount(general);
        const QStringList expected = readingOf(general);
        QCOMPARE(path + firstDifference(readingOf(bytes), expected), path);
        QCOMPARE(path + firstDifference(readingOf(bytes, 3000), expected), path);
    }
    QCOMPARE_GT(plain, 200U);
    QCOMPARE_LT(left * 100, plain);
}

void PlainNodesTest::damagedTextIsReadOrRefusedAlikeEitherWay()
{
    QCOMPARE(plainNodeCount(nodeSet(plainSample)), 4U);
    const QByteArray general = withoutPlainNodes(plainSample);
    QCOMPARE(plainNodeCount(nodeSet(general)), 0U);
    const QByteArrayList insertions{"<",
                                    ">",
                                    "&",
                                    "&lt;",
                                    "&#65;",
                                    "]]>",
                                    " ",
                                    "\t",
                                    "\r\n",
                                    "\x01",
                                    "9",
                                    "99999999999",
                                    "x:",
                                    ":",
                                    "/",
                                    "=",
                                    "<a/>",
                                    "<!-- -->",
                                    "<![CDATA[b]]>",
                                    " a=\"1\"",
                                    " xmlns:uax=\"\"",
                                    " xmlns:uax=\"urn:other\"",
                                    " BrowseName=\"b\"",
                                    "\xEF\xBF\xBF",
                                    "\xC3\xA4",
                                    ""};
    std::mt19937 random(1); // NOLINT(cert-msc32-c,cert-msc51-cpp): each run tries the same.
    for (int round = 0; round < 4000; ++round) {
        const auto place = qsizetype(random() % std::size_t(plainSample.size() - 1));
        const QByteArray& inserted = insertions[qsizetype(random() % std::size_t(insertions.size()))];
        const qsizetype removed = inserted.isEmpty() || random() % 4 == 0 ? 1 : 0;
        const QByteArray damaged = nodeSet(QByteArray(plainSample).replace(place, removed, inserted));
        const QString difference =
            firstDifference(readingOf(damaged, 200 + random() % 2000), readingOf(withoutPlainNodes(damaged)));
        QVERIFY2(difference.isEmpty(), qPrintable(difference + "\nin " + damaged.mid(damaged.indexOf("<UAObject "))));
    }
}

void PlainNodesTest::whatOnlyLooksLikeANodeIsNone()
{
    const auto node = [](int number) {
        return QString(R"(<UAObject NodeId="ns=1;i=%1" BrowseName="1:N%1"/>)").arg(number).toUtf8();
    };
    QByteArray many; // More than one stretch.
    for (int number = 100; number < 30'000; ++number)
        many += node(number);
    const DocumentPtr document = openNodes(node(1) + "<!--" + many + "-->" + node(2) +
                                           R"(<UAObject NodeId="ns=1;i=3" BrowseName="1:N3"><Extensions>)" + many +
                                           "</Extensions></UAObject>" + node(4) + "<![CDATA[" + many + "]]>");
    QCOMPARE(document->space().ownNodes().size(), 4U);
}

void PlainNodesTest::whatFollowsTheFirstNodesIsNotMissed()
{
    const QByteArray user = R"(<UAVariable NodeId="ns=1;i=9" BrowseName="1:Late" DataType="Mine"/>)";
    for (const QByteArray between :
         {R"(<Aliases><Alias Alias="Mine">i=11</Alias></Aliases>)", "<Unknown/>", "text & more",
          R"(<Group><UAObject NodeId="ns=1;i=8" BrowseName="1:Inner"/></Group>)", "<?note?>"}) {
        const QByteArray bytes = nodeSet(plainSample + user + between + QByteArray(user).replace("i=9", "i=10"));
        for (const std::size_t stretchSize : {100U, 700U, 100'000U})
            QCOMPARE(between + firstDifference(readingOf(bytes, stretchSize), readingOf(bytes)), between);
    }
}

void PlainNodesTest::aRepeatedValueIsReadLikeItsFirst()
{
    const auto variable = [](int number, const QByteArray& id, const QByteArray& ending = "</uax:NodeId>") {
        return "<UAVariable NodeId=\"ns=1;i=" + QByteArray::number(number) +
               R"(" BrowseName="1:V" DataType="i=17"><Value>)" + QByteArray(150, ' ') + "<uax:NodeId><uax:Identifier>" +
               id + "</uax:Identifier>" + ending + "</Value></UAVariable>";
    };
    for (const QByteArray& nodes : {QByteArray(variable(1, "i=5") + variable(2, "i=5") + variable(3, "ns=7;i=5")),
                                    QByteArray("<!--" + variable(1, "ns=7;i=5") + "-->" + variable(2, "ns=7;i=5")),
                                    QByteArray(variable(1, "i=5") + variable(2, "i=5", "</uax:Other>"))})
        QCOMPARE(
            firstDifference(readingOf(nodeSet(nodes), usualStretchSize), readingOf(withoutPlainNodes(nodeSet(nodes)))),
            "");
}

UASMITH_TEST(plain_nodes, PlainNodesTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "plain_nodes_test.moc"
#endif
