#pragma once

#include "model/edit/document.h"

namespace uasmith {

/// A document with unsaved edits, as it is kept for after a crash: a line of JSON, then the NodeSet as a save would
/// write it.
struct RecoveryFile {
    static constexpr int formatVersion = 1;

    QString modelPath; ///< Empty for an untitled model.
    QString name;      ///< For people.
    DiskState disk;
    QByteArray nodeSet;

    static RecoveryFile of(const Document& document, const QString& name);
    /// Throws FileError. With `isHeadOnly` the NodeSet is left out.
    static RecoveryFile read(const QString& path, bool isHeadOnly = false);
    void write(const QString& path) const;
};

} // namespace uasmith
