#include "ui/features/signal_table/signal_commands.h"

#include "model/signal_lists/signal_export.h"
#include "model/types/naming.h"
#include "ui/widgets/save_dialog.h"

#include <QDir>

namespace uasmith {

void exportSignals(Session& session, const Signals& rows, QWidget* parent)
{
    const QString name = namespaceLabel(session.space(), session.model().ownNamespace) + "-signals"_L1;
    const QString path =
        askForFileToWrite(parent, tr("Export signals"), QFileInfo(session.document().path()).dir().filePath(name),
                          {{tr("Workbook"), u"xlsx"_s}, {u"CSV"_s, u"csv"_s}});
    if (path.isEmpty())
        return;
    try {
        session.readInBackground(parent, tr("Writing the signals…"),
                                 [&] { writeSignalSheet(session.model(), rows, path); });
        emit session.informed(
            tr("Wrote %1 to %2.")
                .arg(counted(rows.size(), tr("1 signal"), tr("%1 signals")), QDir::toNativeSeparators(path)));
    } catch (const Error& error) {
        emit session.refused(error.message());
    }
}

Commands signalCommands()
{
    return {{.id = command::signalTable,
             .text = tr("&Signals of the model"),
             .iconName = u"table"_s,
             .keys = keysOf("Ctrl+J"),
             .places = {{MenuName::View, 3, 4}}},
            {.id = command::exportSignals,
             .text = tr("Export signa&ls…"),
             .places = {{MenuName::File, 3, 5}},
             .run = [](const CommandContext& context) {
                 exportSignals(context.session, signalsOf(context.session.space(), Node::None), context.dialogParent);
             }}};
}

} // namespace uasmith
