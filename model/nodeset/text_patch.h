#pragma once

#include "model/nodeset/source_text.h"

namespace uasmith {

/// The difference between a file as it was read and as it would be saved.
struct TextPatch {
    std::vector<Splice> splices; ///< In the order of the text. One that lies inside an earlier one is dropped.
    bool convertsToUtf8 = false;

    bool givesUtf8(const SourceText& source) const { return convertsToUtf8 || source.encoding().isEmpty(); }
    /// The file's bytes, in its own encoding.
    QByteArray appliedTo(const SourceText& source) const;
    /// As UTF-8. The part must hold all the splices.
    QByteArray appliedTo(const SourceText& source, Span part) const;
    /// The same without copying. They lie in the source and in the splices.
    Pieces piecesOf(const SourceText& source, Span part) const;
};

} // namespace uasmith
