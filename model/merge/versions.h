#pragma once

#include "model/document/document.h"

namespace uasmith {

/// The three texts of a merge.
struct MergeVersions {
    QByteArray base;
    QByteArray ours;
    QByteArray theirs;
    QString caveat = {}; ///< What the user should know about where they come from.
};

/// Nothing unless git has stopped a merge at this file.
std::optional<MergeVersions> versionsInGit(const QString& path);
/// The versions behind a file with conflict markers: from git's index if it has them, or else from the markers.
/// Throws FileError.
MergeVersions versionsOfConflictedFile(const QString& path);

struct OpenedFile {
    std::unique_ptr<Document> document;
    // Only for a file with conflict markers, of which `document` then has our side.
    std::unique_ptr<Document> base = {};
    std::unique_ptr<Document> theirs = {};
    QString caveat = {};
};

/// Document::open(), or the three versions of a file with conflict markers. Throws FileError.
OpenedFile openForEditing(const QString& path, const LibraryOptions& library);

/// The base of two files that were made independently. git gives an empty file for that.
QByteArray emptyBase();

} // namespace uasmith
