#pragma once

#include "model/compare/comparison.h"
#include "model/repair/safe_fixes.h"

namespace uasmith {

/// What moving to another release of a required model means for the edited one.
struct Upgrade {
    ModelEntry declared;
    ModelEntry from; ///< The declared release, or the nearest that there is.
    ModelEntry to;
    NodeChanges changes; ///< Those between the releases that concern what the model uses, in the handles of the model.
    std::size_t otherChanges = 0;
    Findings findings;  ///< Those that the model did not have with the earlier release, before the fixes.
    Findings remaining; ///< Those of them that the fixes leave.
    std::vector<AppliedFix> fixes;
    Document::Outcome outcome;

    /// One sentence with the two releases and the counts.
    QString summary() const;
};

/// The release that the model was made for: the chosen one, or else the declared one as far as the library has it.
/// Throws Error if the model does not require that URI.
LibraryEntry releaseInUse(Document& document, const QString& uri);

/// One undo step that loads and requires the release, follows the nodes that it has renumbered, and applies the safe
/// fixes of the new findings. Throws Error, and then changes nothing.
Upgrade applyUpgrade(Document& document, const ReleaseChoice& choice, const IgnoreList& ignored);
/// What that would do. The document and its history stay as they are.
Upgrade previewUpgrade(Document& document, const LibraryEntry& release, const IgnoreList& ignored);

/// Whether the library would load another release than this one, if none were chosen.
bool needsChoosing(Document& document, const LibraryEntry& release);

} // namespace uasmith
