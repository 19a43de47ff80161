#include "model/merge/merge_plan.h"

namespace uasmith {

void MergePlan::add(MergeStep step, const Nodes& needed)
{
    const std::optional<std::size_t> group = deletedByUs.groupOf(needed);
    (group ? waitingSteps[*group] : steps).push_back(std::move(step));
}

Conflict* MergePlan::conflictAt(Node node, const QString& aspect)
{
    const auto found = conflictPositions.find({node, aspect});
    return found == conflictPositions.end() ? nullptr : &conflicts[found->second];
}

void MergePlan::addConflict(Conflict conflict, const Nodes& needed)
{
    if (const std::optional<std::size_t> group = deletedByUs.groupOf(needed)) {
        std::ranges::move(conflict.theirSteps, std::back_inserter(waitingSteps[*group]));
        return;
    }
    for (const Node declaration : Inheritance(transaction.space()).declarationsOf(conflict.node)) {
        Conflict* first = conflictAt(declaration, conflict.aspect);
        if (first && first->ours == conflict.ours && first->theirs == conflict.theirs) {
            std::ranges::move(conflict.theirSteps, std::back_inserter(first->theirSteps));
            conflictPositions[{conflict.node, conflict.aspect}] = conflictPositions.at({declaration, conflict.aspect});
            return;
        }
    }
    conflictPositions[{conflict.node, conflict.aspect}] = conflicts.size();
    conflicts.push_back(std::move(conflict));
}

} // namespace uasmith
