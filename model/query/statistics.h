#pragma once

#include "model/nodeset/model.h"

#include <map>

namespace uasmith {

/// Counts of what the edited file itself defines.
struct Statistics {
    std::size_t nodes = 0;
    std::size_t references = 0;
    std::map<NodeClass, std::size_t> byClass;
};

Statistics statisticsOf(const Model& model);

/// A model that is loaded for the edited file.
struct Dependency {
    ModelEntry model;
    QString path; ///< Empty for a bundled model.
};

std::vector<Dependency> dependenciesOf(const Model& model);

/// `1.04.0 of 2022-11-03`, or as much of it as is known.
QString versionText(const ModelEntry& entry);

} // namespace uasmith
