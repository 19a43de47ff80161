#pragma once

#include "model/space/address_space.h"

#include <utility>

namespace uasmith {

class Variety;

/// While one exists on this thread, overridesAndInstancesOf() leaves out the instances that are like those it gives.
/// Operations, propagation and the guard all find heirs that way, so a trial of an edit is refused as the edit would
/// be, in a time that grows with the variety of the instances and not with their number.
class InstanceSample {
public:
    /// So many are taken whether they are alike or not, so that a dialog can tell the consequences in a small model.
    static constexpr std::size_t instancesPerType = 200;
    static inline thread_local InstanceSample* current = nullptr;

    /// `further` instances are taken in any case.
    explicit InstanceSample(Variety& variety, Nodes further = {}) : m_variety(variety), m_further(std::move(further)) {}
    ~InstanceSample() { current = m_outer; }
    Q_DISABLE_COPY_MOVE(InstanceSample)

    Variety& variety() const { return m_variety; }
    /// Adds to the first nodes that have the type as their TypeDefinition or Interface those later ones that count.
    void addLaterUsers(const AddressSpace& space, Node type, Nodes& users);
    bool hasLeftOutInstances() const { return m_hasLeftOutInstances; }
    void noteLeftOutBranch() { m_hasLeftOutBranches = true; }
    bool hasLeftOutAny() const { return m_hasLeftOutInstances || m_hasLeftOutBranches; }

private:
    InstanceSample* m_outer = std::exchange(current, this);
    Variety& m_variety;
    Nodes m_further;
    bool m_hasLeftOutInstances = false;
    bool m_hasLeftOutBranches = false;
};

} // namespace uasmith
