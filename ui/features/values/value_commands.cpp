#include "ui/features/values/value_commands.h"

#include "model/operations/operation_info.h"
#include "model/operations/set_attribute.h"
#include "model/operations/variables.h"
#include "model/types/hierarchy.h"
#include "ui/features/values/extract_dialog.h"
#include "ui/widgets/menus.h"

namespace uasmith {
namespace {

Operation converting(const Session& session)
{
    return [node = session.current()](Transaction& transaction) {
        convertVariable(transaction, node,
                        isProperty(transaction.space(), node) ? VariableRole::DataVariable : VariableRole::Property);
        return node;
    };
}

void updateConvert(const CommandContext& context)
{
    Session& session = context.session;
    const bool startsAsProperty = isProperty(session.space(), session.current());
    context.action->setText(startsAsProperty ? tr("Con&vert to DataVariable") : tr("Con&vert to Property"));
    context.action->setData(startsAsProperty); // It is the way out for whoever wants to add a child to a Property.
    if (isAvailable(OperationId("convert"), session.space(), {session.current()})) {
        setRefusalReason(context.action, session.refusalReason(converting(session)));
    } else {
        setRefusalReason(context.action, {});
        context.action->setEnabled(false);
    }
}

void giveValueToInstances(const CommandContext& context)
{
    context.session.applyOrReport(tr("Give value to instances"),
                                  [node = context.session.current()](Transaction& transaction) {
                                      copyValueToInstances(transaction, node);
                                      return node;
                                  });
}

} // namespace

Commands valueCommands()
{
    return {
        {.id = command::convert,
         .text = tr("Convert to DataVariable"),
         .places = {{MenuName::Edit, 4, 1}, {MenuName::AddMemberHint, 1, 1}},
         .run =
             [](const CommandContext& context) {
                 context.session.applyOrReport(context.action->iconText(), converting(context.session));
             },
         .update = updateConvert},
        {.id = command::extract,
         .text = tr("E&xtract VariableType…"),
         .places = {{MenuName::Edit, 4, 2}, {MenuName::ContextIfEnabled, 1, 2}},
         .run =
             [](const CommandContext& context) {
                 (new ExtractDialog(context.session, context.session.selection(), context.dialogParent))->open();
             },
         .update =
             [](const CommandContext& context) {
                 context.action->setEnabled(
                     isAvailable(OperationId("extract"), context.session.space(), context.session.selection()));
             }},
        {.id = command::copyValueToInstances,
         .text = tr("Give this &value to all instances"),
         .places = {{MenuName::Edit, 4, 3}, {MenuName::ContextIfEnabled, 1, 3}},
         .run = giveValueToInstances,
         .update =
             [](const CommandContext& context) {
                 context.action->setEnabled(
                     isAvailable(OperationId("spread"), context.session.space(), {context.session.current()}));
             }},
    };
}

} // namespace uasmith
