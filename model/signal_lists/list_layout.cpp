#include "model/signal_lists/list_layout.h"

#include "model/operations/signal_cells.h"
#include "model/signal_lists/type_words.h"

namespace uasmith {
namespace {

constexpr int scoreOfKnownDialect = 1000;
constexpr std::size_t mostTitledColumns = 1000;

std::span<const TableRow> sampleOf(const Sheet& sheet)
{
    return std::span(sheet.rows).first(std::min(sheet.rows.size(), layoutSampleRows));
}

QStringList titlesIn(const TableRow& row)
{
    QStringList titles;
    for (const Cell& cell : row.cells | std::views::take(mostTitledColumns))
        titles.append(cell.text);
    return titles;
}

void giveDialectRoles(ListColumns& columns, const Dialect& dialect)
{
    for (std::size_t column = 0; column < columns.size(); ++column)
        for (const auto& [word, role] : dialect.roles)
            if (titleWord(columns[column].title) == QLatin1StringView(word))
                assignRole(columns, column, role);
}

const Dialect& dialectOfHeader(const ListColumns& columns)
{
    QStringList words;
    for (const ListColumn& column : columns)
        words.append(titleWord(column.title));
    for (const Dialect& dialect : dialects()) {
        const bool hasMarks = !dialect.marks.isEmpty() && std::ranges::all_of(dialect.marks, [&](const QString& mark) {
            return words.contains(mark);
        });
        if (hasMarks && !(dialect.id == dialect_id::ours && words.contains("name"_L1)))
            return dialect;
    }
    return dialects().back();
}

ListLayout layoutWithHeader(const TableRow& header, const Dialect* chosen, const ListMapping& mapping)
{
    ListLayout layout{.headerRow = header.number, .columns = columnsTitled(titlesIn(header))};
    const Dialect& recognised = dialectOfHeader(layout.columns);
    layout.dialect = chosen ? chosen : &recognised;
    layout.score = guessRoles(layout.columns);
    if (layout.dialect == &recognised && !recognised.marks.isEmpty())
        layout.score += scoreOfKnownDialect;
    // Of the guesses, only a unit stays: people add that column, since few programs export one.
    for (ListColumn& column : layout.columns)
        if (layout.dialect == &recognised && !recognised.roles.empty() && column.role != ColumnRole::Unit)
            column.role = ColumnRole::Ignored;
    giveDialectRoles(layout.columns, *layout.dialect);
    for (const ListColumn& column : layout.columns)
        layout.score += !column.title.isEmpty() && mapping.columns.contains(column.title) ? 3 : 0;
    return layout;
}

/// The first row that is as full as any is probably the header, though none of its titles is known.
const TableRow& fullestRow(const Sheet& sheet)
{
    return *std::ranges::max_element(sampleOf(sheet), {}, &TableRow::filledCount);
}

/// "Type" often names the kind of I/O, and the types stand under "Size" or "Register". The cells tell.
void findTypeColumn(ListLayout& layout, const Sheet& sheet)
{
    const auto knownWords = [&](std::size_t column) {
        return std::ranges::count_if(sampleOf(sheet), [&](const TableRow& row) {
            return row.number > layout.headerRow &&
                   !builtinForWord(parseTypeWord(row[column].text, *layout.dialect).word, *layout.dialect).isEmpty();
        });
    };
    ListColumns& columns = layout.columns;
    const auto titled = std::ranges::find(columns, ColumnRole::DataType, &ListColumn::role);
    if (titled != columns.end() && titleWord(titled->title) == "datatype"_L1)
        return;
    const auto rowCount =
        std::ranges::count_if(sampleOf(sheet), [&](const TableRow& row) { return row.number > layout.headerRow; });
    std::ptrdiff_t best = titled == columns.end() ? 0 : knownWords(std::size_t(titled - columns.begin()));
    for (std::size_t column = 0; column < columns.size(); ++column) {
        if (columns[column].role != ColumnRole::Ignored && columns[column].role != ColumnRole::Address)
            continue;
        if (const std::ptrdiff_t known = knownWords(column); known > 2 * best && 2 * known > rowCount) {
            best = known;
            assignRole(columns, column, ColumnRole::DataType);
        }
    }
}

/// It goes by many titles, such as "Mode" or "Rights", but its cells are always alike.
void findAccessColumn(ListLayout& layout, const Sheet& sheet)
{
    ListColumns& columns = layout.columns;
    if (std::ranges::find(columns, ColumnRole::Access, &ListColumn::role) != columns.end())
        return;
    for (std::size_t column = 0; column < columns.size(); ++column) {
        bool isAccess = columns[column].role == ColumnRole::Ignored;
        bool isReadable = false;
        for (const TableRow& row : sampleOf(sheet)) {
            if (row.number <= layout.headerRow || row[column].isEmpty())
                continue;
            const std::optional<Access> access = parseAccess(row[column].text);
            isAccess = isAccess && access;
            isReadable = isReadable || access == Access::Read || access == Access::ReadWrite;
        }
        if (isAccess && isReadable)
            return assignRole(columns, column, ColumnRole::Access);
    }
}

std::optional<ListLayout> layoutByPosition(const Sheet& sheet, const Dialect* chosen)
{
    for (const Dialect& dialect : dialects()) {
        const bool isTold = dialect.isTelltale && std::ranges::any_of(sampleOf(sheet), dialect.isTelltale);
        if (dialect.titlesByPosition.isEmpty() || (chosen ? chosen != &dialect : !isTold))
            continue;
        ListLayout layout{&dialect, 0, columnsTitled(dialect.titlesByPosition), isTold ? scoreOfKnownDialect / 2 : 0};
        giveDialectRoles(layout.columns, dialect);
        return layout;
    }
    return std::nullopt;
}

} // namespace

ListLayout detectLayout(const Sheet& sheet, const ListMapping& mapping)
{
    const Dialect* chosen = mapping.dialect.isEmpty() ? nullptr : &dialectWithId(mapping.dialect);
    const std::optional<ListLayout> byPosition = layoutByPosition(sheet, chosen);
    if (byPosition && chosen)
        return *byPosition;
    ListLayout best{.dialect = chosen ? chosen : &dialects().back(), .headerRow = mapping.headerRow.value_or(0)};
    if (mapping.headerRow) {
        const auto header = std::ranges::find(sheet.rows, *mapping.headerRow, &TableRow::number);
        if (header != sheet.rows.end())
            best = layoutWithHeader(*header, chosen, mapping);
    } else if (!sheet.rows.empty()) {
        for (const TableRow& row : sampleOf(sheet))
            if (ListLayout layout = layoutWithHeader(row, chosen, mapping); layout.score > best.score)
                best = std::move(layout);
        if (best.score < 2) {
            best = layoutWithHeader(fullestRow(sheet), chosen, mapping);
            std::ranges::for_each(best.columns, [](ListColumn& column) { column.role = ColumnRole::Ignored; });
        }
    }
    // Rows like those of an .sdf file also stand in tables that have a header.
    constexpr int scoreOfSureHeader = 6;
    if (byPosition && best.score < scoreOfSureHeader && mapping.headerRow.value_or(0) == 0)
        return *byPosition;
    if (best.dialect->id == dialect_id::anyTable && best.score >= 2) {
        findTypeColumn(best, sheet);
        findAccessColumn(best, sheet);
    }
    return best;
}

} // namespace uasmith
