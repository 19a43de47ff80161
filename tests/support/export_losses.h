#pragma once

#include "model/document/document.h"

namespace uasmith::test {

/// Exports the document. Gives xmllint's complaints about any of the files, and the leaves of its saved text that the
/// export lacks although neither the manual nor a finding says so.
QStringList unannouncedExportLosses(Document& document);

} // namespace uasmith::test
