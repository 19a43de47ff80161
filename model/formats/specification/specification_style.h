#pragma once

#include "model/nodeset/model.h"

namespace uasmith {

/// What a working group decides for its document.
struct SpecificationStyle {
    std::map<QString, int> indexes; ///< By URI. A namespace without one keeps the file's index, if that is free.
    bool prefixesOwnNames = true;
    bool showsAccess = true;
};

/// What the side file has. Throws FileError.
SpecificationStyle readSpecificationStyle(const QString& modelPath);
void writeSpecificationStyle(const QString& modelPath, const SpecificationStyle& style);
/// From the `namespaces.table` of a `manifest.json` of the OPC Foundation's Markdown route. Throws FileError.
std::map<QString, int> indexesInManifest(const QString& path);

/// The index of each namespace that the file lists or a loaded model provides. Throws Error if two would share one.
std::map<Namespace, int> documentIndexes(const Model& model, const SpecificationStyle& style);

} // namespace uasmith
