#include "model/nodeset/library.h"

#include <QDir>
#include <QDirIterator>
#include <QRegularExpression>

namespace uasmith {
namespace {

std::vector<LibraryEntry> readEntries(const QString& path, const QString& headPath, qint64 limit)
{
    const SourceText text(path, readBytes(headPath, limit), true);
    std::vector<LibraryEntry> entries;
    for (const ModelEntry& model : readHeader(text, scanHead(text)).providedModels())
        entries.push_back({model, path});
    return entries;
}

constexpr QDirIterator::IteratorFlags wholeTree = QDirIterator::Subdirectories | QDirIterator::FollowSymlinks;

/// The models that the start of a file names, for one that is not well-formed.
QStringList modelUrisInDamagedFile(const QString& path)
{
    static const QRegularExpression model(uR"(<(?:\w+:)?Model\s[^<>]*?ModelUri\s*=\s*["']([^"']+))"_s);
    constexpr qint64 headSize = qint64(64) << 10;
    QFile file(path);
    QStringList uris;
    for (const QRegularExpressionMatch& match :
         model.globalMatch(QString::fromUtf8(file.open(QIODevice::ReadOnly) ? file.read(headSize) : QByteArray())))
        uris.append(match.captured(1));
    return uris;
}

std::vector<LibraryEntry> embeddedIn(const QString& folder)
{
    std::vector<LibraryEntry> found;
    for (const QFileInfo& file : QDir(folder).entryInfoList({u"*.xml"_s}, QDir::Files, QDir::Name))
        std::ranges::copy(readEntries(file.filePath(), file.filePath() + ".head"_L1, qint64(1) << 16),
                          std::back_inserter(found));
    return found;
}

QStringList environmentFolders()
{
    return qEnvironmentVariable("UASMITH_LIBRARY").split(QDir::listSeparator(), Qt::SkipEmptyParts);
}

// A spreadsheet program that has saved the table may have changed its separator, quotes and encoding.
std::vector<Unit> readUnits(const QString& path)
{
    static const QRegularExpression row(
        uR"~(^"?(\w{2,3})"?([,;\t])"?\d+"?\2(?|"((?:[^"]|"")*)"|((?:(?!\2)[^\r\n])*))\2(?|"((?:[^"]|"")*)"|([^\r\n]*))\r?$)~"_s,
        QRegularExpression::MultilineOption);
    const SourceText text(path, readBytes(path));
    std::vector<Unit> units;
    for (const QRegularExpressionMatch& match : row.globalMatch(toQt(text.view())))
        units.push_back({match.captured(1), match.captured(3).replace("\"\""_L1, "\""_L1),
                         match.captured(4).replace("\"\""_L1, "\""_L1)});
    if (units.empty())
        throw FileError(path, tr("No unit can be read from this table. Its columns must be the code, the UnitId, the "
                                 "symbol and the name."));
    return units;
}

/// Of two files in one folder with the same release, the one with the longer name is most likely a copy.
bool isTakenBefore(const LibraryEntry& left, const LibraryEntry& right)
{
    if (isNewer(left.model, right.model) || isNewer(right.model, left.model))
        return isNewer(left.model, right.model);
    return QFileInfo(left.path).path() == QFileInfo(right.path).path() && left.path.size() < right.path.size();
}

} // namespace

QString LibraryEntry::origin() const
{
    return isBundled() ? tr("bundled") : QFileInfo(path).fileName();
}

std::optional<LibraryEntry> declaredRelease(const std::vector<LibraryEntry>& releases, const ModelEntry& required)
{
    if (!statesRelease(required))
        return std::nullopt;
    std::optional<LibraryEntry> oldest;
    for (const LibraryEntry& each : releases) {
        if (isRelease(each.model, required))
            return each;
        if (!isOlderThan(each.model, required) && (!oldest || isNewer(oldest->model, each.model)))
            oldest = each;
    }
    return oldest;
}

std::vector<LibraryEntry> modelsInFile(const QString& path)
{
    constexpr qint64 defaultHead = qint64(32) << 10;
    constexpr qint64 longestHead = qint64(4) << 20;
    try {
        return readEntries(path, path, defaultHead);
    } catch (const FileError&) {
        if (QFileInfo(path).size() <= defaultHead)
            throw;
    }
    return readEntries(path, path, longestHead);
}

const std::vector<LibraryEntry>& bundledModels()
{
    static const std::vector<LibraryEntry> entries = embeddedIn(u":/models"_s);
    return entries;
}

std::vector<LibraryEntry> embeddedReleases(const QString& uri)
{
    static const std::vector<LibraryEntry> all = [] {
        std::vector<LibraryEntry> found = bundledModels();
        for (const QFileInfo& folder : QDir(u":/older-models"_s).entryInfoList(QDir::Dirs, QDir::Name))
            std::ranges::copy(embeddedIn(folder.filePath()), std::back_inserter(found));
        return found;
    }();
    std::vector<LibraryEntry> releases;
    std::ranges::copy_if(all, std::back_inserter(releases),
                         [&uri](const LibraryEntry& each) { return each.model.uri == uri; });
    std::ranges::stable_sort(releases,
                             [](const auto& left, const auto& right) { return isNewer(right.model, left.model); });
    return releases;
}

