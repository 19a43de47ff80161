#pragma once

#include "model/nodeset/header.h"
#include "model/space/unit.h"

namespace uasmith {

/// It marks the folder of an export, and says what that wrote.
inline constexpr QLatin1StringView exportRecordName{".uasmith-export.json"};

/// A model that some file provides.
struct LibraryEntry {
    ModelEntry model;
    QString path;
    std::shared_ptr<const SourceText> text = {}; ///< Stands in for the file.

    bool isBundled() const { return path.startsWith(u':'); }
    /// Throws FileError.
    SourceText read() const { return text ? *text : SourceText(path, readBytes(path)); }
};

/// Part 6 §F.2: by ModelVersion where there is one, then by PublicationDate. Version is never compared.
bool isNewer(const ModelEntry& left, const ModelEntry& right);

/// The models that a file provides. Throws FileError if it is no NodeSet.
std::vector<LibraryEntry> modelsInFile(const QString& path);
const std::vector<LibraryEntry>& bundledModels();
/// The bundled release of a model and the older ones that are embedded, the oldest first.
std::vector<LibraryEntry> embeddedReleases(const QString& uri);

/// Finds required models: in the given folders, the file's own folder, UASMITH_LIBRARY and the bundled set.
class Library {
public:
    explicit Library(QStringList folders = {}, QString ownFolder = {});

    /// One that has these files and no others.
    static Library ofOnly(const std::vector<SourceText>& files);

    /// The newest version; among equals, the first found.
    std::optional<LibraryEntry> find(const QString& uri);
    /// Why a file that seems to provide the model cannot be read; empty if there is no such file.
    QString damageTo(const QString& uri);
    /// What find() gives for each URI, sorted by URI.
    std::vector<LibraryEntry> all();
    /// From the OPC Foundation's UNECE_to_OPCUA.csv in one of the folders; none if there is no such file.
    /// Throws FileError if it cannot be understood.
    std::vector<Unit> units() const;
    const QStringList& folders() const { return m_folders; }
    void setFolders(QStringList folders) { *this = Library(std::move(folders), m_ownFolder); }

private:
    const std::vector<LibraryEntry>& entries();
    void addFolder(const QString& folder, bool withSubfolders);

    QStringList m_folders;
    QString m_ownFolder;
    std::optional<std::vector<LibraryEntry>> m_entries;
    QHash<QString, QString> m_damage; ///< By URI.
};

} // namespace uasmith
