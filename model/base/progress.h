#pragma once

#include "model/base/text.h"

#include <atomic>
#include <functional>
#include <utility>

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
    std::function<void()> onReport; ///< Called on the task's thread.

    /// That of the task on this thread, if anyone waits for it.
    static inline thread_local Progress* current = nullptr;
};

/// For the loops of long tasks. Throws Cancelled if the user has given up.
inline void reportProgress(std::size_t done, std::size_t total)
{
    if (Progress* progress = Progress::current) {
        progress->done.store(static_cast<int>(done * Progress::whole / std::max<std::size_t>(total, 1)),
                             std::memory_order_relaxed);
        if (progress->onReport)
            progress->onReport();
        if (progress->isCancelled.load(std::memory_order_relaxed))
            throw Cancelled();
    }
}

/// For a loop that is mostly a small step of a task that reports its own progress.
inline void reportLongProgress(std::size_t done, std::size_t total)
{
    constexpr std::size_t longLoop = 1000;
    if (total >= longLoop)
        reportProgress(done, total);
}

/// For a step that could not be taken back from the middle: while one exists, nothing is reported or cancelled.
class Uninterrupted {
public:
    Uninterrupted() = default;
    ~Uninterrupted() { Progress::current = m_outer; }
    Q_DISABLE_COPY_MOVE(Uninterrupted)

private:
    Progress* m_outer = std::exchange(Progress::current, nullptr);
};

/// Runs a piece of work that only reads the model, perhaps on another thread, and waits for it.
using Runner = std::function<void(const std::function<void()>&)>;

inline void runHere(const std::function<void()>& work)
{
    work();
}

} // namespace uasmith
