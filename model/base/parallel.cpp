#include "model/base/parallel.h"

#include "model/base/progress.h"

#include <QThread>

#include <future>

namespace uasmith {

void inParallel(std::size_t count, const std::function<void(std::size_t)>& task)
{
    constexpr std::size_t maxThreads = 8; // Each reserves memory, and more gain little.
    std::atomic<std::size_t> next = 0;
    const auto work = [&] {
        try {
            for (std::size_t number = next++; number < count; number = next++) {
                reportProgress(number, count);
                task(number);
            }
        } catch (...) {
            next = count;
            throw;
        }
    };
    std::vector<std::future<void>> helpers;
    while (helpers.size() + 1 < std::min({count, maxThreads, std::size_t(QThread::idealThreadCount())}))
        helpers.push_back(std::async(work));
    work();
    for (std::future<void>& helper : helpers)
        helper.get();
}

} // namespace uasmith
