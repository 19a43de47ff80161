#pragma once

#include <QStringList>

#include <cstdio>

namespace uasmith::cli {

/// Keeps Windows from changing line ends in the standard streams, so that they carry the same bytes as elsewhere.
void useBinaryStreams();
/// A console of Windows takes UTF-16, whatever its code page is. False if the stream is not one.
bool writeToConsole(std::FILE* stream, QStringView text);
/// The shells of Windows leave * and ? to the program. An argument that matches no file stays as it is.
QStringList withWildcardsExpanded(const QStringList& arguments);

} // namespace uasmith::cli