Library Library::ofOnly(const std::vector<SourceText>& files)
{
    Library library;
    library.m_isClosed = true;
    std::vector<LibraryEntry>& entries = library.m_entries.emplace();
    for (const SourceText& file : files) {
        const auto text = std::make_shared<const SourceText>(file);
        for (const ModelEntry& model : readHeader(file, scanHead(file)).providedModels())
            entries.push_back({model, file.path(), text});
    }
    return library;
}

Library::Library(LibraryOptions options, QString ownFolder)
    : m_options(std::move(options)), m_ownFolder(std::move(ownFolder))
{
    for (const QString& path : std::as_const(m_options.usedFiles)) {
        const std::vector<LibraryEntry> provided = modelsInFile(QFileInfo(path).absoluteFilePath());
        if (provided.empty())
            throw FileError(path, tr("This file provides no model."));
        for (const LibraryEntry& entry : provided)
            m_choices[entry.model.uri] = {entry};
    }
}

void Library::setFolders(QStringList folders)
{
    m_options.folders = std::move(folders);
    refresh();
}

void Library::refresh()
{
    m_entries.reset();
    m_damage.clear();
    m_preferred.clear();
}

void Library::addFolder(const QString& folder, bool withSubfolders)
{
    QStringList paths;
    for (QDirIterator files(folder, {u"*.xml"_s}, QDir::Files,
                            withSubfolders ? wholeTree : QDirIterator::NoIteratorFlags);
         files.hasNext();) {
        // An export for a stack may have moved nodes out of its files, so those count only if their folder is named
        // itself.
        const QDir holder = QFileInfo(files.next()).dir();
        if (holder == QDir(folder) || !holder.exists(exportRecordName))
            paths.append(files.filePath());
    }
    paths.sort();
    for (const QString& path : paths) {
        try {
            std::ranges::copy(modelsInFile(path), std::back_inserter(*m_entries));
        } catch (const FileError& error) {
            // A folder may hold any other XML, so this matters only if the model is asked for.
            for (const QString& uri : modelUrisInDamagedFile(path))
                m_damage.insert(uri, error.message());
        }
    }
}

QString Library::damageTo(const QString& uri)
{
    entries();
    return m_damage.value(uri);
}

const std::vector<LibraryEntry>& Library::entries()
{
    if (m_entries)
        return *m_entries;
    std::vector<LibraryEntry>& found = m_entries.emplace();
    for (const QString& folder : folders())
        addFolder(folder, /*withSubfolders=*/true);
    if (!m_ownFolder.isEmpty() && !m_ownFolder.startsWith(u':'))
        addFolder(m_ownFolder, /*withSubfolders=*/false);
    for (const QString& folder : environmentFolders())
        addFolder(folder, /*withSubfolders=*/true);
    std::ranges::copy(bundledModels(), std::back_inserter(found));
    return found;
}

std::optional<LibraryEntry> Library::find(const QString& uri, const std::optional<ModelEntry>& required)
{
    const auto choice = m_choices.find(uri);
    return choice == m_choices.end() ? automatic(uri, required) : choice->second.release;
}

std::optional<LibraryEntry> Library::automatic(const QString& uri, const std::optional<ModelEntry>& required)
{
    if (m_preferred.contains(uri))
        return m_preferred.value(uri);
    if (m_options.versions == Versions::Declared && required)
        if (std::optional<LibraryEntry> declared = declaredRelease(releasesOf(uri), *required))
            return declared;
    std::optional<LibraryEntry> best;
    for (const LibraryEntry& entry : entries())
        if (entry.model.uri == uri && (!best || isTakenBefore(entry, *best)))
            best = entry;
    return best;
}

std::vector<LibraryEntry> Library::releasesOf(const QString& uri)
{
    std::vector<LibraryEntry> releases;
    const auto add = [&](const LibraryEntry& entry) {
        const auto isSameFile = [&entry](const LibraryEntry& each) {
            return QFileInfo(each.path) == QFileInfo(entry.path);
        };
        if (entry.model.uri == uri && std::ranges::none_of(releases, isSameFile))
            releases.insert(std::ranges::find_if(
                                releases, [&entry](const LibraryEntry& each) { return isTakenBefore(entry, each); }),
                            entry);
    };
    if (m_choices.contains(uri))
        add(m_choices.at(uri).release);
    std::ranges::for_each(entries(), add);
    if (!m_isClosed)
        std::ranges::for_each(embeddedReleases(uri), add);
    return releases;
}

std::vector<LibraryEntry> Library::all()
{
    std::map<QString, LibraryEntry> newest;
    for (const LibraryEntry& entry : entries())
        if (LibraryEntry& best = newest.try_emplace(entry.model.uri, entry).first->second;
            isNewer(entry.model, best.model))
            best = entry;
    std::vector<LibraryEntry> found;
    found.reserve(newest.size());
    for (const auto& [uri, entry] : newest)
        found.push_back(entry);
    return found;
}

std::vector<Unit> Library::units() const
{
    const QString name = u"UNECE_to_OPCUA.csv"_s;
    for (const QString& folder : folders() + environmentFolders())
        if (QDirIterator files(folder, {name}, QDir::Files, wholeTree); files.hasNext())
            return readUnits(files.next());
    const QString beside = QDir(m_ownFolder).filePath(name);
    return m_ownFolder.isEmpty() || !QFile::exists(beside) ? std::vector<Unit>() : readUnits(beside);
}

} // namespace uasmith
