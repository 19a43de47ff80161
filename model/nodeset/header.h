#pragma once

#include "model/nodeset/layout.h"
#include "model/nodeset/read_note.h"

#include <QSet>

#include <set>

namespace uasmith {

/// A Model or RequiredModel element. Its texts stay as written.
struct ModelEntry {
    QString uri;
    QString xmlSchemaUri;
    QString version;
    QString publicationDate;
    QString modelVersion;
    std::vector<ModelEntry> required;
    QString accessRestrictions = {};
    RolePermissions permissions = {}; ///< Filled in only when the whole file is read.

    bool operator==(const ModelEntry&) const = default;
};

/// What a file says before its nodes, as text.
struct HeaderText {
    std::vector<std::string> namespaceUris;
    QStringList serverUris;
    std::vector<ModelEntry> models;
    std::vector<std::pair<std::string, std::string>> aliases;
    std::optional<std::uint16_t> firstNodeIndex; ///< The namespace index of the first node.

    /// Some files list the core first and count from 0. True if only that reading puts the first node in a Model.
    bool countsFromZero() const;
    /// The Models, or for a file without any, the namespace of its first node.
    std::vector<ModelEntry> providedModels() const;
};

HeaderText readHeader(const SourceText& source, const Layout& layout);

/// The part of the header that edits change.
struct Header {
    /// By namespace index, from 0. An index that the file uses without listing it has a made-up URI.
    std::vector<Namespace> namespaces{Namespace::Core};
    std::size_t listed = 1; ///< How many of them NamespaceUris accounts for.
    QStringList serverUris;
    std::vector<ModelEntry> models;
    std::set<ReadNote::Kind> fixed; ///< The irregularities that saving puts right.
    /// New numeric ids count on from the highest, so a number would come again if the node that had the highest is
    /// deleted. The file keeps such numbers in a comment at its end.
    std::set<std::uint32_t> retiredNumbers = {};
    std::optional<std::string> extensions = {}; ///< The XML that replaces the content of the file's own Extensions.

    std::optional<std::uint16_t> indexOf(Namespace ns) const;
    /// As a Model or a RequiredModel.
    bool declares(const QString& uri) const;
    /// All of those, for a caller who asks about many.
    QSet<QString> declaredUris() const;
    bool operator==(const Header&) const = default;
};

/// The URI that stands in for an index beyond NamespaceUris.
inline constexpr std::string_view undeclaredUriPrefix = "urn:undeclared:ns";

} // namespace uasmith
