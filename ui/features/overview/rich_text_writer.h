#pragma once

#include "model/formats/documentation/document_writer.h"

namespace uasmith {

/// Writes the part of HTML that Qt's text widgets show, in the colours of the present palette. It has no figures.
std::unique_ptr<DocumentWriter> richTextWriter();

} // namespace uasmith
