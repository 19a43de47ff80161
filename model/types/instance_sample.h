#pragma once

#include <QtGlobal>

#include <utility>

namespace uasmith {

/// While one exists on this thread, overridesAndInstancesOf() gives every subtype and override, but only the first
/// instances of each type. Operations, propagation and the guard all find heirs that way, so a trial of an edit treats
/// the sample exactly as the edit would, in a time that does not grow with the number of instances.
class InstanceSample {
public:
    static constexpr std::size_t instancesPerType = 200;
    static inline thread_local InstanceSample* current = nullptr;

    InstanceSample() = default;
    ~InstanceSample() { current = m_outer; }
    Q_DISABLE_COPY_MOVE(InstanceSample)

    void noteLeftOut() const { m_hasLeftOutAny = true; }
    bool hasLeftOutAny() const { return m_hasLeftOutAny; }

private:
    InstanceSample* m_outer = std::exchange(current, this);
    mutable bool m_hasLeftOutAny = false;
};

} // namespace uasmith
