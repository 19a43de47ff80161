#pragma once

#include "model/nodeset/model.h"

// Whether the right one of several files with one URI was loaded.
namespace uasmith {

/// Fills in Model::releases and Model::rivalFiles for a model that was just loaded from `file`.
void noteOtherReleases(Model& model, const NodeSetFile& file, const ModelEntry& provided, Library& library);

/// For each loaded model that lacks nodes which the edited file uses, the newest release that lacks the fewest. It
/// leaves out those that are the best already, or that the user has settled.
std::vector<LibraryEntry> fullerReleases(const Model& model, const Library& library);

/// The nodes of other models that the edited file's references, DataTypes and fields name, defined or not.
std::set<Node> usedForeignNodes(const Model& model);

} // namespace uasmith
