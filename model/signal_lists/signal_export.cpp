#include "model/signal_lists/signal_export.h"

#include "model/base/parallel.h"
#include "model/document/disk_state.h"
#include "model/nodeset/file_writer.h"
#include "model/nodeset/node_markup.h"
#include "model/signal_lists/row_paths.h"
#include "model/tables/delimited_text.h"
#include "model/tables/workbook.h"
#include "model/types/naming.h"
#include "model/values/datum_editing.h"

#include <QFileInfo>
#include <QJsonArray>

namespace uasmith {
namespace {

Cell numberCell(const QString& text)
{
    constexpr int digitsOfSpreadsheets = 15;
    constexpr double largestWholeNumber = 1e15;
    const std::optional<double> number = parseNumber<double>(trimmed(text.toStdString()));
    const bool isKept = number && std::abs(*number) < largestWholeNumber &&
                        QString::number(*number, 'g', digitsOfSpreadsheets).toDouble() == *number;
    return {text, isKept ? Cell::Kind::Number : Cell::Kind::Text};
}

SignalColumns sheetColumns(const AddressSpace& space, const Signals& rows)
{
    Nodes nodes;
    for (const Signal& signal : rows)
        nodes.push_back(signal.node);
    SignalColumns columns;
    for (const SignalColumn& column : plainSignalColumns()) {
        const QStringList locales = column.isLocalized() ? localesOf(space, nodes, column.attribute()) : QStringList();
        if (locales.size() < 2)
            columns.push_back(column);
        else
            for (const QString& locale : locales)
                columns.push_back({column.field, locale});
    }
    return columns;
}

/// A range takes two columns, so that both ends are numbers.
std::vector<WorkbookColumn> sheetHeader(const SignalColumns& columns)
{
    constexpr int widths[] = {44, 14, 8, 9, 9, 14, 14, 44, 22, 22, 18}; // By SignalField.
    std::vector<WorkbookColumn> header;
    for (const SignalColumn& column : columns) {
        const int width = widths[std::size_t(column.field)];
        if (column.field == SignalField::Range)
            header.insert(header.end(), {{u"Low"_s, width}, {u"High"_s, width}});
        else
            header.push_back({column.title(), width});
    }
    return header;
}

Cells sheetRow(const Model& model, SignalReader& reader, const Signal& signal, const SignalColumns& columns)
{
    Cells cells;
    for (const SignalColumn& column : columns) {
        if (column.field == SignalField::Path) {
            cells.push_back({sheetPath(signalPath(model.space, signal))});
        } else if (column.field == SignalField::NodeId) { // An inherited member has none of its own.
            cells.push_back({signal.inherited ? QString() : model.space.portableId(signal.node)});
        } else if (column.field == SignalField::Range) {
            const std::optional<SignalRange> range = reader.range(signal.node);
            cells.push_back(range ? numberCell(toQt(numberText(range->low))) : Cell());
            cells.push_back(range ? numberCell(toQt(numberText(range->high))) : Cell());
        } else {
            cells.push_back(typedCell(reader, signal, column));
        }
    }
    return cells;
}

/// JSON has no infinite numbers, so those are texts.
QJsonValue numberJson(const QString& text)
{
    const std::string literal(trimmed(text.toStdString()));
    if (const std::optional<qint64> whole = parseNumber<qint64>(literal))
        return *whole;
    const std::optional<double> number = parseNumber<double>(literal);
    const bool isHugeInteger = literal.find_first_not_of("0123456789") == std::string::npos;
    return number && std::isfinite(*number) && !isHugeInteger ? QJsonValue(*number) : QJsonValue(text);
}

QJsonValue valueJson(const Model& model, const DecodedValue& value)
{
    QJsonArray items;
    QJsonObject fields;
    switch (value.kind) {
    case DecodedValue::Kind::Null:
        return QJsonValue::Null;
    case DecodedValue::Kind::Undecoded:
        return valueSummary(model, value);
    case DecodedValue::Kind::Array:
        for (const DecodedValue& item : value.items)
            items.append(valueJson(model, item));
        return items;
    case DecodedValue::Kind::Structure:
        for (const DecodedValue& field : value.items)
            fields.insert(field.fieldName, valueJson(model, field));
        return fields;
    case DecodedValue::Kind::Scalar:
        break;
    }
    const QString text = decodedText(model, value);
    const Builtin builtin = builtinNamed(value.xml.name);
    if (const std::optional<bool> flag =
            builtin == Builtin::Boolean ? parseBoolean(trimmed(value.xml.text)) : std::nullopt)
        return *flag;
    return isNumber(builtin) ? numberJson(text) : QJsonValue(text);
}

} // namespace

Cell typedCell(SignalReader& reader, const Signal& signal, const SignalColumn& column)
{
    const QString text = reader.text(signal, column);
    if (column.field != SignalField::Value || text.isEmpty())
        return {text};
    const DecodedValue value = reader.value(signal.node);
    const Builtin builtin = value.kind == DecodedValue::Kind::Scalar ? builtinNamed(value.xml.name) : Builtin::None;
    if (builtin == Builtin::Boolean && (text == "true"_L1 || text == "false"_L1))
        return {text, Cell::Kind::Boolean};
    return isNumber(builtin) ? numberCell(text) : Cell{text};
}

void writeSignalSheet(const Model& model, const Signals& rows, const QString& path)
{
    requireNoNodeSetAt(path);
    const SignalColumns columns = sheetColumns(model.space, rows);
    const std::vector<WorkbookColumn> header = sheetHeader(columns);
    const QString suffix = QFileInfo(path).suffix().toLower();
    if (suffix == "xlsx"_L1) {
        SignalReader reader(model);
        const auto cellsOf = [&](std::size_t row) { return sheetRow(model, reader, rows[row], columns); };
        writeBytes(path, workbookBytes(u"Signals"_s, header, rows.size(), cellsOf));
        return;
    }
    const QChar separator = suffix == "tsv"_L1 ? u'\t' : u',';
    Cells titles;
    for (const WorkbookColumn& column : header)
        titles.push_back({column.title});
    std::vector<QByteArray> runs(runCount(rows.size()));
    const auto makeRun = [&](std::size_t run) {
        SignalReader reader(model);
        for (const Signal& signal : runOf(rows, run))
            runs[run] += delimitedLine(sheetRow(model, reader, signal, columns), separator).toUtf8();
    };
    constexpr std::size_t usualLineSize = 100;
    writeInSteps(path, usualLineSize * rows.size(), [&](const ByteSink& write) {
        // Without the mark, Excel takes the file for the system's code page.
        write(QByteArray("\xEF\xBB\xBF" + delimitedLine(titles, separator).toUtf8()));
        inParallelAndInOrder(runs.size(), makeRun, [&](std::size_t run) { write(std::exchange(runs[run], {})); });
    });
}

QJsonObject signalJson(const Model& model, SignalReader& reader, const Signal& signal)
{
    const AddressSpace& space = model.space;
    const auto textOrNull = [&](SignalField field) {
        const QString text = reader.text(signal, {field});
        return text.isEmpty() ? QJsonValue(QJsonValue::Null) : QJsonValue(text);
    };
    const std::optional<SignalRange> range = reader.range(signal.node);
    const auto end = [](double number) { return numberJson(toQt(numberText(number))); };
    return {{u"path"_s, signalPath(space, signal).join(u'/')},
            {u"node"_s, space.portableId(signal.node)},
            {u"dataType"_s, nodeName(space, space[signal.node].dataType)},
            {u"valueRank"_s, space[signal.node].valueRank},
            {u"unit"_s, textOrNull(SignalField::Unit)},
            {u"range"_s, range ? QJsonValue(QJsonArray{end(range->low), end(range->high)}) : QJsonValue::Null},
            {u"access"_s, accessText(accessOf(space, signal.node))},
            {u"value"_s, valueJson(model, reader.value(signal.node))},
            {u"states"_s, textOrNull(SignalField::States)},
            {u"description"_s, textOrNull(SignalField::Description)},
            {u"address"_s, textOrNull(SignalField::Address)}};
}

} // namespace uasmith
