#include "model/tables/delimited_text.h"
#include "model/tables/text_encoding.h"
#include "model/tables/workbook.h"
#include "tests/support/fixtures.h"
#include "tests/support/plain_workbook.h"

#include <QtEndian>

#include <random>

namespace uasmith::test {

class TablesTest : public QObject {
    Q_OBJECT

private slots:
    void readsQuotesLineBreaksAndRowNumbers();
    void anyTextsComeBackFromCsvAndFromAWorkbook();
    void detectsEncodings();
    void readsWorkbooksAsOtherProgramsWriteThem();
    void refusesWhatIsDamagedOrBeyondTheLimits();
};

namespace {

QString sheetText(const Sheet& sheet)
{
    QStringList lines;
    for (const TableRow& row : sheet.rows) {
        QStringList cells;
        for (const Cell& cell : row.cells)
            cells.append(cell.kind == Cell::Kind::Faulty ? "faulty" : cell.text);
        lines.append(QString::number(row.number) + ':' + cells.join('|'));
    }
    return lines.join(' ');
}

QString faultOfReading(const std::function<void()>& read)
{
    try {
        read();
        return {};
    } catch (const FileError& error) {
        return error.message();
    }
}

} // namespace

void TablesTest::readsQuotesLineBreaksAndRowNumbers()
{
    QCOMPARE(sheetText(readDelimited(u"a,\"b,\"\"c\"\"\"\r\n\r\n\"d\ne\",5\" pipe\rf", "t.csv", {})),
             "1:a|b,\"c\" 3:d\ne|5\" pipe 4:f");
    QCOMPARE(sheetText(readDelimited(u"\"a\",\"the \"big\" one\",\"c\"\n", "t.sdf", {u',', Quoting::Undoubled})),
             "1:a|the \"big\" one|c");
    QCOMPARE(likeliestSeparators(u"a;b;c\n1,5;2,5;x\n3;4;y\n").first(), u';');
    QCOMPARE(likeliestSeparators(u"sep=|\na,b|c,d\n"), QList<QChar>{u'|'});
}

void TablesTest::anyTextsComeBackFromCsvAndFromAWorkbook()
{
    const QStringList pieces{"=",  "+", "-", "@", "'", "\"", ",", ";", "\t",
                             "\n", " ", "a", "1", "é", "😀", "<", "&", "_x0041_"};
    std::mt19937 random(16); // NOLINT(cert-msc32-c,cert-msc51-cpp): the same cases in every run.
    std::vector<Cells> rows(300);
    QString csv;
    for (Cells& row : rows) {
        row = {{"first"}, {}, {}, {"last"}};
        for (std::size_t count = random() % 8; count > 0; --count)
            row[1 + random() % 2].text += pieces[qsizetype(random() % std::size_t(pieces.size()))];
        csv += delimitedLine(row, u',');
    }
    const Sheet fromCsv = readDelimited(csv, "t.csv", {});
    const Sheet fromWorkbook = readWorkbook(workbookBytes("S", {{"A", 9}, {"B", 9}, {"C", 9}, {"D", 9}}, rows.size(),
                                                          [&rows](std::size_t row) { return rows[row]; }),
                                            "t.xlsx")
                                   .at(0);
    for (std::size_t row = 0; row < rows.size(); ++row) {
        for (const std::size_t column : {1U, 2U}) {
            const QString inCsv = fromCsv.rows.at(row)[column].text;
            QVERIFY2(inCsv.isEmpty() || !QString("=+-@").contains(inCsv.front()), qPrintable(inCsv));
            QCOMPARE(withoutFormulaGuard(inCsv), rows[row][column].text);
            QCOMPARE(fromWorkbook.rows.at(row + 1)[column].text,
                     rows[row][column].isEmpty() ? QString() : rows[row][column].text);
        }
    }
}

void TablesTest::detectsEncodings()
{
    const auto read = [](const QByteArray& bytes, const QString& encoding = {}) {
        const DecodedText decoded = decodeText(bytes, "t.csv", encoding);
        return decoded.text + ' ' + decoded.encoding + (decoded.isGuessed ? "?" : "");
    };
    QCOMPARE(read("Tür"), "Tür UTF-8");
    QCOMPARE(read(QByteArray("\xFF\xFET\0\xFC\0", 6), "windows-1252"), "Tü UTF-16LE");
    QCOMPARE(read(QByteArray("N\0a\0m\0e\0,\0T\0", 12)), "Name,T UTF-16LE");
    QCOMPARE(read("T\xFCr ge\xF6"
                  "ffnet"),
             "Tür geöffnet windows-1252?");
    QCOMPARE(read("\xCD\xE0\xF1\xEE\xF1 \xE2\xEA\xEB\xFE\xF7\xE5\xED"), "Насос включен windows-1251?");
    QCOMPARE(read("\xB3\xB9"
                  "cz",
                  "windows-1250"),
             "łącz windows-1250");
    VERIFY_CONTAINS(faultOfReading([&] { read("a\nT\xFCr\n", "UTF-8"); }), "Line 2 is not text in UTF-8");
}

void TablesTest::readsWorkbooksAsOtherProgramsWriteThem()
{
    const QByteArray bytes = workbookWith(
        "<x:sheetData><x:row r='2'><x:c r='B2' t='s'><x:v>0</x:v></x:c><x:c "
        "t='inlineStr'><x:is><x:t>in</x:t></x:is></x:c>"
        "<x:c r='E2'><x:f>1+1</x:f><x:v>2</x:v></x:c></x:row>"
        "<x:row><x:c r='A3' t='b'><x:v>1</x:v></x:c><x:c r='C3' t='e'><x:v>#REF!</x:v></x:c></x:row></x:sheetData>"
        "<x:mergeCells><x:mergeCell ref='B2:B3'/></x:mergeCells>",
        "<x:si><x:r><x:t>Pu</x:t></x:r><x:r><x:t>mp</x:t></x:r><x:rPh><x:t>sound</x:t></x:rPh></x:si>");
    const std::vector<Sheet> sheets = readWorkbook(bytes, "t.xlsx");
    QCOMPARE(sheets.at(0).name, "Tags");
    QCOMPARE(sheetText(sheets.at(0)), "2:|Pump|in||2 3:true|Pump|faulty");
}

void TablesTest::refusesWhatIsDamagedOrBeyondTheLimits()
{
    const auto faultOfWorkbook = [](const QByteArray& bytes) {
        return faultOfReading([&] { readWorkbook(bytes, "t.xlsx"); });
    };
    const auto withCell = [](const QByteArray& row, const QByteArray& cell) {
        return workbookWith("<x:sheetData><x:row r='" + row + "'>" + cell + "</x:row></x:sheetData>");
    };
    const QByteArray sound = withCell("1", "<x:c r='A1'><x:v>1</x:v></x:c>");
    VERIFY_CONTAINS(faultOfWorkbook(sound.left(sound.size() / 2)), "t.xlsx: The workbook is damaged or cut off");
    VERIFY_CONTAINS(faultOfWorkbook(zipOf({{"content.xml", "<a/>"}})), "not an .xlsx workbook");
    VERIFY_CONTAINS(faultOfWorkbook(withCell("1", "<x:c r='A1' t='s'><x:v>7</x:v></x:c>")), "cell A1 names a text");
    VERIFY_CONTAINS(faultOfWorkbook(withCell("1048577", "<x:c><x:v>1</x:v></x:c>")), "more than 1048576 rows");

    // The archive's directory is believed before anything is unpacked.
    QByteArray huge = sound;
    const qsizetype entry = huge.lastIndexOf("PK\x01\x02", huge.lastIndexOf("xl/worksheets/sheet.xml"));
    qToLittleEndian<quint32>(600 << 20, huge.data() + entry + 24);
    VERIFY_CONTAINS(faultOfWorkbook(huge), "larger than 512 MB");

    VERIFY_CONTAINS(faultOfReading([] { readDelimited(QString("a\n").repeated(maxTableRows + 1), "t.csv", {}); }),
                    "more than 1048576 rows");
    VERIFY_CONTAINS(faultOfReading([] { readDelimited(u"a,b\nc,\"d\ne,f\n", "t.csv", {}); }),
                    "In row 2, a cell starts with a quote");
}

UASMITH_TEST(tables, TablesTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "tables_test.moc"
#endif
