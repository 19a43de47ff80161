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
    /// A NodeSet has no place for this choice, so it is kept here for each model.
    bool usesPathIds(const QString& modelUri) const;
    void setUsesPathIds(const QString& modelUri, bool usesThem);
    /// The ids of the types that were last chosen in a picker, the latest first.
    QStringList recentTypes() const;
    void addRecentType(const QString& id);
    /// `light`, `dark`, or empty for the system's.
    QString theme() const;
    void setTheme(const QString& name);
    /// The saved state of the window, its panels or a table's columns.
    QByteArray layout(const QString& name) const;
    void setLayout(const QString& name, const QByteArray& state);

private:
    QSettings m_store;
};

} // namespace uasmith
