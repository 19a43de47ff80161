#pragma once

#include "model/nodeset/layout.h"
#include "model/nodeset/strict_parser.h"
#include "model/nodeset/text_patch.h"

namespace uasmith {

/// What the strict parser says about a file with its corrections and without its nodes. The offset is the file's.
std::optional<XmlObjection> objectionOutsideNodes(const SourceText& source, const Layout& layout);

/// Has the strict parser read what a save would write, in the encoding that it would have, but without the nodes that
/// stay as they are. Throws Error if it objects to something that the file did not have before.
void requireWellFormed(const SourceText& source, const Layout& layout, const TextPatch& patch);

} // namespace uasmith
