#include "ui/features/list_import/import_commands.h"

#include "ui/features/list_import/import_dialog.h"

#include <QFileDialog>

namespace uasmith {
namespace {

void chooseAndImportList(const CommandContext& context)
{
    const QString path = QFileDialog::getOpenFileName(
        context.dialogParent, tr("Import a signal list"), QFileInfo(context.session.document().path()).path(),
        tr("Signal lists (*.xlsx *.xlsm *.csv *.CSV *.tsv *.txt *.sdf *.asc);;All files (*)"));
    if (path.isEmpty())
        return;
    try {
        requireListSize(path);
        (new ImportDialog(context.session, path, readBytes(path), context.dialogParent))->open();
    } catch (const Error& error) {
        emit context.session.refused(error.message());
    }
}

} // namespace

Commands importCommands()
{
    return {{.id = command::importSignals,
             .text = tr("&Import signals…"),
             .keys = keysOf("Ctrl+Shift+I"),
             .places = {{MenuName::File, 3, 4}},
             .run = chooseAndImportList}};
}

} // namespace uasmith
