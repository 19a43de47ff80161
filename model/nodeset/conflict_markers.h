#pragma once

#include "model/nodeset/source_text.h"

namespace uasmith {

/// A file is not one model but two, since git could not merge it.
class ConflictMarkers : public FileError {
public:
    ConflictMarkers(const QString& path, Position position)
        : FileError(path,
                    tr("The file has git's conflict markers. Open it in the window, or run uasmith-cli merge on it."),
                    position)
    {
    }
};

/// The offset of the first marker; nothing unless a whole set of them is there.
std::optional<std::size_t> firstConflictMarker(std::string_view text);

} // namespace uasmith
