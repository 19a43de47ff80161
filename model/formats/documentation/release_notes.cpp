#include "model/formats/documentation/release_notes.h"

#include "model/compare/version_advice.h"
#include "model/formats/documentation/documentation.h"
#include "model/operations/model_settings.h"
#include "model/query/dependencies.h"
#include "model/types/naming.h"

namespace uasmith {
namespace {

std::vector<Phrases> rowsOfChanges(const NodeChanges& changes, Impact impact)
{
    constexpr qsizetype longest = 500;
    const auto cell = [](const QString& text) {
        return Phrase{text.size() > longest ? text.left(longest) + u'…' : text};
    };
    std::vector<Phrases> rows;
    for (const NodeChange& change : changes) {
        if (change.impact() != impact)
            continue;
        if (change.kind == NodeChange::Kind::Added)
            rows.push_back({{change.path}, {tr("Added")}, {}, {change.what}});
        if (change.kind == NodeChange::Kind::Removed)
            rows.push_back({{change.path}, {tr("Removed")}, {change.what}, {}});
        for (const Difference& each : change.differences)
            rows.push_back({{change.path}, {each.aspect.label()}, cell(each.before.text), cell(each.after.text)});
    }
    return rows;
}

} // namespace

void writeReleaseNotes(const Model& before, const Model& after, const NodeChanges& changes, const QString& path)
{
    requireNoModelAt(before, path);
    requireNoModelAt(after, path);
    const std::unique_ptr<DocumentWriter> page = writerFor(path);
    const ModelEntry entry = ownEntry(after);
    const QString oldRelease = versionText(ownEntry(before));
    page->heading(1, {tr("Release notes of %1 %2").arg(uriLabel(entry.uri), entry.version).trimmed()});
    page->paragraph({{entry.uri}});
    page->paragraph({{oldRelease.isEmpty() ? changesSummary(changes) + u'.'
                                           : tr("Since %1: %2.").arg(oldRelease, changesSummary(changes))}});
    if (const QString advice = versionAdvice(before, after, changes).sentence(); !advice.isEmpty())
        page->paragraph({{advice}});
    for (const auto& [impact, title] : {std::pair{Impact::Breaking, Phrase{tr("Breaking changes"), u"breaking"_s}},
                                        {Impact::Structural, {tr("Compatible changes"), u"compatible"_s}},
                                        {Impact::Text, {tr("Changed texts"), u"texts"_s}}}) {
        const std::vector<Phrases> rows = rowsOfChanges(changes, impact);
        if (rows.empty())
            continue;
        page->heading(2, title);
        page->table({tr("Node"), tr("Change"), tr("Old"), tr("New")}, rows);
    }
    writeBytes(path, page->finish().toUtf8());
}

} // namespace uasmith
