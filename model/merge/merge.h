#pragma once

#include "model/document/document.h"
#include "model/merge/conflict.h"

namespace uasmith {

/// A node that they have added, and that has another id in the merged model.
struct RenumberedNode {
    Node node;
    QString path;
    QString oldId; ///< Portable, as is the next.
    QString newId;
};

struct MergeResult {
    Document::Outcome outcome;
    Conflicts conflicts;
    std::vector<RenumberedNode> renumbered;
    std::size_t changedNodes = 0;

    /// `12 nodes changed, 3 renumbered, 1 conflict`
    QString summary() const;
};

/// Carries what `theirs` has changed since `base` over to the document, as one undo step. Throws Error, and then
/// changes nothing.
MergeResult mergeInto(Document& ours, const Model& base, const Model& theirs);

} // namespace uasmith
