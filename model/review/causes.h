#pragma once

#include "model/check/rule.h"
#include "model/nodeset/model.h"

#include <QDeadlineTimer>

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

class CauseFinder;

/// The same in slices of time. The model must not change in between.
class CauseGrouping {
public:
    CauseGrouping(const AddressSpace& space, Findings findings);
    ~CauseGrouping();
    Q_DISABLE_COPY_MOVE(CauseGrouping)

    /// Nothing if the deadline comes first. A few hundred findings are always done at once.
    std::optional<FindingGroups> work(QDeadlineTimer deadline);

private:
    /// Each passes all findings.
    enum class Pass : std::uint8_t { Noting, Placing, MovingCauses, MovingConsequences, Done };

    struct Place {
        std::size_t group;
        bool isCause;
    };

    void step(Finding& finding);

    const AddressSpace& m_space;
    Findings m_findings;
    std::unique_ptr<CauseFinder> m_finder;
    Pass m_pass = Pass::Noting;
    std::size_t m_next = 0;
    std::vector<Place> m_places;
    QHash<QString, std::size_t> m_groupByPoint;
    std::vector<std::size_t> m_sizes; ///< Of the groups.
    FindingGroups m_groups;
};

} // namespace uasmith
