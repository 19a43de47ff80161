#pragma once

#include "model/nodeset/model.h"

namespace uasmith {

/// A model that is loaded for the edited file.
struct Dependency {
    ModelEntry model;
    QString path;                       ///< Empty for a bundled model.
    std::optional<ModelEntry> declared; ///< What the edited file requires of it.
};

std::vector<Dependency> dependenciesOf(const Model& model);
/// The file that a loaded model comes from.
std::optional<LibraryEntry> loadedRelease(const Model& model, const QString& uri);

/// The paths of the required models whose files no longer hold what was loaded. One that is gone does not count.
QStringList outdatedFiles(const Model& model);

/// Whether a node of a required model is known to be absent from the release that the edited file declares.
bool isNewerThanDeclared(const Model& model, Node node);

/// `1.04.0 of 2022-11-03`, or as much of it as is known.
QString versionText(const ModelEntry& entry);

} // namespace uasmith
