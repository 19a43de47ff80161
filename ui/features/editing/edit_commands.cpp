#include "ui/features/editing/edit_commands.h"

#include "model/operations/clipboard.h"
#include "ui/forms/delete_dialog.h"
#include "ui/session/node_transfer.h"
#include "ui/widgets/look.h"
#include "ui/widgets/menus.h"

#include <QApplication>
#include <QClipboard>

namespace uasmith {
namespace {

void showStep(QAction* action, const QString& verb, bool isPossible, const QString& label)
{
    constexpr qsizetype maxLabelLength = 60;
    action->setEnabled(isPossible);
    action->setText(isPossible ? verb + ": "_L1 + plainMenuText(label.left(maxLabelLength)) : verb);
    action->setToolTip(plainToolTip(action->iconText()));
}

// With the URI, since an index holds only in one file or server.
void copySelectedIds(const CommandContext& context)
{
    QStringList ids;
    for (const Node node : context.session.inspected())
        ids.append(context.session.space().portableId(node));
    QApplication::clipboard()->setText(ids.join(u'\n'));
}

void duplicateSelection(const CommandContext& context)
{
    context.session.applyOrReport(tr("Duplicate"), [nodes = context.session.selection()](Transaction& transaction) {
        return duplicateNodes(transaction, nodes);
    });
}

} // namespace

Commands editCommands()
{
    return {
        {.id = command::undo,
         .text = tr("&Undo"),
         .iconName = u"undo"_s,
         .keys = keysOf("Ctrl+Z"),
         .places = {{MenuName::Edit, 1, 1}},
         .run = [](const CommandContext& context) { context.session.undo(); },
         .update =
             [](const CommandContext& context) {
                 const Document& document = context.session.document();
                 showStep(context.action, tr("&Undo"), document.canUndo(), document.undoLabel());
             }},
        {.id = command::redo,
         .text = tr("&Redo"),
         .iconName = u"redo"_s,
         .keys = keysOf("Ctrl+Shift+Z") + keysOf("Ctrl+Y"),
         .places = {{MenuName::Edit, 1, 2}},
         .run = [](const CommandContext& context) { context.session.redo(); },
         .update =
             [](const CommandContext& context) {
                 const Document& document = context.session.document();
                 showStep(context.action, tr("&Redo"), document.canRedo(), document.redoLabel());
             }},
        {.id = command::cut,
         .text = tr("Cu&t"),
         .keys = keysOf("Ctrl+X"),
         .places = {{MenuName::Edit, 2, 1}, {MenuName::Context, 1, 1}},
         .reach = CommandReach::NodeViews,
         .run =
             [](const CommandContext& context) {
                 QApplication::clipboard()->setMimeData(
                     newNodeMimeData(context.session, context.session.selection(), /*isCut=*/true));
             },
         .update = enableIfSelectionIsOwn},
        {.id = command::copy,
         .text = tr("&Copy"),
         .keys = keysOf("Ctrl+C"),
         .places = {{MenuName::Edit, 2, 2}, {MenuName::Context, 1, 2}},
         .reach = CommandReach::NodeViews,
         .run =
             [](const CommandContext& context) {
                 QApplication::clipboard()->setMimeData(
                     newNodeMimeData(context.session, context.session.selection(), /*isCut=*/false));
             },
         .update =
             [](const CommandContext& context) {
                 context.action->setEnabled(context.session.space().exists(context.session.current()) &&
                                            !context.session.selection().empty());
             }},
        {.id = command::copyNodeId,
         .text = tr("Copy Node&Id"),
         .places = {{MenuName::Edit, 2, 5}, {MenuName::Context, 1, 5}},
         .run = copySelectedIds,
         .update =
             [](const CommandContext& context) { context.action->setEnabled(!context.session.inspected().empty()); }},
        {.id = command::paste,
         .text = tr("&Paste"),
         .keys = keysOf("Ctrl+V"),
         .places = {{MenuName::Edit, 2, 3}, {MenuName::Context, 1, 3}},
         .reach = CommandReach::NodeViews,
         .run = [](const CommandContext& context) { pasteFromClipboard(context.session); },
         .update =
             [](const CommandContext& context) {
                 context.action->setEnabled(holdsNodes(QApplication::clipboard()->mimeData()));
             }},
        {.id = command::duplicate,
         .text = tr("Dup&licate"),
         .keys = keysOf("Ctrl+D"),
         .places = {{MenuName::Edit, 2, 4}, {MenuName::Context, 1, 4}},
         .run = duplicateSelection,
         .update = enableIfSelectionIsOwn},
        {.id = command::deleteNodes,
         .text = tr("&Delete…"),
         .iconName = u"delete"_s,
         .keys = keysOf("Del"),
         .places = {{MenuName::Edit, 3, 2}, {MenuName::Context, 2, 2}},
         .reach = CommandReach::NodeViews,
         .run =
             [](const CommandContext& context) {
                 deleteWithNotice(context.session, Nodes(context.session.selection()), context.dialogParent);
             },
         .update = enableIfSelectionIsOwn},
    };
}

} // namespace uasmith
