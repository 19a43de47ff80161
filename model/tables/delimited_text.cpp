#include "model/tables/delimited_text.h"

#include "model/base/progress.h"
#include "model/nodeset/source_text.h"

namespace uasmith {
namespace {

bool isLineEnd(QChar character)
{
    return character == u'\n' || character == u'\r';
}

/// Excel's way to name the separator.
std::optional<QChar> declaredSeparator(QStringView text)
{
    if (text.size() > 5 && text.startsWith(u"sep=", Qt::CaseInsensitive) && isLineEnd(text[5]))
        return text[4];
    return std::nullopt;
}

class DelimitedReader {
public:
    DelimitedReader(QStringView text, const QString& path, TextFormat format)
        : m_text(text), m_path(path), m_format(format), m_limits(path)
    {
    }

    Sheet read(std::size_t mostRows)
    {
        if (mostRows == SIZE_MAX)
            m_limits.requireRows(m_text.count(u'\n'));
        if (declaredSeparator(m_text))
            readRow();
        Sheet sheet;
        while (m_offset < m_text.size() && sheet.rows.size() < mostRows) {
            reportProgress(std::size_t(m_offset), std::size_t(m_text.size()));
            if (TableRow row = readRow(); row.filledCount() > 0)
                sheet.rows.push_back(std::move(row));
        }
        return sheet;
    }

private:
    bool endsCell(qsizetype offset) const
    {
        return offset >= m_text.size() || m_text[offset] == m_format.separator || isLineEnd(m_text[offset]);
    }

    qsizetype afterSpaces(qsizetype offset) const
    {
        while (!endsCell(offset) && m_text[offset] == u' ')
            ++offset;
        return offset;
    }

    TableRow readRow()
    {
        m_limits.requireRows(++m_rowNumber);
        TableRow row{m_rowNumber, {}};
        row.cells.reserve(m_lastWidth);
        for (bool goesOn = true; goesOn; ++m_offset) {
            m_limits.countCells(1, 0);
            const qsizetype first = afterSpaces(m_offset);
            row.cells.push_back({m_text.mid(first).startsWith(u'"') ? readQuoted(first) : readPlain()});
            goesOn = m_text.mid(m_offset).startsWith(m_format.separator);
        }
        if (m_text.mid(m_offset - 1).startsWith(u"\r\n"))
            ++m_offset;
        m_lastWidth = row.cells.size();
        return row;
    }

    QString readPlain()
    {
        const qsizetype start = m_offset;
        while (!endsCell(m_offset))
            ++m_offset;
        return m_text.sliced(start, m_offset - start).toString();
    }

    qsizetype closingQuote(qsizetype open) const
    {
        for (qsizetype quote = m_text.indexOf(u'"', open + 1); quote >= 0; quote = m_text.indexOf(u'"', quote + 1)) {
            const QStringView rest = m_text.mid(quote + 1);
            if (m_format.quoting == Quoting::Undoubled) {
                const bool opensNext = rest.startsWith(m_format.separator) && rest.mid(1).startsWith(u'"');
                if (rest.isEmpty() || isLineEnd(rest[0]) || opensNext)
                    return quote;
            } else if (rest.startsWith(u'"')) {
                ++quote;
            } else {
                return quote;
            }
        }
        failUnclosed();
    }

    QString readQuoted(qsizetype open)
    {
        const qsizetype close = closingQuote(open);
        QString content = m_text.sliced(open + 1, close - open - 1).toString();
        m_offset = afterSpaces(close + 1);
        if (endsCell(m_offset))
            return m_format.quoting == Quoting::Doubled ? content.replace("\"\""_L1, "\""_L1) : content;
        // Text follows, as in "Motor".Speed, so the quotes are part of the cell. Across lines, they would hide rows.
        if (std::ranges::any_of(content, isLineEnd))
            failUnclosed();
        m_offset = close + 1;
        return u'"' + content + u'"' + readPlain();
    }

    [[noreturn]] void failUnclosed() const
    {
        throw FileError(m_path, tr("In row %1, a cell starts with a quote that is not closed.").arg(m_rowNumber));
    }

    QStringView m_text;
    const QString& m_path;
    TextFormat m_format;
    TableLimits m_limits;
    qsizetype m_offset = 0;
    int m_rowNumber = 0;
    std::size_t m_lastWidth = 0;
};

/// How many of the first rows have the commonest number of cells above one, and that number.
std::pair<int, std::size_t> regularity(QStringView text, QChar separator)
{
    constexpr std::size_t sampleRows = 200;
    std::map<std::size_t, int> rowsByWidth;
    try {
        for (const TableRow& row : readDelimited(text, {}, {separator}, sampleRows).rows)
            ++rowsByWidth[row.cells.size()];
    } catch (const FileError&) {
        return {}; // The quotes make no sense with this separator.
    }
    std::pair<int, std::size_t> best;
    for (const auto& [width, count] : rowsByWidth)
        if (width > 1)
            best = std::max(best, {count, width});
    return best;
}

bool looksLikeFormula(QStringView text)
{
    while (text.startsWith(u'\'')) // Else the apostrophe of such a text would be taken off.
        text = text.sliced(1);
    return !text.isEmpty() && QStringView(u"=+-@\t\r").contains(text[0]);
}

} // namespace

Sheet readDelimited(QStringView text, const QString& path, TextFormat format, std::size_t mostRows)
{
    return DelimitedReader(text, path, format).read(mostRows);
}

Sheet readLines(QStringView text, const QString& path)
{
    TableLimits(path).requireRows(text.count(u'\n'));
    Sheet sheet;
    int number = 0;
    for (const QStringView line : text.tokenize(text.contains(u'\n') ? u'\n' : u'\r')) {
        TableLimits(path).requireRows(line.isEmpty() ? number++ : ++number);
        if (!line.trimmed().isEmpty())
            sheet.rows.push_back({number, {{line.toString()}}});
    }
    return sheet;
}

QList<QChar> likeliestSeparators(QStringView text)
{
    if (const std::optional<QChar> declared = declaredSeparator(text))
        return {*declared};
    QList<QChar> separators{u',', u';', u'\t', u'|'};
    std::map<QChar, std::pair<int, std::size_t>> scores;
    for (const QChar separator : separators)
        scores[separator] = regularity(text, separator);
    std::ranges::stable_sort(separators, std::greater(), [&scores](QChar separator) { return scores[separator]; });
    return separators;
}

QString delimitedLine(const Cells& cells, QChar separator)
{
    QStringList texts;
    for (const Cell& cell : cells) {
        QString text = cell.kind == Cell::Kind::Text && looksLikeFormula(cell.text) ? u'\'' + cell.text : cell.text;
        // Any separator needs quotes: a program that splits at another one would find a formula behind it.
        const auto needsQuotes = [](QChar character) { return QStringView(u",;\t\"\r\n").contains(character); };
        if (std::ranges::any_of(text, needsQuotes) || text.startsWith(u' '))
            text = u'"' + text.replace(u'"', "\"\""_L1) + u'"';
        texts.append(text);
    }
    return texts.join(separator) + "\r\n"_L1;
}

QString withoutFormulaGuard(const QString& text)
{
    return text.startsWith(u'\'') && looksLikeFormula(text) ? text.sliced(1) : text;
}

} // namespace uasmith
