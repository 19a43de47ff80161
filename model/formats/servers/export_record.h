#pragma once

#include <QDir>

#include <map>

// The file in an export's folder that says what the export wrote, so that the next one knows what it may replace.
namespace uasmith {

/// Tells whether a file has been changed. It is the length and the CRC-32, since a cryptographic hash would take as
/// long as the rest of a large export.
class FileDigest {
public:
    void add(QByteArrayView bytes);
    QString text() const;

private:
    std::uint64_t m_size = 0;
    std::uint32_t m_crc = 0;
};

/// `files` are by their paths in the folder.
QByteArray exportRecordOf(const std::map<QString, FileDigest>& files);

/// Those that the folder's record lists and that are still as they were written. Throws FileError.
QStringList unchangedExportedFiles(const QDir& folder);

/// Also if it is a link to nothing.
bool isPathTaken(const QString& path);

} // namespace uasmith
