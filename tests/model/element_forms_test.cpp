#include "model/nodeset/element_forms.h"
#include "tests/support/fixtures.h"

#include <random>

namespace uasmith::test {

/// Judging elements by their forms is itself judged by Expat on the whole text.
class ElementFormsTest : public QObject {
    Q_OBJECT

private slots:
    void aFaultInARepeatedFormIsFound_data();
    void aFaultInARepeatedFormIsFound();
    void anyDamageIsJudgedAsExpatJudgesIt();
};

namespace {

constexpr std::string_view formsRootStart = R"(<r xmlns:x="urn:x">)";
constexpr std::string_view formsRootEnd = "</r>";

/// The cause and the place; empty for none.
QString objectionText(const std::optional<XmlObjection>& objection)
{
    return objection ? objection->cause + " at " + QString::number(objection->offset) : QString();
}

} // namespace

void ElementFormsTest::aFaultInARepeatedFormIsFound_data()
{
    QTest::addColumn<QByteArray>("form");
    QTest::addColumn<QByteArray>("filling");
    const QByteArray text = "<a>@</a>";
    const QByteArray attribute = R"(<a b="@"/>)";
    QTest::newRow("an ampersand") << text << QByteArray("R&D");
    QTest::newRow("the end of a CDATA section") << text << QByteArray("]]>");
    QTest::newRow("a control character") << text << QByteArray("a\x01");
    QTest::newRow("half a character") << text << QByteArray("a\xC3");
    QTest::newRow("a surrogate") << text << QByteArray("\xED\xA0\x80");
    QTest::newRow("an overlong sequence") << text << QByteArray("\xE0\x80\x80");
    QTest::newRow("a non-character") << text << QByteArray("\xEF\xBF\xBE");
    QTest::newRow("a quote") << attribute << QByteArray("5\"");
    QTest::newRow("an apostrophe") << QByteArray("<a b='@'/>") << QByteArray("it's");
    QTest::newRow("a bracket in an attribute") << attribute << QByteArray("<T>");
    QTest::newRow("a prefix bound to nothing") << QByteArray(R"(<a xmlns:y="@"/>)") << QByteArray();
    QTest::newRow("one attribute by two prefixes")
        << QByteArray(R"(<a xmlns:y="@" x:b="1" y:b="2"/>)") << QByteArray("urn:x");
    QTest::newRow("dashes in a comment") << QByteArray("<a><!-- <b>@</b> --></a>") << QByteArray("--");
    QTest::newRow("a bad character reference") << QByteArray("<a>&#@;</a>") << QByteArray("1");
}

void ElementFormsTest::aFaultInARepeatedFormIsFound()
{
    QFETCH(QByteArray, form);
    QFETCH(QByteArray, filling);
    const auto filled = [&form](const QByteArray& text) {
        return '\n' + QByteArray(form).replace('@', text).toStdString();
    };
    const std::string sound = filled("65") + filled("66") + filled("67");
    QVERIFY(!strictObjectionToElements(formsRootStart, sound, formsRootEnd));
    QVERIFY(strictObjectionToElements(formsRootStart, sound + filled(filling) + sound, formsRootEnd));
}

void ElementFormsTest::anyDamageIsJudgedAsExpatJudgesIt()
{
    const std::string_view forms[] = {"\n  <V Id=\"i=1\" Name='A'>\n    <D>Grüße</D>\n    <R T=\"x\">i=5</R>\n  </V>",
                                      "\n  <V Id=\"i=22\" Name='B'>\n    <D>温度 &amp; more</D>\n    <x:W "
                                      "xmlns:y=\"urn:y\" y:z=\"1\">2</x:W>\n  </V>",
                                      "\n  <O Id=\"a=\" Note=\"b>c\"/>",
                                      "\n  <O><O>in</O><![CDATA[<]]><?p q?><!-- c --></O>"};
    const std::string_view splinters[] = {"<",    ">",    "&",   "\"",   "'",    "=",     "/",    ":",
                                          " ",    "]]>",  "--",  "a",    "\n",   "\x01",  "\xC3", "ü",
                                          "\xBF", "</V>", "<V>", "<!--", "&#0;", "xmlns", "x:",   "</r>"};
    std::mt19937 random(19); // NOLINT(cert-msc51-cpp)
    int refusedCount = 0;
    constexpr int rounds = 20'000;
    for (int round = 0; round < rounds; ++round) {
        std::string text;
        for (int count = 0; count < 8; ++count)
            text += forms[random() % std::size(forms)];
        for (std::size_t damages = 1 + random() % 2; damages > 0; --damages) {
            const std::size_t place = text.size() / 2 + random() % (text.size() / 2);
            const std::size_t removed = random() % 3;
            text.replace(place, removed, random() % 4 == 0 ? "" : splinters[random() % std::size(splinters)]);
        }
        const QString expected = objectionText(strictObjection({formsRootStart, text, formsRootEnd}));
        QVERIFY2(objectionText(strictObjectionToElements(formsRootStart, text, formsRootEnd)) == expected,
                 text.c_str());
        refusedCount += expected.isEmpty() ? 0 : 1;
    }
    QVERIFY(refusedCount > rounds / 4 && refusedCount < rounds - rounds / 10);
}

UASMITH_TEST(element_forms, ElementFormsTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "element_forms_test.moc"
#endif
