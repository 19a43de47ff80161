#pragma once

#include "model/merge/conflict.h"
#include "model/merge/doomed_nodes.h"
#include "model/merge/transposer.h"

namespace uasmith {

/// What the parts of a merge share. They only plan: our nodes stay as they are until all steps are known.
struct MergePlan {
    Transaction& transaction;
    MergeSide& ours;
    MergeSide& theirs;
    Transposer& fromBase;
    Transposer& fromTheirs;
    const DoomedNodes& deletedByUs;   ///< In their handles.
    const DoomedNodes& deletedByThem; ///< In our handles.

    Conflicts conflicts = {};
    std::vector<MergeStep> steps = {};
    std::vector<MergeStep> renumberings = {}; ///< They come last, since the others may free an id.
    /// By the group of deletedByUs: their changes to nodes that stay, which need nodes of that group.
    std::map<std::size_t, std::vector<MergeStep>> waitingSteps = {};
    bool hasHeaderConflict = false;
    bool hasStaleDictionary = false;

    /// Adds a step for now, or for when the nodes of theirs that it needs are brought back.
    void add(MergeStep step, const Nodes& needed = {});
    /// A conflict that only repeats one of the node's declaration becomes a part of that.
    void addConflict(Conflict conflict, const Nodes& needed = {});
    /// Null if there is none.
    Conflict* conflictAt(Node node, const QString& aspect);

    std::map<std::pair<Node, QString>, std::size_t> conflictPositions = {};
};

/// The Model entries, the tables and the file's Extensions. This one changes our header at once.
void mergeHeaders(MergePlan& plan);
/// The part of that which has to wait for the nodes: another URI, and namespaces that are no longer needed.
void finishHeader(MergePlan& plan);
/// The attributes, value and extensions of one of their nodes that we have too.
void planContent(MergePlan& plan, Node theirs);
void planReferences(MergePlan& plan);

} // namespace uasmith
