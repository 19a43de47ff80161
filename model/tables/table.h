#pragma once

#include "model/base/text.h"

#include <QStringList>

#include <vector>

namespace uasmith {

struct Cell {
    enum class Kind : std::uint8_t {
        Text,
        Number,  ///< Its text has a decimal point, whatever the language of the file.
        Boolean, ///< Its text is `true` or `false`.
        Faulty,  ///< An error such as `#REF!`, or a formula that was never calculated.
        Unstated ///< What it holds means nothing, as a limit does while scaling is off.
    };

    QString text = {};
    Kind kind = Kind::Text;

    bool isEmpty() const { return QStringView(text).trimmed().isEmpty(); }
};
using Cells = std::vector<Cell>;

struct TableRow {
    int number = 0; ///< From 1, as a spreadsheet program counts.
    Cells cells;

    /// An empty one beyond the end of the row.
    const Cell& operator[](std::size_t column) const;
    std::size_t filledCount() const;
};

struct Sheet {
    QString name;               ///< Empty for a text file.
    std::vector<TableRow> rows; ///< Without the empty ones.
};

/// What a sheet of a spreadsheet program holds.
inline constexpr int maxTableRows = 1'048'576;
inline constexpr qsizetype maxCellLength = 32'767;
/// Of a text file, or of all that is read from a workbook.
inline constexpr qint64 maxUnpackedBytes = qint64(512) << 20;
inline constexpr std::size_t maxTableCells = 20'000'000;

/// Stops the reading of a small file that stands for a huge table. All three throw FileError.
class TableLimits {
public:
    explicit TableLimits(QString path) : m_path(std::move(path)) {}

    void requireRows(qint64 count) const;
    void countBytes(std::uint64_t count);
    void countCells(std::size_t count, qsizetype characters);

private:
    QString m_path;
    std::uint64_t m_bytes = 0;
    std::size_t m_cells = 0;
    qint64 m_characters = 0;
};

/// `A` for 0, `AA` for 26.
QString columnLetters(std::size_t column);

} // namespace uasmith
