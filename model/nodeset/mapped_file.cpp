#include "model/nodeset/mapped_file.h"

#ifdef Q_OS_LINUX
#include <QScopeGuard>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <fcntl.h>
#include <linux/magic.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <unistd.h>
#endif

namespace uasmith {

#ifdef Q_OS_LINUX
namespace {

// A mapping follows the file, and reading it after the file was cut short is a crash. So each has a lease (fcntl(2)):
// the kernel makes a writer wait and sends SIGIO, and a copy takes the mapping's place before the lease is given up.
struct LeasedMapping {
    std::atomic<bool> followsFile = false; ///< It is set last.
    int handle = -1;
    void* start = nullptr;
    std::size_t size = 0;
};

std::array<LeasedMapping, 8> leasedMappings;
std::atomic<std::size_t> leasedMappingCount = 0;

void replaceByCopy(const LeasedMapping& mapping)
{
    void* copy = mmap(nullptr, mapping.size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (copy != MAP_FAILED) {
        std::memcpy(copy, mapping.start, mapping.size);
        if (mremap(copy, mapping.size, mapping.size, MREMAP_MAYMOVE | MREMAP_FIXED, mapping.start) != MAP_FAILED)
            return;
    }
    constexpr std::string_view message = "Another program changes a file, and there is not enough memory to keep it.\n";
    constexpr int cannotRead = 2;
    std::ignore = write(STDERR_FILENO, message.data(), message.size());
    _exit(cannotRead);
}

void giveUpWantedLeases(int /*signal*/)
{
    const int interruptedError = errno;
    for (LeasedMapping& mapping : leasedMappings) {
        if (mapping.followsFile && fcntl(mapping.handle, F_GETLEASE) != F_RDLCK &&
            mapping.followsFile.exchange(false)) {
            replaceByCopy(mapping);
            fcntl(mapping.handle, F_SETLEASE, F_UNLCK);
        }
    }
    errno = interruptedError;
}

bool listensForWriters()
{
    static const bool listens = [] {
        struct sigaction action{};
        action.sa_handler = giveUpWantedLeases;
        action.sa_flags = SA_RESTART;
        sigset_t blocked{};
        return pthread_sigmask(SIG_BLOCK, nullptr, &blocked) == 0 && sigismember(&blocked, SIGIO) == 0 &&
               sigaction(SIGIO, &action, nullptr) == 0;
    }();
    return listens;
}

/// A lease does not notice a writer on another machine.
bool isOnLocalDisk(int handle)
{
    constexpr std::array<std::uint32_t, 6> local{EXT4_SUPER_MAGIC, XFS_SUPER_MAGIC, BTRFS_SUPER_MAGIC,
                                                 F2FS_SUPER_MAGIC, TMPFS_MAGIC,     OVERLAYFS_SUPER_MAGIC};
    struct statfs disk{};
    return fstatfs(handle, &disk) == 0 && std::ranges::count(local, std::uint32_t(disk.f_type)) > 0;
}

/// Null on failure. A NUL follows the bytes, as in any QByteArray.
void* mapWithTerminator(int handle, std::size_t size)
{
    void* start = mmap(nullptr, size + 1, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (start == MAP_FAILED)
        return nullptr;
    if (mmap(start, size, PROT_READ, MAP_PRIVATE | MAP_FIXED, handle, 0) != MAP_FAILED)
        return start;
    munmap(start, size + 1);
    return nullptr;
}

} // namespace

std::optional<QByteArray> mappedBytes(int fileHandle)
{
    const std::size_t place = leasedMappingCount++;
    if (place >= leasedMappings.size() || !isOnLocalDisk(fileHandle) || !listensForWriters())
        return std::nullopt;
    const int handle = fcntl(fileHandle, F_DUPFD_CLOEXEC, 0);
    if (handle == -1)
        return std::nullopt;
    auto giveUp = qScopeGuard([handle] {
        fcntl(handle, F_SETLEASE, F_UNLCK);
        close(handle);
    });
    struct stat status{};
    if (fcntl(handle, F_SETLEASE, F_RDLCK) != 0 || fstat(handle, &status) != 0)
        return std::nullopt;
    LeasedMapping& mapping = leasedMappings[place];
    mapping.handle = handle;
    mapping.size = std::size_t(status.st_size);
    mapping.start = mapWithTerminator(handle, mapping.size);
    if (!mapping.start)
        return std::nullopt;
    giveUp.dismiss();
    mapping.followsFile = true;
    giveUpWantedLeases(SIGIO); // The signal may have come already.
    return QByteArray::fromRawData(static_cast<const char*>(mapping.start), status.st_size);
}

#else

std::optional<QByteArray> mappedBytes(int /*fileHandle*/)
{
    return std::nullopt;
}

#endif

} // namespace uasmith
