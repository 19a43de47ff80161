#pragma once

#include <QString>

#include <functional>

namespace uasmith {

/// Takes the bytes of a file in their order, from any thread but from one at a time.
using ByteSink = std::function<void(QByteArrayView)>;
/// Gives them. It may be called again, and must then start from the beginning.
using ByteSource = std::function<void(const ByteSink&)>;

QByteArray collectedBytes(const ByteSource& source);

/// Replaces the file only once all of the bytes are on the disk, so an exception of the source leaves it as it was.
/// Throws FileError.
void writeInSteps(const QString& path, std::size_t roughSize, const ByteSource& source);

} // namespace uasmith
