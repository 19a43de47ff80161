#include "model/nodeset/text_patch.h"

namespace uasmith {

QByteArray TextPatch::appliedTo(const SourceText& source) const
{
    const QByteArray utf8 = appliedTo(source, {0, static_cast<std::uint32_t>(source.view().size())});
    return givesUtf8(source) ? utf8 : source.encode(utf8);
}

QByteArray TextPatch::appliedTo(const SourceText& source, Span part) const
{
    const Pieces pieces = piecesOf(source, part);
    qsizetype size = 0;
    for (const QByteArrayView piece : pieces)
        size += piece.size();
    QByteArray bytes;
    bytes.reserve(size);
    for (const QByteArrayView piece : pieces)
        bytes.append(piece);
    return bytes;
}

Pieces TextPatch::piecesOf(const SourceText& source, Span part) const
{
    Q_ASSERT(part.begin <= part.end && part.end <= source.view().size());
    Q_ASSERT(std::ranges::is_sorted(splices, {}, [](const Splice& splice) { return splice.removed.begin; }));
    Pieces pieces;
    std::uint32_t copied = part.begin;
    for (const Splice& splice : splices) {
        if (!splice.removed.isEmpty() && splice.removed.end <= copied)
            continue;
        if (splice.removed.begin > copied)
            pieces.emplace_back(source.view({copied, splice.removed.begin}));
        pieces.emplace_back(splice.inserted);
        copied = std::max(copied, splice.removed.end);
    }
    pieces.emplace_back(source.view({copied, part.end}));
    return pieces;
}

} // namespace uasmith
