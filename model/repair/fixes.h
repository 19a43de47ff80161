#pragma once

#include "model/check/fix.h"
#include "model/document/document.h"

namespace uasmith {

/// The ways to fix a finding, the most likely first.
Fixes fixesFor(const Model& model, const Finding& finding);

/// To stay quick, it assumes so for a rule with very many findings.
bool mayHaveSafeFix(const Model& model, const Findings& findings);

/// The fix at a position in fixesFor(). It does nothing if an earlier edit has fixed the finding already.
Operation fixing(const Finding& finding, std::size_t position = 0);

/// One undo step that fixes each finding in the way that the first one's first fix does. Gives the outcome and the
/// number of findings that are gone.
std::pair<Document::Outcome, std::size_t> applyLikeFixes(Document& document, const Findings& findings);

} // namespace uasmith
