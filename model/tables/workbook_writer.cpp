#include "model/tables/workbook.h"

#include "model/base/progress.h"
#include "model/nodeset/source_text.h"

#include <QRegularExpression>
#include <QTemporaryDir>

#include <xlsxwriter.h>

namespace uasmith {
namespace {

void requireWritten(lxw_error error)
{
    if (error != LXW_NO_ERROR)
        throw Error(tr("The workbook cannot be written: %1").arg(toQt(lxw_strerror(error))));
}

/// libxlsxwriter leaves a text that looks like an escape as it is, and writes one in `<r>` as markup.
QByteArray escapedCellText(QString text)
{
    static const QRegularExpression escapeStart(u"_(?=x[0-9A-Fa-f]{4}_)"_s);
    text.replace(escapeStart, u"_x005F_"_s);
    if (text.startsWith("<r>"_L1))
        text.replace(0, 1, "_x003C_"_L1);
    return fittedToCell(text).toUtf8();
}

lxw_error writeCell(lxw_worksheet* sheet, lxw_row_t row, lxw_col_t column, const Cell& cell, lxw_format* asText)
{
    if (cell.kind == Cell::Kind::Number)
        return worksheet_write_number(sheet, row, column, cell.text.toDouble(), nullptr);
    if (cell.kind == Cell::Kind::Boolean)
        return worksheet_write_boolean(sheet, row, column, cell.text == "true"_L1, nullptr);
    if (cell.text.isEmpty())
        return LXW_NO_ERROR;
    return worksheet_write_string(sheet, row, column, escapedCellText(cell.text).constData(), asText);
}

} // namespace

QString fittedToCell(const QString& text)
{
    if (text.size() <= maxCellLength)
        return text;
    const QString start = text.left(maxCellLength - 1);
    return (start.back().isHighSurrogate() ? start.chopped(1) : start) + u'…';
}

QByteArray workbookBytes(const QString& sheetName, const std::vector<WorkbookColumn>& columns, std::size_t rowCount,
                         const std::function<Cells(std::size_t)>& cellsOf)
{
    if (rowCount >= std::size_t(maxTableRows))
        throw Error(tr("A sheet holds %1 rows, and there are %2. Write a .csv file, or only a part of the model.")
                        .arg(maxTableRows)
                        .arg(rowCount + 1));
    const QTemporaryDir scratch; // This release of libxlsxwriter only writes files.
    QByteArray folder = QFile::encodeName(scratch.path());
    const QString path = scratch.filePath(u"signals.xlsx"_s);
    lxw_workbook_options options{.constant_memory = LXW_TRUE, .tmpdir = folder.data()};
    std::unique_ptr<lxw_workbook, decltype(&workbook_close)> workbook(
        scratch.isValid() ? workbook_new_opt(QFile::encodeName(path).constData(), &options) : nullptr, workbook_close);
    lxw_worksheet* sheet = workbook ? workbook_add_worksheet(workbook.get(), sheetName.toUtf8().constData()) : nullptr;
    if (!sheet)
        requireWritten(LXW_ERROR_CREATING_TMPFILE);

    lxw_format* heading = workbook_add_format(workbook.get());
    format_set_bold(heading);
    lxw_format* asText = workbook_add_format(workbook.get());
    format_set_num_format(asText, "@"); // So that the cell stays text when someone edits it.
    for (std::size_t column = 0; column < columns.size(); ++column) {
        worksheet_set_column(sheet, lxw_col_t(column), lxw_col_t(column), columns[column].width, nullptr);
        requireWritten(writeCell(sheet, 0, lxw_col_t(column), {columns[column].title}, heading));
    }
    worksheet_freeze_panes(sheet, 1, 1);
    worksheet_autofilter(sheet, 0, 0, lxw_row_t(rowCount), lxw_col_t(columns.size() - 1));
    for (std::size_t row = 0; row < rowCount; ++row) {
        reportProgress(row, rowCount);
        const Cells cells = cellsOf(row);
        for (std::size_t column = 0; column < cells.size(); ++column)
            requireWritten(writeCell(sheet, lxw_row_t(row + 1), lxw_col_t(column), cells[column], asText));
    }
    requireWritten(workbook_close(workbook.release()));
    return readBytes(path);
}

} // namespace uasmith
