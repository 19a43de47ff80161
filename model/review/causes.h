#pragma once

#include "model/check/rule.h"
#include "model/nodeset/model.h"

// Findings as a reader wants them: the point first, one row for one cause, and the most harmful on top.

namespace uasmith {

/// The message without the path of its node, which a table has in a column of its own: `Lacks its mandatory Door`.
QString headlineOf(const AddressSpace& space, const Finding& finding);

Harm harmOf(const Rule& rule);
/// Such as `May stop a server`.
QString harmName(Harm harm);

/// A cause comes first, then what follows from it or merely repeats it.
struct FindingGroup {
    Findings findings;

    /// Of its worst finding.
    Harm harm() const;
    Severity severity() const;
};
using FindingGroups = std::vector<FindingGroup>;

/// By harm, severity and size.
void rankGroups(FindingGroups& groups);
/// Ranked.
FindingGroups groupByCause(const AddressSpace& space, const Findings& findings);

} // namespace uasmith
