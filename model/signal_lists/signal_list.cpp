#include "model/signal_lists/signal_list.h"

#include "model/nodeset/source_text.h"
#include "model/operations/signal_cells.h"
#include "model/signal_lists/decimal_mark.h"
#include "model/space/ids.h"
#include "model/tables/delimited_text.h"
#include "model/tables/text_encoding.h"
#include "model/tables/workbook.h"

#include <QFileInfo>
#include <QRegularExpression>

namespace uasmith {
namespace {

bool hasNames(const ListColumns& columns)
{
    return std::ranges::any_of(columns, [](const ListColumn& column) {
        return column.role == ColumnRole::Name || column.role == ColumnRole::Path;
    });
}

class ListReader {
public:
    ListReader(const QString& path, const ListMapping& mapping) : m_list{.path = path, .mapping = mapping} {}

    SignalList read(const QByteArray& bytes)
    {
        if (bytes.startsWith("\xD0\xCF\x11\xE0"))
            fail(tr("This is an old .xls workbook, or one with a password. Save it as .xlsx, without a password."));
        Sheet sheet = isWorkbook(bytes) ? chooseSheet(readWorkbook(bytes, m_list.path)) : readText(bytes);
        if (sheet.rows.empty())
            fail(tr("The list is empty."));
        takeLayout(sheet);
        takeRows(std::move(sheet.rows));
        if (!mapping().decimalMark)
            detectDecimalMark();
        if (!mapping().nameSeparators)
            mapping().nameSeparators = m_list.dialect->nameSeparators.value_or(usedNameSeparators());
        return std::move(m_list);
    }

private:
    ListMapping& mapping() { return m_list.mapping; }
    [[noreturn]] void fail(const QString& cause) const { throw FileError(m_list.path, cause); }
    void warn(int row, const QString& message) { m_list.warnings.push_back({row, message}); }

    Sheet chooseSheet(std::vector<Sheet> sheets)
    {
        std::vector<int> scores;
        for (const Sheet& sheet : sheets) {
            m_list.sheetNames.append(sheet.name);
            const ListLayout layout = detectLayout(sheet, mapping());
            const bool hasRows = !sheet.rows.empty() && sheet.rows.back().number > layout.headerRow;
            scores.push_back(hasRows ? layout.score : -1);
        }
        qsizetype chosen = std::ranges::max_element(scores) - scores.begin();
        if (!mapping().sheet.isEmpty())
            chosen = m_list.sheetNames.indexOf(mapping().sheet);
        if (chosen < 0)
            fail(tr("There is no sheet \"%1\". There are: %2.").arg(mapping().sheet, m_list.sheetNames.join(", "_L1)));
        for (qsizetype other = 0; other < std::ssize(sheets) && mapping().sheet.isEmpty(); ++other)
            if (other != chosen && scores[std::size_t(other)] >= 2)
                warn(1, tr("The sheet \"%1\" is read. \"%2\" looks like a list too; choose it to import that.")
                            .arg(m_list.sheetNames[chosen], m_list.sheetNames[other]));
        mapping().sheet = m_list.sheetNames[chosen];
        mapping().encoding.clear();
        mapping().separator.reset();
        return std::move(sheets[std::size_t(chosen)]);
    }

    QString decode(const QByteArray& bytes)
    {
        TableLimits(m_list.path).countBytes(std::uint64_t(bytes.size()));
        const DecodedText decoded = decodeText(bytes, m_list.path, mapping().encoding);
        mapping().encoding = decoded.encoding;
        mapping().sheet.clear();
        m_list.isEncodingGuessed = decoded.isGuessed;
        if (decoded.isGuessed) {
            static const QRegularExpression foreignWord(uR"([A-Za-z]{0,20}[^\x00-\x7F][^\x00-\x40]{0,20})"_s);
            const QRegularExpressionMatch word = foreignWord.match(decoded.text);
            warn(static_cast<int>(QStringView(decoded.text).left(word.capturedStart()).count(u'\n') + 1),
                 tr("The file does not state its encoding. It is read as %1, which gives \"%2\". If that is wrong, "
                    "choose the encoding.")
                     .arg(decoded.encoding, word.captured()));
        }
        return decoded.text;
    }

