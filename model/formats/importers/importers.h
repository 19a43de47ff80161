#pragma once

#include "model/document/script.h"

namespace uasmith {

/// A kind of file that is read as edits to the open model.
struct Importer {
    QString suffix;
    /// One row for each edit. It changes nothing, and throws FileError for a file that it cannot understand.
    EditRows (*read)(const QByteArray& bytes, const QString& name);
};

/// The first is the default.
const std::vector<Importer>& importers();
/// By the suffix of the name.
const Importer& importerFor(const QString& fileName);

} // namespace uasmith
