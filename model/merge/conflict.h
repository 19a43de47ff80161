#pragma once

#include "model/edit/transaction.h"

namespace uasmith {

/// A part of their changes, in the handles of our model.
using MergeStep = std::function<void(Transaction&)>;

/// Something that the two sides want differently. The merged model has our side of it.
struct Conflict {
    Node node = Node::None; ///< None for the header. It is missing if we have deleted it.
    QString path;
    QString aspect; ///< Such as `DataType`.
    QString base;
    QString ours;
    QString theirs;
    /// What puts their side in place of ours. Empty for an error that no single change of theirs has caused.
    std::vector<MergeStep> theirSteps = {};

    /// `Pump1: Description was "a"; ours is "b", theirs is "c".`
    QString message() const;
};
using Conflicts = std::vector<Conflict>;

/// For Document::applyUnguarded(). Instances follow, as they do in the merge.
Operation takingTheirs(const Conflict& conflict);

} // namespace uasmith
