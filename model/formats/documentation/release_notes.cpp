#include "model/formats/documentation/release_notes.h"

#include "model/compare/version_advice.h"
#include "model/formats/documentation/documentation.h"
#include "model/formats/documentation/page_parts.h"
#include "model/operations/model_settings.h"
#include "model/query/dependencies.h"
#include "model/types/naming.h"

namespace uasmith {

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
    writeChanges(*page, changes, 2);
    writeBytes(path, page->finish().toUtf8());
}

} // namespace uasmith
