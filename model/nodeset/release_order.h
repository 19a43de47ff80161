#pragma once

#include "model/nodeset/header.h"

namespace uasmith {

/// Part 6 §F.2: by ModelVersion where there is one, then by PublicationDate. Version is never compared.
bool isNewer(const ModelEntry& left, const ModelEntry& right);

/// Whether a RequiredModel says anything about the release that it wants.
bool statesRelease(const ModelEntry& required);
/// These two go by what both entries state. Published files often give a requirement the right Version with the date of
/// a draft, so here an equal Version counts.
bool isRelease(const ModelEntry& release, const ModelEntry& required);
bool isOlderThan(const ModelEntry& release, const ModelEntry& required);

/// The RequiredModel that asks for exactly this release.
ModelEntry requirementOf(const ModelEntry& release);
/// The newest release of a model that the Models of a header require.
std::optional<ModelEntry> requirementIn(const Header& header, const QString& uri);

/// SemVer 2.0.0, as Part 6 §F.2 demands of a ModelVersion.
bool isSemanticVersion(const QString& text);
/// `1.04` gives `1.4.0`; empty if the text is no plain version.
QString semanticVersion(const QString& version);

} // namespace uasmith
