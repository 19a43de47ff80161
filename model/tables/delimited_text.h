#pragma once

#include "model/tables/table.h"

namespace uasmith {

enum class Quoting : std::uint8_t {
    Doubled,  ///< RFC 4180
    Undoubled ///< Every cell is quoted, and a quote inside one is written as it is.
};

struct TextFormat {
    QChar separator = u',';
    Quoting quoting = Quoting::Doubled;
};

/// Reads CSV and its relatives, up to `mostRows` rows. Throws FileError for a quote that is never closed, and beyond
/// the limits.
Sheet readDelimited(QStringView text, const QString& path, TextFormat format, std::size_t mostRows = SIZE_MAX);

/// The lines of a text, each as a row of one cell. Throws FileError beyond the limits.
Sheet readLines(QStringView text, const QString& path);

/// The usual separators, first the one that gives the most regular table. Only one if a line `sep=;` names it.
QList<QChar> likeliestSeparators(QStringView text);

/// One row, with its line end. A text that a spreadsheet program would take for a formula gets an apostrophe before it.
QString delimitedLine(const Cells& cells, QChar separator);
/// Takes that apostrophe off again.
QString withoutFormulaGuard(const QString& text);

} // namespace uasmith
