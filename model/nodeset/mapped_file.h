#pragma once

#include <QByteArray>

#include <optional>

namespace uasmith {

/// The bytes of an open file, without the copy that takes a third of the time of opening a large model. They stay as
/// they are now, whoever changes the file later, and are in memory until the process ends.
///
/// Nothing where that cannot be promised: outside Linux, on a network, or while another program writes the file. It
/// takes over the signal SIGIO, and serves only the first few files.
std::optional<QByteArray> mappedBytes(int fileHandle);

} // namespace uasmith
