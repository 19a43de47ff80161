#pragma once

#include "model/check/check.h"
#include "model/check/scope.h"

#include <QDeadlineTimer>

#include <map>

namespace uasmith {

/// Keeps a model's findings current, in slices of work short enough for the window's thread.
class LiveFindings {
public:
    explicit LiveFindings(const Model& model);

    /// Call after each change, before the next work().
    void invalidate(const ChangeSet& changes);
    /// True once nothing is left to check.
    bool work(QDeadlineTimer deadline = QDeadlineTimer::Forever);
    /// Call it once work() is done. Nothing if the deadline comes first; it can then be called again.
    std::optional<Findings> findings(QDeadlineTimer deadline = QDeadlineTimer::Forever);
    /// How much of the file has had its first check.
    int percentDone() const { return static_cast<int>(100 * std::uint64_t(m_nextHandle) / m_endHandle); }

private:
    void checkReference(const Reference& reference);

    /// What findings() has so far, and where it goes on.
    struct Gathering {
        Findings findings;
        std::map<Node, Findings>::const_iterator nextNode;
        std::map<Reference, Findings>::const_iterator nextReference;
    };

    const Model& m_model;
    std::optional<RuleContext> m_check;
    std::uint32_t m_nextHandle = 0; ///< How far the first pass over all nodes has come.
    std::uint32_t m_endHandle;
    Scope m_pending;
    Findings m_ofModel;
    std::map<Node, Findings> m_ofNodes;
    std::map<Reference, Findings> m_ofReferences;
    std::optional<Gathering> m_gathering;
    std::size_t m_checkedCount = 0;
};

} // namespace uasmith
