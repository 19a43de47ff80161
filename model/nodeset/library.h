#pragma once

#include "model/nodeset/release_order.h"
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
    /// Its file's name, or that it is bundled.
    QString origin() const;
};

/// Which release of a required model is loaded, unless a file is chosen for it.
enum class Versions : std::uint8_t { Newest, Declared };

struct LibraryOptions {
    LibraryOptions(QStringList searched = {}) : folders(std::move(searched)) {} // NOLINT(*-explicit-*)
    LibraryOptions(std::initializer_list<QString> searched) : folders(searched) {}

    QStringList folders;
    QStringList usedFiles; ///< Each provides its models, whatever else does.
    Versions versions = Versions::Newest;
};

/// A release that is loaded in place of the one that the library would take.
struct ReleaseChoice {
    LibraryEntry release;
    bool isRemembered = false; ///< It goes into the file beside the model.
};
using ReleaseChoices = std::map<QString, ReleaseChoice>; ///< By URI.

/// The stated release, or else the oldest that is not older. Nothing if all are older, or no release is stated.
std::optional<LibraryEntry> declaredRelease(const std::vector<LibraryEntry>& releases, const ModelEntry& required);

/// The models that a file provides. Throws FileError if it is no NodeSet.
std::vector<LibraryEntry> modelsInFile(const QString& path);
const std::vector<LibraryEntry>& bundledModels();
/// The bundled release of a model and the older ones that are embedded, the oldest first.
std::vector<LibraryEntry> embeddedReleases(const QString& uri);

/// Finds required models: in the given folders, the file's own folder, UASMITH_LIBRARY and the bundled set.
class Library {
public:
    /// Throws FileError if a used file is no NodeSet.
    explicit Library(LibraryOptions options = {}, QString ownFolder = {});

    /// One that has these files and no others.
    static Library ofOnly(const std::vector<SourceText>& files);

    /// The chosen release, or else automatic().
    std::optional<LibraryEntry> find(const QString& uri, const std::optional<ModelEntry>& required = {});
    /// The newest or the declared release; among equals, the first found.
    std::optional<LibraryEntry> automatic(const QString& uri, const std::optional<ModelEntry>& required = {});
    /// Every file that provides the model, the older embedded ones too. The newest is first.
    std::vector<LibraryEntry> releasesOf(const QString& uri);

    const ReleaseChoices& choices() const { return m_choices; }
    void setChoices(ReleaseChoices choices) { m_choices = std::move(choices); }
    /// Whether the user has said which release to take, by a choice or by Versions::Declared.
    bool isSettled(const QString& uri) const
    {
        return m_choices.contains(uri) || m_options.versions == Versions::Declared;
    }
    /// Makes automatic() give this one until the next refresh().
    void prefer(const LibraryEntry& release) { m_preferred.insert(release.model.uri, release); }
    /// Forgets what it knows of the folders.
    void refresh();
    /// Why a file that seems to provide the model cannot be read; empty if there is no such file.
    QString damageTo(const QString& uri);
    /// What find() gives for each URI, sorted by URI.
    std::vector<LibraryEntry> all();
    /// From the OPC Foundation's UNECE_to_OPCUA.csv in one of the folders; none if there is no such file.
    /// Throws FileError if it cannot be understood.
    std::vector<Unit> units() const;
    const LibraryOptions& options() const { return m_options; }
    const QStringList& folders() const { return m_options.folders; }
    void setFolders(QStringList folders);
    const QString& ownFolder() const { return m_ownFolder; }

private:
    const std::vector<LibraryEntry>& entries();
    void addFolder(const QString& folder, bool withSubfolders);

    LibraryOptions m_options;
    ReleaseChoices m_choices;
    QHash<QString, LibraryEntry> m_preferred;
    bool m_isClosed = false; ///< It has only the files that it was given.
    QString m_ownFolder;
    std::optional<std::vector<LibraryEntry>> m_entries;
    QHash<QString, QString> m_damage; ///< By URI.
};

} // namespace uasmith
