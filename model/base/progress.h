#pragma once

#include "model/base/text.h"

#include <atomic>

namespace uasmith {

class Cancelled : public Error {
public:
    Cancelled() : Error(tr("Cancelled.")) {}
};

/// What a long task on one thread shares with the thread that waits for it.
struct Progress {
    static constexpr int whole = 1000;

    std::atomic<int> done = 0; ///< Of the present phase.
    std::atomic<bool> isCancelled = false;

    /// That of the task on this thread, if anyone waits for it.
    static inline thread_local Progress* current = nullptr;
};

/// For the loops of long tasks. Throws Cancelled if the user has given up.
inline void reportProgress(std::size_t done, std::size_t total)
{
    if (Progress* progress = Progress::current) {
        progress->done.store(static_cast<int>(done * Progress::whole / std::max<std::size_t>(total, 1)),
                             std::memory_order_relaxed);
        if (progress->isCancelled.load(std::memory_order_relaxed))
            throw Cancelled();
    }
}

} // namespace uasmith
