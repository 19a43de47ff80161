#include "ui/features/notes/note_commands.h"

#include "model/document/side_file.h"
#include "ui/forms/note_dialog.h"
#include "ui/widgets/look.h"
#include "ui/widgets/menus.h"

#include <QFileDialog>

namespace uasmith {
namespace {

void takeOverFromFile(const CommandContext& context)
{
    Session& session = context.session;
    const QString path = QFileDialog::getOpenFileName(context.dialogParent, tr("Choose the version that has the notes"),
                                                      QFileInfo(session.document().path()).path(), nodeSetFileFilter());
    if (path.isEmpty())
        return;
    try {
        const ReviewNotes earlier = readNotes(session.model(), path);
        if (earlier.empty())
            throw FileError(sideFilePath(path), tr("There are no notes here."));
        std::size_t count = 0;
        session.changeNotes([&](ReviewNotes& notes) { count = takeOverNotes(notes, earlier); });
        emit session.informed(tr("Notes taken over: %1. Without their node in this version: %2.")
                                  .arg(count)
                                  .arg(std::ranges::count_if(earlier, &ReviewNote::hasLostItsNode)));
    } catch (const Error& error) {
        emit session.refused(error.message());
    }
}

void enableIfModelHasFile(const CommandContext& context)
{
    setRefusalReason(context.action, context.session.document().path().isEmpty()
                                         ? tr("Notes are kept beside the model, so save it first.")
                                         : QString());
}

} // namespace

Commands noteCommands()
{
    return {{.id = command::addNote,
             .text = tr("Add a n&ote…"),
             .iconName = u"note"_s,
             .keys = keysOf("Ctrl+Shift+A"),
             .places = {{MenuName::Review, 2, 1}, {MenuName::ContextIfEnabled, 1, 0}},
             .run =
                 [](const CommandContext& context) {
                     (new NoteDialog(context.session, {noteOnNode(context.session.space(), context.session.current())},
                                     context.dialogParent))
                         ->open();
                 },
             .update = enableIfModelHasFile},
            {.id = command::takeOverNotes,
             .text = tr("&Take over the notes of an earlier version…"),
             .places = {{MenuName::Review, 2, 2}},
             .run = takeOverFromFile,
             .update = enableIfModelHasFile}};
}

} // namespace uasmith
