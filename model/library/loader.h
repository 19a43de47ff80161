#pragma once

#include "model/library/library.h"
#include "model/xml/model.h"

namespace uasmith {

/// Reads a file and the models that it needs. Those that cannot be had are listed in Model::missingModels.
/// Throws FileError only for the file itself.
std::unique_ptr<Model> loadModel(SourceText text, Library& library);

/// Loads a model from the library, with what it needs in turn, unless it is loaded. False if the library lacks it.
bool loadDependency(Model& model, const QString& uri, Library& library);

/// Loads a file that the user has pointed to for a missing model. Throws FileError if it provides none of them.
void loadLocated(Model& model, const QString& path, Library& library);

} // namespace uasmith
