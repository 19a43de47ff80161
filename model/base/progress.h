#pragma once

#include "model/base/text.h"

#include <atomic>
#include <chrono>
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
    static constexpr std::size_t manySteps = 50'000;

    std::atomic<int> done = 0; ///< Of the present phase.
    std::atomic<bool> isCancelled = false;
    std::atomic<bool> isLarge = false; ///< Some phase has so many steps that the task is sure to take a while.
    bool isPastCancelling = false;     ///< See Uncancellable.
    std::size_t smallSteps = 0;        ///< See noteSmallStep().
    std::function<void()> onReport;    ///< Called on the task's thread.

    /// That of the task on this thread, if anyone waits for it.
    static inline thread_local Progress* current = nullptr;
};

/// For the loops of long tasks. Throws Cancelled if the user has given up.
inline void reportProgress(std::size_t done, std::size_t total)
{
    if (Progress* progress = Progress::current) {
        progress->done.store(static_cast<int>(done * Progress::whole / std::max<std::size_t>(total, 1)),
                             std::memory_order_relaxed);
        if (total >= Progress::manySteps)
            progress->isLarge.store(true, std::memory_order_relaxed);
        if (progress->onReport)
            progress->onReport();
        if (progress->isCancelled.load(std::memory_order_relaxed) && !progress->isPastCancelling)
            throw Cancelled();
    }
}

/// For a step that cannot say how far it is. It leaves the bar where that is, and throws Cancelled all the same.
inline void noteWaiting()
{
    if (const Progress* progress = Progress::current)
        reportProgress(std::size_t(progress->done), Progress::whole);
}

inline constexpr std::chrono::milliseconds timeBetweenReports(20);

/// For a loop that is mostly a small step of a task that reports its own progress.
inline void reportLongProgress(std::size_t done, std::size_t total)
{
    constexpr std::size_t longLoop = 1000;
    constexpr std::size_t stride = 64;
    if (total >= longLoop && done % stride == 0)
        reportProgress(done, total);
}

/// For what an edit does once for each node that it reaches, without knowing how many there are. It keeps a progress
/// dialog alive, and never throws.
inline void noteSmallStep()
{
    constexpr std::size_t stride = 64;
    Progress* progress = Progress::current;
    if (!progress || ++progress->smallSteps % stride != 0)
        return;
    if (progress->smallSteps >= Progress::manySteps)
        progress->isLarge.store(true, std::memory_order_relaxed);
    if (progress->onReport)
        progress->onReport();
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

/// The same for a long one: its progress is shown, but a cancellation takes effect only afterwards.
class Uncancellable {
public:
    Uncancellable() = default;
    ~Uncancellable()
    {
        if (m_progress)
            m_progress->isPastCancelling = m_wasPastCancelling;
    }
    Q_DISABLE_COPY_MOVE(Uncancellable)

private:
    Progress* m_progress = Progress::current;
    bool m_wasPastCancelling = m_progress && std::exchange(m_progress->isPastCancelling, true);
};

/// Runs a piece of work that only reads the model, perhaps on another thread, and waits for it.
using Runner = std::function<void(const std::function<void()>&)>;

inline void runHere(const std::function<void()>& work)
{
    work();
}

} // namespace uasmith
