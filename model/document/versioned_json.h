#pragma once

#include <QJsonObject>

namespace uasmith {

/// Reads a JSON object of our own that states its `version`. Throws FileError, which shows `example` if the file is
/// something else.
QJsonObject readVersionedJson(const QString& path, int latestVersion, const QString& example);

} // namespace uasmith
