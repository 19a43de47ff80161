#pragma once

#include "model/check/rule.h"
#include "model/formats/documentation/document_writer.h"
#include "model/nodeset/model.h"
#include "model/review/screening.h"

namespace uasmith {

struct DocumentFormat {
    QString label;
    QString suffix;
    std::unique_ptr<DocumentWriter> (*newWriter)();
};

/// The first is the default.
const std::vector<DocumentFormat>& documentFormats();

/// For the format that the path's suffix names.
std::unique_ptr<DocumentWriter> writerFor(const QString& path);
/// Throws FileError if the path is that of a NodeSet, or of one of the model's files.
void requireNoModelAt(const Model& model, const QString& path);

/// Writes one self-contained page about the edited file, in the format that the path's suffix names.
/// Throws FileError, also if the path is that of a loaded model.
void writeDocumentation(const Model& model, const Screening& screening, const QString& path);

} // namespace uasmith
