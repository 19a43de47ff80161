#pragma once

#include "model/document/document.h"

namespace uasmith {

/// An untitled, valid model with its Model entry, requirements and namespace metadata. Throws Error.
std::unique_ptr<Document> newModel(const QString& uri, const QStringList& required = {},
                                   const LibraryOptions& library = {}, const QString& folder = {});

} // namespace uasmith
