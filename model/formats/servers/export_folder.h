#pragma once

#include "model/formats/servers/export_record.h"
#include "model/nodeset/file_writer.h"

#include <QTemporaryDir>

#include <mutex>
#include <optional>

namespace uasmith {

/// Puts all the files of an export into a folder, or none. They wait in a hidden subfolder until commit(), and without
/// that nothing stays. All of its functions throw FileError.
class ExportFolder {
public:
    explicit ExportFolder(const QString& folder);

    /// `name` is the path in the folder. Several threads may each add a file.
    void add(const QString& name, std::size_t roughSize, const ByteSource& source);
    void add(const QString& name, const QByteArray& bytes);
    bool has(const QString& name) const { return m_added.contains(name); }

    /// It replaces only files that an earlier export wrote and that nobody has changed since, and never one of the
    /// `sources`, of which the first is the model's own file.
    void commit(const QStringList& sources);

private:
    /// Folders that are removed again unless they are kept.
    class NewFolders {
    public:
        NewFolders() = default;
        Q_DISABLE_COPY_MOVE(NewFolders)
        ~NewFolders();

        void make(const QString& path);
        void keep() { m_made.clear(); }

    private:
        QStringList m_made;
    };

    QString waitingPath(QLatin1StringView state, QString name) const;
    void leaveOutWhatIsThere(const QStringList& replaceable, const QString& modelPath);

    QDir m_target;
    NewFolders m_folders;
    std::optional<QTemporaryDir> m_waiting;
    std::mutex m_mutex;
    std::map<QString, FileDigest> m_added;
};

} // namespace uasmith
