#include "model/nodeset/text_patch.h"

namespace uasmith {

QByteArray TextPatch::appliedTo(const SourceText& source) const
{
    const QByteArray utf8 = appliedTo(source, {0, static_cast<std::uint32_t>(source.view().size())});
    return convertsToUtf8 ? utf8 : source.encode(utf8);
}

QByteArray TextPatch::appliedTo(const SourceText& source, Span part) const
{
    Q_ASSERT(part.begin <= part.end && part.end <= source.view().size());
    Q_ASSERT(std::ranges::is_sorted(splices, {}, [](const Splice& splice) { return splice.removed.begin; }));
    std::size_t size = part.size();
    std::uint32_t counted = part.begin;
    for (const Splice& splice : splices) {
        size += splice.inserted.size() - (splice.removed.begin >= counted ? splice.removed.size() : 0);
        counted = std::max(counted, splice.removed.end);
    }
    QByteArray bytes;
    bytes.reserve(static_cast<qsizetype>(size));
    std::uint32_t copied = part.begin;
    for (const Splice& splice : splices) {
        if (!splice.removed.isEmpty() && splice.removed.end <= copied)
            continue;
        if (splice.removed.begin > copied)
            bytes.append(QByteArrayView(source.view({copied, splice.removed.begin})));
        bytes.append(QByteArrayView(splice.inserted));
        copied = std::max(copied, splice.removed.end);
    }
    bytes.append(QByteArrayView(source.view({copied, part.end})));
    return bytes;
}

} // namespace uasmith
