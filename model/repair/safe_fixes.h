#pragma once

#include "model/check/ignore_list.h"
#include "model/document/document.h"

namespace uasmith {

/// One fix that was, or would be, applied.
struct AppliedFix {
    const Rule* rule;
    Node node;       ///< None for the file as a whole.
    QString subject; ///< The node's path; empty for the file.
    QString label;   ///< What it does.
    QString finding; ///< What was wrong.

    /// `Pump1: Add Flow`
    QString message() const { return subject.isEmpty() ? label : subject + ": "_L1 + label; }
};

struct SafeFixes {
    Document::Outcome outcome;
    std::vector<AppliedFix> applied;
};

/// One undo step that applies safe fixes again and again until none is left. A fix is applied only if it loses no data,
/// adds no error anywhere, and changes nothing that the comparison calls breaking, beyond supplying what was absent.
/// The findings in `leftAlone` are not fixed.
SafeFixes applySafeFixes(Document& document, const IgnoreList& ignored,
                         const std::set<Finding::Identity>& leftAlone = {});
/// What that would apply. The document and its history stay as they are.
std::vector<AppliedFix> listSafeFixes(Document& document, const IgnoreList& ignored);

} // namespace uasmith
