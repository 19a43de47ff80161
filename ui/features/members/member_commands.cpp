#include "ui/features/members/member_commands.h"

#include "ui/features/members/members_dialog.h"
#include "ui/widgets/menus.h"

namespace uasmith {
namespace {

void updateAddMembers(const CommandContext& context)
{
    enableIfSelectionIsOwn(context);
    Inheritance inheritance(context.session.space());
    if (context.action->isEnabled() && inheritance.membersOf(inheritance.sourcesOf(context.session.current())).empty())
        setRefusalReason(context.action, tr("Its type declares no members."));
}

} // namespace

Commands memberCommands()
{
    return {
        {.id = command::addMembers,
         .text = tr("Optiona&l members and placeholders…"),
         .keys = keysOf("Ctrl+M"),
         .places = {{MenuName::AddMember, 2, 1}},
         .run =
             [](const CommandContext& context) {
                 (new MembersDialog(context.session, context.session.current(), context.dialogParent))->open();
             },
         .update = updateAddMembers},
        {.id = command::addInterface,
         .text = tr("Interfa&ce…"),
         .places = {{MenuName::AddMember, 2, 2}},
         .run =
             [](const CommandContext& context) {
                 (new InterfaceDialog(context.session, context.session.current(), context.dialogParent))->open();
             },
         .update =
             [](const CommandContext& context) {
                 enableIfReferenceFits(context, ua::HasInterface, ua::BaseInterfaceType);
             }},
    };
}

} // namespace uasmith
