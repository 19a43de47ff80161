#include "model/compare/comparison.h"
#include "model/merge/merge.h"
#include "tests/support/fixtures.h"

#include <QRegularExpression>

// A file with every attribute and element of UANodeSet.xsd, in which one text at a time is changed.
namespace uasmith::test {

class EveryPartTest : public QObject {
    Q_OBJECT

private slots:
    void theSampleHasAllThatTheSchemaAllows();
    void eachChangeIsADifferenceAndIsMerged();
};

namespace {

QString everyPart()
{
    return readBytes(UASMITH_SOURCE_DIR "/tests/cases/versions/every-part.xml");
}

QString anotherTextLike(const QString& text)
{
    const QHash<QString, QString> choices{
        {"true", "false"}, {"false", "true"}, {"Draft", "Deprecated"}, {"CodeGenerator", "ServicesOnly"}};
    const QRegularExpressionMatch number = QRegularExpression(R"(^((?:ns=1;)?i=|)(\d+)(-\d\d-.*)?$)").match(text);
    return choices.value(text,
                         number.hasMatch()
                             ? number.captured(1) + QString::number(number.captured(2).toInt() + 1) + number.captured(3)
                             : text + 'x');
}

} // namespace

void EveryPartTest::theSampleHasAllThatTheSchemaAllows()
{
    const QString sample = everyPart();
    QCOMPARE(schemaFaults(sample.toUtf8()), "");
    QString schema = readBytes(UASMITH_NODESETS_DIR "/UANodeSet.xsd");
    schema.remove(
        QRegularExpression(R"((?s)<xs:element name="UANodeSetChanges">.*?(?=<xs:complexType name="UriTable">))"));
    int count = 0;
    for (const QRegularExpressionMatch& part :
         QRegularExpression(R"~(<xs:(element|attribute) name="(\w+)")~").globalMatch(schema)) {
        const QString pattern = part.captured(1) == "element" ? "<%1[ >]" : " %1=";
        QVERIFY2(sample.contains(QRegularExpression(pattern.arg(part.captured(2)))), qPrintable(part.captured(2)));
        ++count;
    }
    QVERIFY(count > 80);
}

void EveryPartTest::eachChangeIsADifferenceAndIsMerged()
{
    const QString sample = everyPart();
    const DocumentPtr base = Document::fromBytes(sample.toUtf8());
    const DocumentPtr ours = Document::fromBytes(sample.toUtf8());
    QStringList unseen;
    QStringList unmerged;
    int count = 0;
    for (const QRegularExpressionMatch& place :
         QRegularExpression(R"~((?| (?!xmlns)\w+="([^"]*)"|>([^<\n]+)</))~").globalMatch(sample)) {
        const QString changed = QString(sample).replace(place.capturedStart(1), place.capturedLength(1),
                                                        anotherTextLike(place.captured(1)));
        const DocumentPtr theirs = Document::fromBytes(changed.toUtf8());
        ++count;
        if (compareModels(base->model(), theirs->model()).empty())
            unseen.append(place.captured());
        const bool hasConflicts = !mergeInto(*ours, base->model(), theirs->model()).conflicts.empty();
        if (hasConflicts || !compareModels(Document::fromBytes(ours->bytes())->model(), theirs->model()).empty())
            unmerged.append(place.captured().trimmed());
        ours->revertTo(0);
    }
    QVERIFY(count > 110);
    QCOMPARE(unseen.join(" |"), "");
    // The time of the last save stays ours. The other two changes break the file: its Model or its alias is then
    // unknown.
    QCOMPARE(unmerged.join(" | "), R"(LastModified="2026-01-01T00:00:00Z" | >urn:parts</ | Alias="Real")");
}

UASMITH_TEST(every_part, EveryPartTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "every_part_test.moc"
#endif
