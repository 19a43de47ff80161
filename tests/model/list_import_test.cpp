#include "model/signal_lists/list_import.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "tests/support/signal_texts.h"

#include <QStringEncoder>

namespace uasmith::test {

class ListImportTest : public QObject {
    Q_OBJECT

private slots:
    void readsEachDialect_data();
    void readsEachDialect();
    void ordinaryVariantsGiveTheSameModel();
    void makesDataAccessTypesAsOneUndoStep();
    void everyOddRowIsReported();
    void saysWhatIsAmbiguous();
    void importingAgainChangesOnlyWhatTheListSays();
    void aNodeIdRenames();
    void aRefusedRowLeavesTheOthers();
    void makesAnObjectType();
    void followsAMapping();
};

namespace {

const QString plainList = "Path,Name,Type,Unit,Min,Max,Access,Address,Description\n"
                          "Hall/Mixer,Speed,Real,rpm,0,1450.5,RW,%MD4,Drehzahl der Rührwelle\n"
                          "Hall/Mixer,Hours,DInt,h,,,R,%MD8,\n"
                          "Hall,Level,Int,,-5,100,R,%IW2,\n"
                          "Hall,Door,Bool,,,,R,%I0.0,Tür\n";

struct Imported {
    ImportResult result;
    QString dialect;
    QString notes; ///< `row: message` for each warning and each skipped row.
};

Imported importList(Document& document, const QByteArray& bytes, const ListMapping& mapping = {},
                    GoneSignals gone = GoneSignals::Keep, Node parent = ua::ObjectsFolder)
{
    const SignalList list = readSignalList(bytes, "list", mapping);
    Imported imported{
        applyImport(document, {}, planImport(document.model(), list, parent), gone), list.dialect->id, {}};
    for (const RowNotes& notes : {imported.result.warnings, imported.result.skipped})
        for (const RowNote& note : notes)
            imported.notes += QString("%1: %2\n").arg(note.row).arg(note.message);
    return imported;
}

QString importedText(const Document& document)
{
    using F = SignalField;
    return signalsText(document, {F::Path, F::DataType, F::Unit, F::Range, F::Access, F::Value, F::States, F::Address,
                                  F::Description});
}

} // namespace

void ListImportTest::readsEachDialect_data()
{
    QTest::addColumn<QByteArray>("list");
    QTest::addColumn<QString>("expected");
    const auto row = [](const char* dialect, const QByteArray& list, const QString& expected) {
        QTest::newRow(dialect) << list << expected;
    };
    row("tia",
        "Name;Path;Data Type;Logical Address;Comment;Hmi Visible;Hmi Accessible;Hmi Writeable\n"
        "Start;Inputs;Bool;%I0.0;Green;True;True;False\nDay;Clock;Date;%MW2;;True;True;True\n"
        "Log;Clock;Array[1..4] of Int;%MW4;;True;False;False\n",
        "Inputs/Start|Boolean|||R|||%I0.0|Green\nClock/Day|UInt16|||RW|||%MW2|\nClock/Log|Int16[4]||||||%MW4|\n");
    row("tia-sdf", "\"Horn\",\"%Q1.0\",\"Bool\",\"True\",\"True\",\"False\",\"The \"loud\" one\",\"\",\"True\"\r\n",
        "Horn|Boolean|||R|||%Q1.0|The \"loud\" one\n");
    row("tia-hmi",
        "Name,Path,Connection,PLC tag,DataType,Address,Start value,Comment [en-US],Linear scaling,End value HMI,Start "
        "value HMI\n"
        "Raw,Tags,C1,DB.Raw,Int,<No Value>,<No Value>,Unscaled,False,100,0\nLevel,Tags,C1,DB.Level,Real,%MD0,2,<No "
        "Value>,True,8,1\n",
        "Tags/Raw|Int16|||R|||DB.Raw|Unscaled\nTags/Level|Float||1..8|R|2||%MD0|\n");
    row("wincc-flexible", "# WinCC flexible 2008\n# Name\nLine.Motor[1].On\tC1\tDB 1 DBX 0.0\tBool\t\t1\n",
        "Line/Motor[1]/On|Boolean|||R|||DB 1 DBX 0.0|\n");
    row("step7",
        "126," + QByteArray("Lamp").leftJustified(24) + "A       4.0 BOOL      Red; top\n126," +
            QByteArray("Main").leftJustified(24) + "OB      1   OB      1 Cycle\n",
        "Lamp|Boolean|||R|||A 4.0|Red; top\n");
    row("kepware",
        "Tag Name,Address,Data Type,Respect Data Type,Client Access,Scaling,Raw Low,Raw High,Scaled Low,Scaled "
        "High,Scaled Data Type,Eng Units\n"
        "\"Meter.Volts\",\"40001\",Word,1,RO,Linear,0,4095,0,400,Float,\"V\"\n\"Count\",\"40002\",LONG,1,R/W,,,,0,9,,\n"
        "\"Bytes\",\"IB0[8]\",Byte Array,1,RO\n",
        "Meter/Volts|Float|V|0..400|R|||40001|\nCount|Int32|||RW|||40002|\nBytes|Byte[8]|||R|||IB0[8]|\n");
    row("studio5000",
        "remark,\"CSV-Import-Export\"\n0.3\nTYPE,SCOPE,NAME,DESCRIPTION,DATATYPE,SPECIFIER,ATTRIBUTES\n"
        "TAG,Main,Steps,\"Presi$00F3n$Nalta\",\"DINT[3]\",\"\",\"(RADIX := Decimal, ExternalAccess := Read/Write)\"\n"
        "COMMENT,Main,Steps,\"Bit\",,\"Steps[0].1\"\n",
        "Main/Steps|Int32[3]|||RW||||Presión\nalta\n");
    row("factorytalk",
        ";Tag Type, Tag Name, Tag Description, Read Only, Data Source, Native Type, Value Type, Off Label Digital, On "
        "Label Digital, Address\n"
        "\"F\",\"Tank\"\n\"D\",\"Tank\\Valve\",\"Inlet\",\"F\",\"D\",,,\"Shut\",\"Open\",\"B3:0/1\"\n",
        "Tank/Valve|Boolean|||RW||Shut; Open|B3:0/1|Inlet\n");
    row("nibe",
        "ModbusManager\n20240101\nTitle;Info;ID;Unit;Size;Factor;Min;Max;Default;Mode\nStop;\"\";47375;\"°C\";s16;10;-"
        "200;400;170;R/W;\n",
        "Stop|Double|°C|-20..40|RW|17||47375|\n");
    row("table",
        "Plant "
        "4\n\nNo.,Signal,Type,Register,Units,Mode,Scale\n1,Energy,Meter,uint32be,kWh,read,0.1\n2,Fan,Relay,bool,On / "
        "Off,read/write,\n",
        "Energy|Double|kW·h||R||||\nFan|Boolean|||RW||Off; On||\n");
}

void ListImportTest::readsEachDialect()
{
    QFETCH(QByteArray, list);
    QFETCH(QString, expected);
    const DocumentPtr document = modelWith("");
    QCOMPARE(importList(*document, list).dialect, QTest::currentDataTag());
    QCOMPARE(importedText(*document), expected);
    QCOMPARE(brokenRules(*document, /*errorsOnly=*/true), QStringList());
    const std::size_t steps = document->stepsDone();
    importList(*document, list);
    QCOMPARE(document->stepsDone(), steps);
}

void ListImportTest::ordinaryVariantsGiveTheSameModel()
{
    const auto modelOf = [](const QByteArray& list) {
        const DocumentPtr document = modelWith("");
        importList(*document, list);
        return importedText(*document);
    };
    const auto with = [](const char* part, const char* other) { return QString(plainList).replace(part, other); };
    const QString header = plainList.section('\n', 0, 0);
    const QByteArrayList variants{
        "\xEF\xBB\xBF" + with("\n", "\r\n").toUtf8(),
        plainList.toLatin1(),
        QStringEncoder(QStringEncoder::Utf16LE, QStringEncoder::Flag::WriteBom).encode(with(",", "\t")),
        QStringEncoder(QStringEncoder::Utf16BE).encode(plainList),
        with(",", ";").replace("1450.5", "1450,5").toUtf8(),
        with(",", ";").replace("1450.5", "1.450,5").toUtf8(),
        with("1450.5", "\"1,450.5\"").toUtf8(),
        with("1450.5", "１４５０.５").replace("Name", "Ｎａｍｅ").toUtf8(),
        "Tag list, hall 4\nRevision 2\n\n" + with("\n", "\n,,,,,,,,\n\n").toUtf8(),
        "sep=;\n" + with(",", ";").toUtf8(),
        with(",", " , ").toUtf8(),
        with("Real", "REAL").replace("DInt", "dint").replace("RW", "r/w").replace(header, header.toUpper()).toUtf8()};
    const QString expected = modelOf(plainList.toUtf8());
    for (const QByteArray& variant : variants)
        QVERIFY2(modelOf(variant) == expected, variant + modelOf(variant).toUtf8());
}

void ListImportTest::makesDataAccessTypesAsOneUndoStep()
{
    const DocumentPtr document = modelWith("");
    const QByteArray empty = document->bytes();
    QCOMPARE(importList(*document, plainList.toUtf8()).result.summary(),
             "4 added, 0 updated, 0 unchanged, 0 skipped, 0 warnings.");
    QStringList types;
    for (const char* path : {"Hall", "Hall/Mixer/Speed", "Hall/Mixer/Hours", "Hall/Level", "Hall/Door"})
        types.append(
            nodeName(document->space(), typeDefinition(document->space(), at(*document, QString("Objects/") + path))));
    QCOMPARE(types.join(' '), "FolderType AnalogUnitRangeType AnalogUnitType AnalogItemType BaseDataVariableType");
    QCOMPARE(schemaFaults(document->bytes()), "");
    document->undo();
    QVERIFY(!has(*document, "Objects/Hall"));
    QCOMPARE(document->bytes(), empty);
    importList(*document, plainList.toUtf8(), {.groups = GroupKind::Objects});
    QCOMPARE(typeDefinition(document->space(), at(*document, "Objects/Hall")), ua::BaseObjectType);
}

void ListImportTest::everyOddRowIsReported()
{
    const DocumentPtr document = modelWith("");
    const Imported imported =
        importList(*document, "Name,Type,Unit,Min,Max,Value,Factor\nA,MyUdt\nB,Real,furlongs/mood\nB,Real\n,Real\n"
                              "C,Real,,9,1\nD,Int,,,,many\nE,String,bar\nF\x01G,Int\nH,Int,,,,,x10\nB_2,Bool\n");
    for (const char* note :
         {"2: The type \"MyUdt\" is not known", "3: The unit \"furlongs/mood\" is not known",
          "4: The name \"B\" is repeated, so this row is \"B_3\"", "5: The row has no name",
          "6: The range 9..1 ends below its start", "7: The value is left out", "8: A String has no unit",
          "9: The name has characters", "10: The scale \"x10\" is not a number"})
        VERIFY_CONTAINS(imported.notes, note);
    QCOMPARE(imported.result.added + imported.result.skipped.size(), 10U);
    QCOMPARE(brokenRules(*document, /*errorsOnly=*/true), QStringList());
}

void ListImportTest::saysWhatIsAmbiguous()
{
    const QByteArray list = "Name;Type;Min;Max;Comment\nA;Real;0;1,500;W\xEA\xBF\n";
    const DocumentPtr guessed = modelWith("");
    const QString notes = importList(*guessed, list).notes;
    VERIFY_CONTAINS(notes, "2: The file does not state its encoding");
    VERIFY_CONTAINS(notes, "2: \"1,500\" is read as 1.500");
    const DocumentPtr told = modelWith("");
    QCOMPARE(importList(*told, list, {.encoding = "windows-1250", .decimalMark = u'.'}).notes, "");
    QCOMPARE(importedText(*told), "A|Float||0..1500|R||||Węż\n");
}

void ListImportTest::importingAgainChangesOnlyWhatTheListSays()
{
    const DocumentPtr document = modelWith("");
    importList(*document, plainList.toUtf8());
    edit(*document, "{'op': 'set', 'node': 'Objects/Hall/Level', 'attribute': 'Value', 'value': 7}");
    const QString ids = signalsText(*document, {SignalField::Path, SignalField::NodeId});
    const QByteArray changed = "Path,Name,Type,Unit\nHall,Level,Int,%\nHall,Door,Bool,\nHall,Light,Bool,\n";
    const Imported kept = importList(*document, changed);
    QCOMPARE(kept.result.summary(), "1 added, 1 updated, 1 unchanged, 0 skipped, 0 warnings.");
    QCOMPARE(kept.result.updated.at(0).message, "Objects/Hall/Level: Unit");
    VERIFY_CONTAINS(signalsText(*document, {SignalField::Path, SignalField::NodeId}), ids);

    QCOMPARE(importList(*document, changed, {}, GoneSignals::Delete).result.deleted, 2U);
    QCOMPARE(importedText(*document),
             "Hall/Level|Int16|%|-5..100|R|7||%IW2|\nHall/Door|Boolean|||R|||%I0.0|Tür\nHall/Light|Boolean|||R||||\n");
    QVERIFY(!has(*document, "Objects/Hall/Mixer"));
}

void ListImportTest::aNodeIdRenames()
{
    const DocumentPtr document = modelWith("");
    importList(*document, plainList.toUtf8());
    const Node door = at(*document, "Objects/Hall/Door");
    const QByteArray id = document->space().portableId(door).toUtf8();
    const Imported imported = importList(*document, "Path,NodeId,DataType\nObjects/Hall/Gate," + id +
                                                        ",Boolean\nObjects/Hall/Copy," + id + ",Boolean\n");
    QCOMPARE(imported.result.added, 1U);
    QCOMPARE(at(*document, "Objects/Hall/Gate"), door);
    QVERIFY(has(*document, "Objects/Hall/Copy") && !has(*document, "Objects/Hall/Door"));
}

void ListImportTest::aRefusedRowLeavesTheOthers()
{
    const DocumentPtr document = modelWith(ovenEdits);
    const Imported imported = importList(
        *document,
        "Path,Name,Type,Description\nOven1,Door,String,Wrong\nOven2,Door,Bool,Right\nOven2,Batch,String,Optional\n");
    QCOMPARE(imported.result.summary(), "1 added, 1 updated, 0 unchanged, 1 skipped, 0 warnings.");
    QCOMPARE(imported.result.skipped.at(0).row, 2);
    QCOMPARE(signalsText(*document, {SignalField::Description}), "\n\n\nRight\nOptional\n");
    QCOMPARE(typeDefinition(document->space(), at(*document, "Objects/Oven2/Batch")), ua::PropertyType);
}

void ListImportTest::makesAnObjectType()
{
    const DocumentPtr document = modelWith("");
    const ListMapping asType{.objectType = "LineType"};
    importList(*document, plainList.toUtf8(), asType, GoneSignals::Keep, ua::BaseObjectType);
    edit(*document, "{'op': 'add', 'class': 'Object', 'parent': 'Objects', 'name': 'Line1', 'type': 'LineType'}");
    importList(*document, (plainList + "Hall,Light,Bool\n").toUtf8(), asType, GoneSignals::Keep, ua::BaseObjectType);
    QCOMPARE(signalsText(*document, {SignalField::Path, SignalField::Range}, "Objects/Line1"),
             "Hall/Mixer/Speed|0..1450.5\nHall/Mixer/Hours|\nHall/Level|-5..100\nHall/Door|\nHall/Light|\n");
    QCOMPARE(brokenRules(*document, /*errorsOnly=*/true), QStringList());
}

void ListImportTest::followsAMapping()
{
    const QTemporaryDir folder;
    const ListMapping chosen{.headerRow = 0,
                             .nameSeparators = ":",
                             .columns = {{"B", ColumnRole::Name}, {"A", ColumnRole::DataType}, {"C", ColumnRole::Unit}},
                             .types = {{"2", "UInt16"}},
                             .units = {{"Grad", "°C"}}};
    chosen.write(folder.filePath("m.json"));
    const DocumentPtr document = modelWith("");
    QCOMPARE(importList(*document, "2,Boiler:Flow,Grad\n", ListMapping::read(folder.filePath("m.json"))).notes, "");
    QCOMPARE(importedText(*document), "Boiler/Flow|UInt16|°C||R||||\n");
}

UASMITH_TEST(list_import, ListImportTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "list_import_test.moc"
#endif
