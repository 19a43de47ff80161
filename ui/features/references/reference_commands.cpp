#include "ui/features/references/reference_commands.h"

#include "ui/features/references/reference_dialog.h"
#include "ui/widgets/menus.h"

namespace uasmith {

Commands referenceCommands()
{
    return {
        {.id = command::addReference,
         .text = tr("&Reference…"),
         .keys = keysOf("Ctrl+R"),
         .places = {{MenuName::AddMember, 2, 5}},
         .run =
             [](const CommandContext& context) {
                 (new ReferenceDialog(context.session, context.session.current(), Node::None, context.dialogParent))
                     ->open();
             },
         .update =
             [](const CommandContext& context) {
                 setRefusalReason(context.action, context.session.space().exists(context.session.current())
                                                      ? QString()
                                                      : tr("Select a node first."));
             }},
        {.id = command::addEvent,
         .text = tr("&Generated event…"),
         .places = {{MenuName::AddMember, 2, 4}},
         .run =
             [](const CommandContext& context) {
                 (new ReferenceDialog(context.session, context.session.current(), ua::GeneratesEvent,
                                      context.dialogParent))
                     ->open();
             },
         .update =
             [](const CommandContext& context) {
                 enableIfReferenceFits(context, ua::GeneratesEvent, ua::BaseEventType);
             }},
    };
}

} // namespace uasmith
