#include "model/formats/documentation/review_report.h"

#include "model/formats/documentation/documentation.h"
#include "model/formats/documentation/overview.h"
#include "model/types/naming.h"

#include <QFileInfo>

namespace uasmith {
namespace {

void writeNoteTable(DocumentWriter& page, const Review& review)
{
    const AddressSpace& space = review.model.space;
    const auto isOpen = [&](const ReviewNote& note) {
        const auto isIt = [&](const Finding& finding) { return note.isAbout(space, finding); };
        return std::ranges::any_of(review.screening.shown, isIt) ||
               std::ranges::any_of(review.screening.hidden, [&](const Screening::Hidden& each) {
                   return std::ranges::any_of(each.findings, isIt);
               });
    };
    std::vector<Phrases> rows;
    for (const ReviewNote& note : review.notes) {
        const QString finding = note.headline.isEmpty() ? note.ruleId : note.headline;
        rows.push_back({{noteKindName(note.kind)},
                        {note.placeText(space)},
                        note.ruleId.isEmpty() || isOpen(note)
                            ? Phrase{finding}
                            : Phrase{tr("No longer found: %1").arg(finding), {}, Tone::Good},
                        {note.text}});
    }
    page.heading(2, {tr("Notes"), section::notes});
    if (rows.empty())
        page.paragraph({{tr("None.")}});
    writeTable(page, {tr("Kind"), tr("Node"), tr("Finding"), tr("Note")}, std::move(rows));
}

} // namespace

void writeReviewReport(const Review& review, const QString& path)
{
    const Model& model = review.model;
    requireNoModelAt(model, path);
    const std::unique_ptr<DocumentWriter> page = writerFor(path);
    const AnchorOf noAnchor = [](Node) { return QString(); };
    page->heading(1, {tr("Review of %1").arg(namespaceLabel(model.space, model.ownNamespace))});
    writeVerdict(*page, review.screening);
    page->heading(2, {tr("Overview"), u"overview"_s});
    writeFileFacts(*page, model);
    page->paragraph({{signalsSummary(model.space), section::signalTable}});
    writeDevicesAndTypes(*page, model, review.survey, noAnchor);
    writeRequiredModels(*page, model);
    writeConformance(*page, model.space, review.survey);
    writeFindings(*page, model, review.screening, review.notes, noAnchor);
    writeNoteTable(*page, review);
    writeSignals(*page, model, noAnchor);
    if (review.earlier) {
        const NodeChanges changes = compareModels(*review.earlier, model);
        page->heading(2, {tr("Changes"), u"all-changes"_s});
        page->paragraph(
            {{tr("Since %1: %2.")
                  .arg(QFileInfo(review.earlier->file().text.path()).fileName(), changesSummary(changes))}});
        writeChanges(*page, changes, 3);
    }
    page->paragraph({{tr("Checked by UASmith %1.").arg(QLatin1StringView(UASMITH_VERSION)), {}, Tone::Dim}});
    writeBytes(path, page->finish().toUtf8());
}

} // namespace uasmith
