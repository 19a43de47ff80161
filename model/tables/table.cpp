#include "model/tables/table.h"

#include "model/nodeset/source_text.h"

namespace uasmith {

const Cell& TableRow::operator[](std::size_t column) const
{
    static const Cell empty;
    return column < cells.size() ? cells[column] : empty;
}

std::size_t TableRow::filledCount() const
{
    return static_cast<std::size_t>(std::ranges::count_if(cells, std::not_fn(&Cell::isEmpty)));
}

void TableLimits::requireRows(qint64 count) const
{
    if (count > maxTableRows)
        throw FileError(m_path, tr("The list has more than %1 rows, which is the limit. Split it.").arg(maxTableRows));
}

void TableLimits::countBytes(std::uint64_t count)
{
    if (count > std::uint64_t(maxUnpackedBytes) - m_bytes)
        throw FileError(m_path,
                        tr("Unpacked, the list is larger than %1 MB, which is the limit.").arg(maxUnpackedBytes >> 20));
    m_bytes += count;
}

void TableLimits::countCells(std::size_t count, qsizetype characters)
{
    m_cells += count;
    m_characters += characters;
    if (m_cells > maxTableCells)
        throw FileError(m_path, tr("The list has more than %1 cells, which is the limit.").arg(maxTableCells));
    // A workbook can repeat one long text in any number of cells.
    if (m_characters > maxUnpackedBytes)
        throw FileError(m_path,
                        tr("The cells hold more than %1 MB of text, which is the limit.").arg(maxUnpackedBytes >> 20));
}

QString columnLetters(std::size_t column)
{
    constexpr std::size_t letterCount = 26;
    QString letters;
    for (std::size_t rest = column + 1; rest > 0; rest = (rest - 1) / letterCount)
        letters.prepend(QChar(static_cast<int>('A' + (rest - 1) % letterCount)));
    return letters;
}

} // namespace uasmith
