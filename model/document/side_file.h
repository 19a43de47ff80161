#pragma once

#include "model/nodeset/library.h"
#include <QJsonValue>

// What belongs to a model but has no place in its NodeSet. docs/versions.md has the format.
namespace uasmith {

/// `Pumps.NodeSet2.uasmith.json` for `Pumps.NodeSet2.xml`.
QString sideFilePath(const QString& modelPath);

/// One of its keys; undefined if there is no such file or key. Throws FileError.
QJsonValue readSidePart(const QString& modelPath, QStringView key);
/// Keeps the other keys. An empty part is removed, and the file with the last one. Throws FileError.
void writeSidePart(const QString& modelPath, QStringView key, const QJsonValue& part);

/// The releases that were chosen for a model. What cannot be followed is left out, and said in `faults`.
ReleaseChoices readReleaseChoices(const QString& modelPath, QStringList& faults);

/// Stores what differs between the remembered ones of `before` and `after`, and keeps the rest of the file. Throws
/// FileError.
void writeReleaseChoices(const QString& modelPath, const ReleaseChoices& before, const ReleaseChoices& after);

} // namespace uasmith
