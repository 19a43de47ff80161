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

/// Ranked by harm, severity and size.
FindingGroups groupByCause(const AddressSpace& space, const Findings& findings);

class CauseFinder;

/// The same in slices of time, and by other keys too. Neither the model nor the findings may change in between.
class FindingGrouping {
public:
    enum class By : std::uint8_t { Cause, Rule, Node };
    using Filter = std::function<bool(const Finding&)>;

    FindingGrouping(const AddressSpace& space, const Findings& findings, By by, Filter isWanted = {});
    ~FindingGrouping();
    Q_DISABLE_COPY_MOVE(FindingGrouping)

    /// Nothing if the deadline comes first. Up to a thousand findings are always done at once.
    std::optional<FindingGroups> work(QDeadlineTimer deadline);

private:
    /// Each passes all findings. A group gets its causes, or its errors, in the first round.
    enum class Pass : std::uint8_t { Choosing, Placing, FirstRound, SecondRound, ThirdRound, Done };

    struct Place {
        bool isWanted = false;
        Pass round = Pass::Done;
        std::size_t group = 0;
    };

    void step(const Finding& finding, Place& place);
    std::size_t groupFor(const Finding& finding);

    const AddressSpace& m_space;
    const Findings& m_findings;
    By m_by;
    Filter m_isWanted;
    std::unique_ptr<CauseFinder> m_finder;
    Pass m_pass = Pass::Choosing;
    std::size_t m_next = 0;
    std::vector<Place> m_places;
    QHash<QString, std::size_t> m_groupByPoint;
    std::map<std::uint64_t, std::size_t> m_groupByKey;
    std::vector<std::size_t> m_sizes; ///< Of the groups.
    FindingGroups m_groups;
};

} // namespace uasmith
