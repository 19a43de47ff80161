#pragma once

#include "model/tables/table.h"

#include <functional>

// Office Open XML workbooks, `.xlsx` (ECMA-376 Part 1 §18).

namespace uasmith {

/// Whether the bytes start like a ZIP archive.
bool isWorkbook(const QByteArray& bytes);

/// All worksheets. A formula gives its last result, and a cell that is merged over several rows stands in each.
/// Throws FileError, also beyond the limits.
std::vector<Sheet> readWorkbook(const QByteArray& bytes, const QString& path);

struct WorkbookColumn {
    QString title;
    int width; ///< In characters.
};

/// One sheet with a frozen header and a filter. No cell is a formula. Throws Error.
QByteArray workbookBytes(const QString& sheetName, const std::vector<WorkbookColumn>& columns, std::size_t rowCount,
                         const std::function<Cells(std::size_t row)>& cellsOf);

/// The text, or if a cell cannot hold it, its start and an ellipsis.
QString fittedToCell(const QString& text);

} // namespace uasmith
