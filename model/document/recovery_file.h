#pragma once

#include "model/document/document.h"

#include <QUuid>

namespace uasmith {

/// A document with unsaved edits, as it is kept for after a crash: a line of JSON about it, and a line with the patch
/// that a save would apply. The text that was opened lies in a second file, which is written only once.
struct RecoveryFile {
    static constexpr int formatVersion = 1;

    QString modelPath; ///< Empty for an untitled model.
    QString name;      ///< For people.
    DiskState disk;
    QUuid sourceId; ///< Names the second file. Each opened text needs its own.
    TextPatch patch;

    /// These throw FileError.
    static RecoveryFile read(const QString& path);
    static QByteArray readNodeSet(const QString& path);
    void write(const QString& path, const SourceText& source) const;

    static void remove(const QString& path);
};

} // namespace uasmith
