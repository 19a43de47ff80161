#include "model/base/parallel.h"

#include "model/base/progress.h"

#include <QThread>

#include <condition_variable>
#include <future>
#include <mutex>

namespace uasmith {

namespace {

#ifdef __MINGW32__
// Qt keeps the stack for compiled regular expressions in a thread_local, whose destructor MinGW calls after it has
// freed the variable. Any thread that has matched one could then crash as it ends.
[[maybe_unused]] const bool interpretsRegularExpressions = qputenv("QT_ENABLE_REGEXP_JIT", "0");
#endif

std::size_t threadCount()
{
    constexpr int mostByDefault = 8; // Each reserves memory, and more gain little.
    static const int asked = qEnvironmentVariableIntValue("UASMITH_THREADS");
    static const int count = asked > 0 ? asked : std::min(QThread::idealThreadCount(), mostByDefault);
    return std::size_t(count);
}

void runOnAllCores(std::size_t count, const std::function<void(std::size_t)>& task,
                   const std::function<void()>& onFailure)
{
    std::atomic<std::size_t> next = 0;
    const auto work = [&] {
        try {
            for (std::size_t number = next++; number < count; number = next++) {
                // A single task is a small step of something else, so it leaves the bar where that has put it.
                if (count == 1)
                    noteWaiting();
                else
                    reportProgress(number, count);
                task(number);
            }
        } catch (...) {
            next = count;
            onFailure();
            throw;
        }
    };
    if (count > 1) // Only this thread learns of a cancellation, and the helpers may leave it no task.
        noteWaiting();
    std::vector<std::future<void>> helpers;
    while (helpers.size() + 1 < std::min(count, threadCount()))
        helpers.push_back(std::async(work));
    work();
    for (std::future<void>& helper : helpers)
        helper.get();
}

} // namespace

void inParallel(std::size_t count, const std::function<void(std::size_t)>& task)
{
    runOnAllCores(count, task, [] {});
}

void inParallelAndInOrder(std::size_t count, const std::function<void(std::size_t)>& make,
                          const std::function<void(std::size_t)>& take)
{
    const std::size_t mostWaiting = 2 * threadCount(); // What is made and not yet taken holds memory.
    std::mutex mutex;
    std::condition_variable advanced;
    std::vector<bool> isMade(count);
    std::size_t next = 0;
    bool hasFailed = false;
    const auto task = [&](std::size_t number) {
        std::unique_lock lock(mutex);
        advanced.wait(lock, [&] { return number <= next + mostWaiting || hasFailed; });
        if (hasFailed)
            return;
        lock.unlock();
        make(number);
        lock.lock();
        isMade[number] = true;
        // Whoever is taking an earlier one goes on to this one.
        if (number != next)
            return;
        while (next < count && isMade[next]) {
            const std::size_t taken = next;
            lock.unlock();
            take(taken);
            lock.lock();
            ++next;
            advanced.notify_all();
        }
    };
    runOnAllCores(count, task, [&] {
        const std::scoped_lock lock(mutex);
        hasFailed = true;
        advanced.notify_all();
    });
}

} // namespace uasmith
