#pragma once

#include "model/nodeset/node_markup.h"
#include "model/nodeset/splicer.h"

namespace uasmith {

/// What patching the header and patching the nodes share.
struct SaveInProgress {
    explicit SaveInProgress(const Model& saved);
    ~SaveInProgress() = default;
    Q_DISABLE_COPY_MOVE(SaveInProgress)

    bool isFixed(ReadNote::Kind kind) const { return model.header.fixed.contains(kind); }
    bool convertsToUtf8() const { return isFixed(ReadNote::Kind::Encoding) || isFixed(ReadNote::Kind::EncodingLabel); }
    /// Nodes without a root get one, and are written anew since no prefix of theirs can be trusted to be declared.
    bool wrapsFragment() const { return !model.file().layout.hasRoot() && isFixed(ReadNote::Kind::XmlNamespace); }
    /// The index of the first URI in the file's NamespaceUris.
    std::size_t firstListed() const { return model.file().countsFromZero ? 0 : 1; }
    /// With its sections, or else its first node.
    Element rootElement() const;

    const Model& model;
    XmlScope scope;
    IdWriter idsAsRead;
    IdWriter ids;
    Style style;
    Splicer splicer;
};

} // namespace uasmith
