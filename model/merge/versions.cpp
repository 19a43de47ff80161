#include "model/merge/versions.h"
#include "model/nodeset/conflict_markers.h"

#include <QFileInfo>
#include <QProcess>
#include <QStandardPaths>

namespace uasmith {
namespace {

enum class Hunk : std::uint8_t { Common, Ours, Base, Theirs };

bool isMarker(const QByteArray& line, char sign)
{
    constexpr qsizetype length = 7;
    return line.startsWith(QByteArray(length, sign)) && (line.size() == length || isXmlSpace(line[length]));
}

/// The kind of hunk that a line begins.
std::optional<Hunk> hunkAfter(const QByteArray& line, Hunk current)
{
    if (current == Hunk::Common)
        return isMarker(line, '<') ? std::optional(Hunk::Ours) : std::nullopt;
    if (current == Hunk::Theirs)
        return isMarker(line, '>') ? std::optional(Hunk::Common) : std::nullopt;
    if (current == Hunk::Ours && isMarker(line, '|'))
        return Hunk::Base;
    return isMarker(line, '=') ? std::optional(Hunk::Theirs) : std::nullopt;
}

/// The references in `side` that lead to a new node, but are meant for the node with the same id in `other`, as only
/// that one states them too.
std::vector<Reference> strayReferences(const AddressSpace& side, const AddressSpace& other)
{
    std::vector<Reference> strays;
    side.references().forEach([&](const Reference& reference, WrittenOn writtenOn) {
        if (writtenOn.onSource == writtenOn.onTarget)
            return;
        const auto there = [&](Node node) { return other.counterpartOf(side, node); };
        const Node silent = writtenOn.onSource ? reference.target : reference.source;
        const WrittenOn inOther =
            other.references().writtenOn({there(reference.source), there(reference.type), there(reference.target)});
        if (inOther.onSource && inOther.onTarget &&
            (side.nameOf(silent) != other.nameOf(there(silent)) ||
             there(side[silent].parent) != other[there(silent)].parent))
            strays.push_back(reference);
    });
    return strays;
}

/// Where git saw no conflict, it has put each side's references to its new nodes into the text of all three versions.
void unmix(const QString& path, MergeVersions& versions)
{
    const auto open = [&path](const QByteArray& bytes) {
        return Document::versionOf(path, SourceText(path, bytes), {});
    };
    const std::array documents{open(versions.base), open(versions.ours), open(versions.theirs)};
    const auto& [base, ours, theirs] = documents;
    const auto remove = [](Document& document, const AddressSpace& from, const std::vector<Reference>& references) {
        document.applyUnguarded({}, [&](Transaction& transaction) {
            const auto here = [&](Node node) { return document.space().counterpartOf(from, node); };
            for (const Reference& each : references)
                if (const Reference reference{here(each.source), here(each.type), here(each.target)};
                    document.space().has(reference))
                    transaction.restate(reference, {});
            return Node::None;
        });
    };
    const std::vector<Reference> inOurs = strayReferences(ours->space(), theirs->space());
    const std::vector<Reference> inTheirs = strayReferences(theirs->space(), ours->space());
    for (const auto& [side, strays] : {std::pair{ours.get(), &inOurs}, {theirs.get(), &inTheirs}}) {
        remove(*side, side->space(), *strays);
        remove(*base, side->space(), *strays);
    }
    versions.base = base->bytes();
    versions.ours = ours->bytes();
    versions.theirs = theirs->bytes();
}

MergeVersions versionsInMarkers(const QString& path, const QByteArray& bytes)
{
    MergeVersions versions;
    Hunk hunk = Hunk::Common;
    bool hasBase = true;
    for (const QByteArray& line : bytes.split('\n')) {
        if (const std::optional<Hunk> next = hunkAfter(line, hunk)) {
            hasBase = hasBase && !(hunk == Hunk::Ours && next == Hunk::Theirs);
            hunk = *next;
            continue;
        }
        for (const auto& [text, own] :
             {std::pair{&versions.base, Hunk::Base}, {&versions.ours, Hunk::Ours}, {&versions.theirs, Hunk::Theirs}})
            if (hunk == Hunk::Common || hunk == own)
                *text += line + '\n';
    }
    if (hunk != Hunk::Common)
        throw FileError(path, tr("The last conflict has no end marker."));
    for (QByteArray* text : {&versions.base, &versions.ours, &versions.theirs})
        text->chop(1);
    versions.caveat = tr(
        "The sides are read from the markers. Outside them git has mixed the sides already, so check the references to "
        "renumbered nodes.");
    if (!hasBase) {
        versions.base = emptyBase();
        versions.caveat +=
            u' ' + tr("The markers do not hold the base, so what one side has deleted within them is kept.");
    }
    unmix(path, versions);
    return versions;
}

/// Stage 1 is the base, 2 is ours, and 3 is theirs.
std::optional<QByteArray> stageInGit(const QString& path, int stage)
{
    const QFileInfo file(path);
    const QString program = QStandardPaths::findExecutable(u"git"_s);
    if (program.isEmpty())
        return std::nullopt;
    QProcess git;
    git.setWorkingDirectory(file.absolutePath());
    // Reading the index must not start a program that the repository names.
    git.start(program, {u"-c"_s, u"core.fsmonitor=false"_s, u"cat-file"_s, u"blob"_s,
                        u":%1:./%2"_s.arg(QString::number(stage), file.fileName())});
    const bool isDone = git.waitForFinished() && git.exitStatus() == QProcess::NormalExit && git.exitCode() == 0;
    return isDone ? std::optional(git.readAllStandardOutput()) : std::nullopt;
}

} // namespace

OpenedFile openForEditing(const QString& path, const LibraryOptions& library)
{
    try {
        return {Document::open(path, library)};
    } catch (const ConflictMarkers&) {
        const QDateTime modified = QFileInfo(path).lastModified();
        const MergeVersions versions = versionsOfConflictedFile(path);
        const auto open = [&](const QByteArray& bytes) {
            return Document::versionOf(path, SourceText(path, bytes), library);
        };
        return {Document::recovered(versions.ours, QFileInfo(path).absoluteFilePath(),
                                    DiskState(modified, Pieces{readBytes(path)}), library),
                open(versions.base), open(versions.theirs), versions.caveat};
    }
}

QByteArray emptyBase()
{
    return R"(<UANodeSet xmlns="http://opcfoundation.org/UA/2011/03/UANodeSet.xsd"/>)";
}

std::optional<MergeVersions> versionsInGit(const QString& path)
{
    const std::optional<QByteArray> ours = stageInGit(path, 2);
    const std::optional<QByteArray> theirs = ours ? stageInGit(path, 3) : std::nullopt;
    if (!ours || !theirs)
        return std::nullopt;
    return MergeVersions{stageInGit(path, 1).value_or(emptyBase()), *ours, *theirs};
}

MergeVersions versionsOfConflictedFile(const QString& path)
{
    const QByteArray bytes = readBytes(path);
    if (!firstConflictMarker({bytes.constData(), std::size_t(bytes.size())}))
        throw FileError(path, tr("The file has no conflict markers."));
    std::optional<MergeVersions> versions = versionsInGit(path);
    if (!versions)
        return versionsInMarkers(path, bytes);
    versions->caveat =
        tr("The three versions are read from git's index. Changes made by hand since git stopped are not in them.");
    // git may store other line endings than it checks out.
    if (bytes.count("\r\n") * 2 > bytes.count('\n') && !versions->ours.contains('\r'))
        versions->ours.replace('\n', "\r\n");
    return *versions;
}

} // namespace uasmith