    Sheet readText(const QByteArray& bytes)
    {
        static const QRegularExpression markup(uR"(\A\s*(<\?xml|<!DOCTYPE|<\w+[ >][^\n]*xmlns|\{\s*"|\[\s*\{))"_s);
        static const QRegularExpression symbolTable(uR"(\A\s*126,[^,;\t]{46})"_s);
        const QString text = decode(bytes);
        const QString start = text.left(4000);
        if (start.contains(markup))
            fail(tr("This is XML or JSON, not a table. Export the tags as .xlsx or CSV."));
        if (mapping().dialect == dialect_id::step7 || (mapping().dialect.isEmpty() && start.contains(symbolTable))) {
            mapping().dialect = dialect_id::step7;
            mapping().separator.reset();
            return readLines(text, m_list.path);
        }
        const TextFormat format = detectFormat(text);
        mapping().separator = format.separator;
        return readDelimited(text, m_list.path, format);
    }

    TextFormat detectFormat(const QString& text)
    {
        const QList<QChar> separators = mapping().separator ? QList{*mapping().separator} : likeliestSeparators(text);
        TextFormat best{separators.front()};
        int bestScore = 1;
        for (const QChar separator : separators) {
            for (const Quoting quoting : {Quoting::Undoubled, Quoting::Doubled}) {
                if (quoting == Quoting::Undoubled && !text.left(4000).contains(u"\"%1\"%"_s.arg(separator)))
                    continue;
                const std::optional<ListLayout> layout = sampleLayout(text, {separator, quoting});
                const bool fits = layout && (quoting == Quoting::Doubled || layout->dialect->id == dialect_id::tiaSdf);
                if (fits && layout->score > bestScore) {
                    best = {separator, quoting};
                    bestScore = layout->score;
                }
            }
        }
        return best;
    }

    std::optional<ListLayout> sampleLayout(const QString& text, TextFormat format)
    {
        try {
            return detectLayout(readDelimited(text, m_list.path, format, layoutSampleRows), mapping());
        } catch (const FileError&) {
            return std::nullopt; // If no other format fits, reading the whole text says why.
        }
    }

    void takeLayout(const Sheet& sheet)
    {
        const ListLayout layout = detectLayout(sheet, mapping());
        m_list.dialect = layout.dialect;
        m_list.columns = layout.columns;
        mapping().dialect = layout.dialect->id;
        mapping().headerRow = layout.headerRow;
        m_titledCount = m_list.columns.size();
        ListColumns& columns = m_list.columns;
        for (const TableRow& row : sheet.rows)
            while (columns.size() < row.cells.size() && !row.cells.back().isEmpty())
                columns.push_back({.key = columnLetters(columns.size())});
        for (const auto& [key, role] : mapping().columns)
            takeChosenRole(key, role);
        const auto isFree = [](const ListColumn& column) {
            return column.role == ColumnRole::Ignored && !column.title.isEmpty();
        };
        constexpr int scoreOfTwoTitles = 4;
        if (const auto first = std::ranges::find_if(columns, isFree); !hasNames(columns) && mapping().columns.empty() &&
                                                                      layout.score >= scoreOfTwoTitles &&
                                                                      first != columns.end()) {
            first->role = ColumnRole::Name;
            warn(layout.headerRow,
                 tr("No column is titled as the names, so \"%1\" is taken. If that is wrong, choose the columns.")
                     .arg(first->title));
        }
    }

    void takeChosenRole(const QString& key, ColumnRole role)
    {
        ListColumns& columns = m_list.columns;
        auto found = std::ranges::find_if(
            columns, [&key](const ListColumn& column) { return column.key.compare(key, Qt::CaseInsensitive) == 0; });
        for (std::size_t column = 0; column < columns.size() && found == columns.end(); ++column)
            if (columnLetters(column) == key)
                found = columns.begin() + std::ptrdiff_t(column);
        if (found != columns.end())
            assignRole(columns, std::size_t(found - columns.begin()), role);
        else if (role != ColumnRole::Ignored)
            fail(tr("The mapping names a column \"%1\", which the list does not have.").arg(key));
    }

    void takeRows(std::vector<TableRow> rows)
    {
        QHash<QString, std::size_t> columnsByWord;
        for (std::size_t column = 0; column < m_titledCount; ++column)
            columnsByWord.insert(titleWord(m_list.columns[column].title), column);
        const Dialect& dialect = *m_list.dialect;
        const bool mayBeOurs = mapping().separator && dialect.roles.empty();
        TableLimits(m_list.path).countCells(dialect.prepare ? rows.size() * m_titledCount : 0, 0);
        for (TableRow& row : rows) {
            const bool isComment = !dialect.commentStart.isEmpty() && row[0].text.startsWith(dialect.commentStart);
            // What stands above the header is a title, unless it is as full as a row of the table.
            const bool isAbove = row.number < mapping().headerRow;
            if (isComment || row.number == mapping().headerRow ||
                (isAbove && row.filledCount() <= std::max<std::size_t>(1, m_titledCount / 2)))
                continue;
            QString reason = isAbove ? tr("The row stands above the header.") : reasonToSkip(row);
            if (reason.isEmpty() && dialect.prepare) {
                row.cells.resize(std::max(row.cells.size(), m_titledCount));
                TitledRow titled(row, columnsByWord);
                reason = dialect.prepare(titled);
            }
            if (!reason.isEmpty()) {
                m_list.skipped.push_back({row.number, reason});
                continue;
            }
            warnOfExtraCells(row);
            for (Cell& cell : row.cells)
                if (mayBeOurs && cell.text.startsWith(u'\''))
                    cell.text = withoutFormulaGuard(cell.text);
            m_list.rows.push_back(std::move(row));
        }
    }

    QString reasonToSkip(const TableRow& row) const
    {
        bool repeatsHeader = m_list.mapping.headerRow > 0 && m_titledCount > 1;
        for (std::size_t column = 0; column < m_titledCount && repeatsHeader; ++column)
            repeatsHeader = QStringView(row[column].text).trimmed() == m_list.columns[column].title;
        if (repeatsHeader)
            return tr("The row repeats the header.");
        constexpr std::size_t fewColumns = 3;
        if (m_list.mapping.headerRow > 0 && m_titledCount > fewColumns && !m_list.isOurs() && row.filledCount() == 1 &&
            std::ranges::find_if_not(row.cells, &Cell::isEmpty)->text.trimmed().contains(u' '))
            return tr("The row has only one cell, so it is taken for a heading.");
        return {};
    }

    void warnOfExtraCells(const TableRow& row)
    {
        for (std::size_t column = m_titledCount; column < row.cells.size() && mapping().separator && m_titledCount > 0;
             ++column) {
            const bool isUsed = column < m_list.columns.size() && m_list.columns[column].role != ColumnRole::Ignored;
            if (!isUsed && !row[column].isEmpty()) {
                warn(row.number,
                     tr("The row has more cells than the header, and those are not read. A separator inside "
                        "a cell needs quotes around the cell."));
                return;
            }
        }
    }

    void detectDecimalMark()
    {
        DecimalMarkVote vote;
        for (const ColumnRole role : {ColumnRole::Low, ColumnRole::High, ColumnRole::Range, ColumnRole::Value,
                                      ColumnRole::Factor, ColumnRole::Divisor}) {
            const std::optional<std::size_t> column = m_list.columnWith(role);
            for (std::size_t row = 0; column && row < m_list.rows.size(); ++row) {
                const Cell& cell = m_list.rows[row][*column];
                if (cell.kind != Cell::Kind::Text || cell.isEmpty())
                    continue;
                const auto ends = role == ColumnRole::Range ? splitRange(cell.text) : std::nullopt;
                vote.count(ends ? ends->first : cell.text, m_list.rows[row].number);
                if (ends)
                    vote.count(ends->second, m_list.rows[row].number);
            }
        }
        // Where commas separate the cells, or we wrote the list, a point is a decimal point.
        const std::optional<DecimalMarkVote::Doubt> doubt = vote.doubt();
        const bool hasComma = doubt && doubt->number.contains(u',');
        const bool usesCommas = mapping().separator == u',';
        mapping().decimalMark = vote.mark(hasComma && !usesCommas ? u',' : u'.');
        if (doubt && (hasComma || !(usesCommas || m_list.isOurs())))
            warn(doubt->row,
                 tr("\"%1\" is read as %2. If that is wrong, choose the decimal mark.")
                     .arg(doubt->number, plainNumber(doubt->number, *mapping().decimalMark).value_or(QString())));
    }

    /// Those that stand between words in at least a third of the names.
    QString usedNameSeparators() const
    {
        static const QRegularExpression step(uR"(\A\S*[\w\]][./\\][^\W\d]\w\S*\z)"_s,
                                             QRegularExpression::UseUnicodePropertiesOption);
        const std::optional<std::size_t> column = m_list.columnWith(ColumnRole::Name);
        QString used;
        for (const QChar separator : column ? u"./\\"_s : QString()) {
            const auto paths = std::ranges::count_if(m_list.rows, [&](const TableRow& row) {
                return row[*column].text.contains(separator) && step.match(row[*column].text.trimmed()).hasMatch();
            });
            if (paths > 0 && 3 * paths >= std::ssize(m_list.rows))
                used += separator;
        }
        return used;
    }

    SignalList m_list;
    std::size_t m_titledCount = 0;
};

} // namespace

std::optional<std::size_t> SignalList::columnWith(ColumnRole role) const
{
    const auto found = std::ranges::find(columns, role, &ListColumn::role);
    return found == columns.end() ? std::nullopt : std::optional(std::size_t(found - columns.begin()));
}

void SignalList::requireNames() const
{
    constexpr std::size_t mostNamed = 12;
    if (hasNames(columns))
        return;
    QStringList keys;
    for (const ListColumn& column : columns | std::views::take(mostNamed))
        keys.append(column.key.left(40));
    throw FileError(path,
                    tr("No column is known to hold the signals' names. Choose one of: %1.").arg(keys.join(", "_L1)));
}

QString SignalList::summary() const
{
    QStringList parts{dialect->label};
    if (!mapping.sheet.isEmpty())
        parts.append(tr("sheet \"%1\"").arg(mapping.sheet));
    if (!mapping.encoding.isEmpty())
        parts.append(mapping.encoding);
    if (mapping.separator)
        parts.append(tr("separated by %1").arg(separatorName(*mapping.separator)));
    parts.append(mapping.headerRow > 0 ? tr("header in row %1").arg(*mapping.headerRow) : tr("no header"));
    parts.append(mapping.decimalMark == u',' ? tr("decimal comma") : tr("decimal point"));
    return parts.join("; "_L1);
}

ListMapping SignalList::mappingToSave(ListMapping chosen) const
{
    chosen.dialect = dialect->id;
    if (isEncodingGuessed)
        chosen.encoding = mapping.encoding;
    chosen.columns.clear();
    for (const ListColumn& column : columns)
        chosen.columns[column.key] = column.role;
    return chosen;
}

void requireListSize(const QString& path)
{
    TableLimits(path).countBytes(std::uint64_t(QFileInfo(path).size()));
}

SignalList readSignalList(const QByteArray& bytes, const QString& path, const ListMapping& mapping)
{
    return ListReader(path, mapping).read(bytes);
}

QString separatorName(QChar separator)
{
    const std::map<QChar, QString> names{
        {u',', tr("commas")}, {u';', tr("semicolons")}, {u'\t', tr("tabs")}, {u'|', tr("bars")}};
    return names.contains(separator) ? names.at(separator) : u'"' + separator + u'"';
}

} // namespace uasmith
