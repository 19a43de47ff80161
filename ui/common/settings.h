#pragma once

#include <QSettings>

namespace uasmith {

/// What the editor remembers between runs. docs/editing.md describes the keys.
class Settings {
public:
    static constexpr int formatVersion = 1;

    Settings();

    QStringList recentFiles() const;
    void addRecentFile(const QString& path);
    void removeRecentFile(const QString& path);
    QStringList libraryFolders() const;
    void setLibraryFolders(const QStringList& folders);
    /// The saved state of the window or one of its splitters.
    QByteArray layout(const QString& name) const;
    void setLayout(const QString& name, const QByteArray& state);

private:
    QSettings m_store;
};

} // namespace uasmith
