#include "ui/features/specification/specification_commands.h"

#include "model/formats/specification/table_markup.h"
#include "ui/features/specification/specification_dialog.h"

#include <QApplication>
#include <QClipboard>
#include <QMimeData>

namespace uasmith {
namespace {

void copySelectionAsTables(const CommandContext& context)
{
    Session& session = context.session;
    try {
        const TableMaker maker(session.model(), readSpecificationStyle(session.document().path()));
        QString html;
        QStringList texts;
        for (const Node node : session.selection()) {
            for (const SpecificationTable& table : maker.tablesOf(node)) {
                html += tableAsHtml(table);
                texts.append(tableAsText(table));
            }
        }
        auto* data = new QMimeData;
        data->setHtml("<html><head><meta charset=\"utf-8\"></head><body>\n"_L1 + html + "</body></html>"_L1);
        data->setText(texts.join(u'\n'));
        QApplication::clipboard()->setMimeData(data);
        emit session.informed(
            counted(std::size_t(texts.size()), tr("1 table is copied."), tr("%1 tables are copied.")));
    } catch (const Error& error) {
        emit session.refused(error.message());
    }
}

void openSpecificationDialog(const CommandContext& context)
{
    try {
        (new SpecificationDialog(context.session, context.dialogParent))->open();
    } catch (const Error& error) {
        emit context.session.refused(error.message());
    }
}

} // namespace

Commands specificationCommands()
{
    return {{.id = command::specification,
             .text = tr("Write the s&pecification's tables…"),
             .places = {{MenuName::File, 4, 7}},
             .run = openSpecificationDialog},
            {.id = command::copyAsTable,
             .text = tr("Copy as ta&ble"),
             .keys = keysOf("Ctrl+Shift+C"),
             .places = {{MenuName::Edit, 2, 6}, {MenuName::Context, 1, 6}},
             .run = copySelectionAsTables,
             .update = [](const CommandContext& context) {
                 context.action->setEnabled(context.session.space().exists(context.session.current()));
             }}};
}

} // namespace uasmith
