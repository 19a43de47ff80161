#pragma once

#include "model/edit/document.h"

namespace uasmith {

/// An untitled, valid model with its Model entry, requirements and namespace metadata. Throws Error.
std::unique_ptr<Document> newModel(const QString& uri, const QStringList& required = {},
                                   const QStringList& libraryFolders = {}, const QString& folder = {});

/// Throws Error unless the text can be the URI of a model of one's own.
void requireModelUri(const QString& uri);

/// The NamespaceMetadataType Object of the edited model, or None.
Node metadataObject(const Model& model);
/// Makes the metadata Object say what the Model entry says, adding the Object if there is none.
Node updateMetadata(Transaction& transaction);

} // namespace uasmith
