#include "ui/features/deviations/deviation_commands.h"

#include "model/operations/operation_info.h"
#include "ui/features/deviations/deviation_dialog.h"

#include <QAction>

namespace uasmith {
namespace {

void compareWithType(const CommandContext& context)
{
    Session& session = context.session;
    Deviations deviations;
    try {
        session.readInBackground(context.dialogParent, tr("Comparing…"), [&] {
            deviations = deviationsOf(session.model(), comparedNodesOf(session.space(), session.current()));
        });
        (new DeviationDialog(session, session.current(), std::move(deviations), context.dialogParent))->open();
    } catch (const Error& error) {
        emit session.refused(error.message());
    }
}

void updateCompareWithType(const CommandContext& context)
{
    const AddressSpace& space = context.session.space();
    const Node node = context.session.current();
    context.action->setText(holdsDeclarations(space, node) ? tr("Compare its &instances with it…")
                                                           : tr("Compare with its t&ype…"));
    context.action->setEnabled(isAvailable(OperationId("sync"), space, {node}));
}

} // namespace

Commands deviationCommands()
{
    return {{.id = command::compareWithType,
             .text = tr("Compare with its t&ype…"),
             .places = {{MenuName::Edit, 4, 4}, {MenuName::ContextIfEnabled, 1, 5}},
             .run = compareWithType,
             .update = updateCompareWithType}};
}

} // namespace uasmith
