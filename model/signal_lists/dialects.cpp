#include "model/signal_lists/dialects.h"

#include <QRegularExpression>

namespace uasmith {
namespace {

bool cellSays(const Cell& cell, const char* text)
{
    return QStringView(cell.text).trimmed().compare(QLatin1StringView(text), Qt::CaseInsensitive) == 0;
}

/// In a form without a header, such a row is a title.
QString withoutAddressAndType()
{
    return tr("The row has no address and no type.");
}

/// An HMI tag has dummy scaling values while its scaling is off. Its limits, if it has both, are then the range.
void chooseHmiRange(TitledRow& row, const char* lowerLimit, const char* upperLimit)
{
    if (parseYesOrNo(row["linearscaling"].text) == true)
        return;
    static const QRegularExpression number(uR"(\A\s*[-+]?\d)"_s);
    const Cell low = row[lowerLimit];
    const Cell high = row[upperLimit];
    const bool hasLimits =
        low.text.contains(number) && high.text.contains(number); // A limit may also name another tag.
    row["startvaluehmi"] = hasLimits ? low : Cell{.kind = Cell::Kind::Unstated};
    row["endvaluehmi"] = hasLimits ? high : Cell{.kind = Cell::Kind::Unstated};
}

QString prepareTiaHmi(TitledRow& row)
{
    for (Cell& cell : row.cells())
        if (cellSays(cell, "<No Value>"))
            cell = {};
    if (row["address"].isEmpty()) // With symbolic access, the PLC's tag is the address.
        row["address"] = Cell(row["plctag"]);
    chooseHmiRange(row, "limitlower2", "limitupper2");
    return {};
}

QString prepareWinccFlexible(TitledRow& row)
{
    if (row["address"].isEmpty() && row["datatype"].isEmpty())
        return withoutAddressAndType();
    if (const uint count = row["arraycount"].text.toUInt(); count > 1)
        row["datatype"].text += u"[%1]"_s.arg(count);
    chooseHmiRange(row, "lowerlimit", "upperlimit");
    return {};
}

bool isSdfRow(const TableRow& row)
{
    constexpr std::size_t fields = 9;
    return row.cells.size() >= fields && row[1].text.startsWith(u'%') && parseYesOrNo(row[3].text) &&
           parseYesOrNo(row[4].text);
}

QString prepareSdf(TitledRow& row)
{
    return row["address"].isEmpty() && row["datatype"].isEmpty() ? withoutAddressAndType() : QString();
}

QString prepareStep7(TitledRow& row)
{
    static const QRegularExpression block(uR"(\A(DB|FB|FC|OB|SFB|SFC|UDT|VAT) ?\d+\z)"_s);
    const QString line = row.cells().front().text;
    if (!line.startsWith("126,"_L1))
        return tr("The line does not start with \"126,\".");
    row.cells() = {{line.mid(4, 24).trimmed()},
                   {line.mid(28, 12).simplified()},
                   {line.mid(40, 10).trimmed()},
                   {line.mid(50).trimmed()}};
    return block.match(row["address"].text).hasMatch() ? tr("This is a block, not a signal.") : QString();
}

QString prepareKepware(TitledRow& row)
{
    static const QRegularExpression lengths(uR"((\[\d+\])+\z)"_s);
    // With scaling, clients see the scaled type and range. Without it, these cells are left over.
    if (row["scaling"].isEmpty() || cellSays(row["scaling"], "None")) {
        row["scaledlow"].kind = Cell::Kind::Unstated;
        row["scaledhigh"].kind = Cell::Kind::Unstated;
    } else if (!row["scaleddatatype"].isEmpty()) {
        const bool isArray = row["datatype"].text.trimmed().endsWith(" Array"_L1, Qt::CaseInsensitive);
        const QString scaled = row["scaleddatatype"].text;
        row["datatype"].text = isArray ? scaled + " Array"_L1 : scaled;
    }
    if (const QString type = row["datatype"].text.trimmed(); type.endsWith(" Array"_L1, Qt::CaseInsensitive)) {
        const QString shape = lengths.match(row["address"].text.trimmed()).captured();
        row["datatype"].text = type.section(u' ', 0, -2) + (shape.isEmpty() ? u"[]"_s : shape);
    }
    return {};
}

/// `$N` is a line break, `$Q` a quote, and `$00F3` a UTF-16 unit.
QString unescapedLogixText(const QString& text)
{
    static const QRegularExpression escape(uR"(\$(?:([0-9A-Fa-f]{4})|([$'NnLlRrTtQq])))"_s);
    QString plain;
    qsizetype done = 0;
    for (const QRegularExpressionMatch& match : escape.globalMatch(text)) {
        plain += QStringView(text).sliced(done, match.capturedStart() - done);
        done = match.capturedEnd();
        if (match.hasCaptured(1))
            plain += QChar(match.capturedView(1).toUShort(nullptr, 16));
        else
            plain += QStringView(u"$'\n\n\n\t\"")[QStringView(u"$'NLRTQ").indexOf(match.captured(2).toUpper())];
    }
    return plain + text.sliced(done);
}

QString prepareStudio5000(TitledRow& row)
{
    static const QRegularExpression access(uR"(ExternalAccess\s*:=\s*([^,;)]+))"_s,
                                           QRegularExpression::CaseInsensitiveOption);
    if (!cellSays(row["type"], "TAG") && !cellSays(row["type"], "ALIAS"))
        return tr("A row of the kind %1 is not a tag.").arg(row["type"].text.left(40));
    row["description"].text = unescapedLogixText(row["description"].text);
    row["attributes"].text = access.match(row["attributes"].text).captured(1);
    return {};
}

QString prepareFactoryTalk(TitledRow& row)
{
    if (cellSays(row["tagtype"], "D")) {
        row["tagtype"].text = u"Digital"_s;
        row["initialanalog"] = Cell(row["initialdigital"]);
    } else if (cellSays(row["tagtype"], "S")) {
        row["tagtype"].text = u"String"_s;
        row["initialanalog"] = Cell(row["initialstring"]);
    } else if (cellSays(row["tagtype"], "A")) {
        const QString valueType = row["valuetype"].text;
        row["tagtype"].text = ("Analog "_L1 + valueType).trimmed();
    } else {
        return cellSays(row["tagtype"], "F") ? tr("This is a folder, not a tag.") : tr("The row is of no known kind.");
    }
    return {};
}

/// "a=B c=D" as a table.
std::map<QString, QString> wordTable(const char* pairs)
{
    std::map<QString, QString> table;
    for (const QString& pair : toQt(pairs).split(u' '))
        table[pair.section(u'=', 0, 0)] = pair.section(u'=', 1);
    return table;
}

std::vector<Dialect> siemensDialects()
{
    using R = ColumnRole;
    // As an S7-1500 serves them (its Communication manual), which is not as OPC 30000 maps them.
    const auto words = wordTable("int=Int16 date=UInt16 dt=Byte[8] dateandtime=Byte[8] ldt=DateTime ltod=UInt64 "
                                 "ltimeofday=UInt64 time=Int32 s5time=UInt16 timer=UInt16 counter=UInt16");
    auto hmiWords = words;
    hmiWords.merge(wordTable("long=Int32 ulong=UInt32 stringchar=String"));
    hmiWords[u"dateandtime"_s] = u"DateTime"_s;
    const std::vector<std::pair<const char*, R>> plainRoles{
        {"name", R::Name}, {"address", R::Address}, {"datatype", R::DataType}, {"comment", R::Description}};
    auto hmiRoles = plainRoles;
    hmiRoles.insert(hmiRoles.end(), {{"path", R::Path},
                                     {"startvalue", R::Value},
                                     {"displayname", R::DisplayName},
                                     {"startvaluehmi", R::Low},
                                     {"endvaluehmi", R::High}});
    return {
        {.id = u"tia"_s,
         .label = tr("TIA Portal, PLC tags"),
         .roles = {{"name", R::Name},
                   {"path", R::Path},
                   {"datatype", R::DataType},
                   {"logicaladdress", R::Address},
                   {"comment", R::Description},
                   {"hmiaccessible", R::Accessible},
                   {"hmiwriteable", R::Writable}},
         .marks = u"name path datatype logicaladdress"_s.split(u' '),
         .typeWords = words},
        {.id = dialect_id::tiaSdf,
         .label = tr("TIA Portal, PLC tags as .sdf"),
         .roles = plainRoles,
         .titlesByPosition = u"Name,Address,Data Type,Flag 1,Flag 2,Flag 3,Comment,,Flag 4"_s.split(u','),
         .isTelltale = isSdfRow,
         .typeWords = words,
         .prepare = prepareSdf},
        {.id = u"tia-hmi"_s,
         .label = tr("TIA Portal, HMI tags"),
         .roles = hmiRoles,
         .marks = u"name connection plctag datatype"_s.split(u' '),
         .typeWords = hmiWords,
         .prepare = prepareTiaHmi},
        {.id = u"wincc-flexible"_s,
         .label = u"WinCC flexible"_s,
         .roles = hmiRoles,
         .titlesByPosition =
             u"Name,Connection,Address,Data type,Length,Array count,Acquisition mode,Acquisition cycle,"
             "Upper limit,Additional upper limit,Additional lower limit,Lower limit,Linear scaling,"
             "End value PLC,Start value PLC,End value HMI,Start value HMI,Start value,Update ID,Comment"_s.split(u','),
         .isTelltale =
             [](const TableRow& row) { return row[0].text.startsWith("# WinCC flexible"_L1, Qt::CaseInsensitive); },
         .commentStart = u"#"_s,
         .nameSeparators = u".\\"_s,
         .typeWords = hmiWords,
         .prepare = prepareWinccFlexible},
        {.id = dialect_id::step7,
         .label = tr("STEP 7, symbol table as .asc"),
         .roles = plainRoles,
         .titlesByPosition = u"Name,Address,Data type,Comment"_s.split(u','),
         .typeWords = words,
         .prepare = prepareStep7}};
}

std::vector<Dialect> otherDialects()
{
    using R = ColumnRole;
    return {{.id = u"kepware"_s,
             .label = u"Kepware"_s,
             .roles = {{"tagname", R::Name},
                       {"address", R::Address},
                       {"datatype", R::DataType},
                       {"clientaccess", R::Access},
                       {"scaledlow", R::Low},
                       {"scaledhigh", R::High},
                       {"engunits", R::Unit},
                       {"description", R::Description}},
             .marks = u"tagname address datatype respectdatatype"_s.split(u' '),
             .nameSeparators = u"."_s,
             .typeWords = wordTable("char=SByte long=Int32 llong=Int64 bcd=UInt16 lbcd=UInt32 default=BaseDataType"),
             .bracketsGiveStringLength = false,
             .prepare = prepareKepware},
            {.id = u"studio5000"_s,
             .label = u"Studio 5000"_s,
             .roles = {{"scope", R::Path},
                       {"name", R::Name},
                       {"description", R::Description},
                       {"datatype", R::DataType},
                       {"specifier", R::Address},
                       {"attributes", R::Access}},
             .marks = u"type scope name datatype specifier"_s.split(u' '),
             .commentStart = u"remark"_s,
             .typeWords = wordTable("int=Int16"),
             .bracketsGiveStringLength = false,
             .prepare = prepareStudio5000},
            {.id = u"factorytalk"_s,
             .label = u"FactoryTalk View"_s,
             .roles = {{"tagtype", R::DataType},
                       {"tagname", R::Name},
                       {"tagdescription", R::Description},
                       {"readonly", R::ReadOnly},
                       {"minanalog", R::Low},
                       {"maxanalog", R::High},
                       {"initialanalog", R::Value},
                       {"units", R::Unit},
                       {"offlabeldigital", R::FalseLabel},
                       {"onlabeldigital", R::TrueLabel},
                       {"address", R::Address}},
             .marks = u"tagtype tagname datasource nativetype"_s.split(u' '),
             .commentStart = u";"_s,
             .nameSeparators = u"\\"_s,
             .typeWords = wordTable("analogl=Int32 analogi=Int16 analogf=Float"),
             .prepare = prepareFactoryTalk},
            {.id = u"nibe"_s,
             .label = u"NIBE ModbusManager"_s,
             .roles = {{"title", R::Name},
                       {"info", R::Description},
                       {"id", R::Address},
                       {"unit", R::Unit},
                       {"size", R::DataType},
                       {"factor", R::Divisor},
                       {"min", R::Low},
                       {"max", R::High},
                       {"default", R::Value},
                       {"mode", R::Access}},
             .marks = u"title info id size factor mode"_s.split(u' ')},
            {.id = dialect_id::ours,
             .label = tr("UASmith's own export"),
             .marks = u"path nodeid"_s.split(u' '),
             .bracketsGiveStringLength = false},
            {.id = dialect_id::anyTable, .label = tr("Any other table"), .nameSeparators = std::nullopt}};
}

} // namespace

Cell& TitledRow::operator[](const char* word)
{
    const auto column = m_columns.find(QLatin1StringView(word));
    if (column == m_columns.end())
        return m_spare = {};
    return m_row.cells[*column];
}

const std::vector<Dialect>& dialects()
{
    static const std::vector<Dialect> all = [] {
        std::vector<Dialect> joined = siemensDialects();
        std::ranges::move(otherDialects(), std::back_inserter(joined));
        return joined;
    }();
    return all;
}

QStringList dialectIds()
{
    QStringList ids;
    for (const Dialect& dialect : dialects())
        ids.append(dialect.id);
    return ids;
}

const Dialect& dialectWithId(const QString& id)
{
    const auto found = std::ranges::find(dialects(), id.toLower(), &Dialect::id);
    if (found == dialects().end())
        throw Error(tr("There is no dialect \"%1\". There are %2.").arg(id, dialectIds().join(", "_L1)));
    return *found;
}

std::optional<bool> parseYesOrNo(const QString& text)
{
    static const QStringList yes = u"true t 1 yes y x on wahr ja vrai oui"_s.split(u' ');
    static const QStringList no = u"false f 0 no n off falsch nein faux non"_s.split(u' ');
    const QStringView word = QStringView(text).trimmed();
    if (yes.contains(word, Qt::CaseInsensitive))
        return true;
    return no.contains(word, Qt::CaseInsensitive) ? std::optional(false) : std::nullopt;
}

} // namespace uasmith
