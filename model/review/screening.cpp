#include "model/review/screening.h"

#include "model/document/side_file.h"

#include <QFileInfo>

namespace uasmith {

QString reviewVerdictName(ReviewVerdict verdict)
{
    return QStringList{u"conforms"_s, u"errors"_s, u"incomplete"_s}[qsizetype(verdict)];
}

void Screening::hide(const QString& by, const std::function<bool(const Finding&)>& isHidden)
{
    if (std::ranges::none_of(shown, isHidden))
        return;
    const auto gone = std::ranges::stable_partition(shown, std::not_fn(isHidden));
    hidden.push_back({by, Findings(gone.begin(), gone.end())});
    shown.erase(gone.begin(), gone.end());
}

void Screening::hideWaived(const AddressSpace& space, const ReviewNotes& notes, const QString& modelPath)
{
    std::multimap<Node, const ReviewNote*> waivers;
    for (const ReviewNote& note : notes)
        if (note.kind == ReviewNote::Kind::Waived)
            waivers.emplace(note.node, &note);
    hide(tr("waivers in %1").arg(QFileInfo(sideFilePath(modelPath)).fileName()), [&](const Finding& finding) {
        const auto [first, end] = waivers.equal_range(finding.node);
        return std::any_of(first, end, [&](const auto& waiver) { return waiver.second->isAbout(space, finding); });
    });
}

std::size_t Screening::hiddenCount() const
{
    std::size_t count = 0;
    for (const Hidden& each : hidden)
        count += each.findings.size();
    return count;
}

QStringList Screening::caveats() const
{
    QStringList sentences;
    if (!isComplete())
        sentences.append((missingModels.size() == 1
                              ? tr("The check is incomplete, since the required model %1 is missing.")
                              : tr("The check is incomplete, since the required models %1 are missing."))
                             .arg(missingModels.join(", "_L1)));
    for (const Hidden& each : hidden)
        sentences.append(counted(each.findings.size(), tr("1 finding is hidden"), tr("%1 findings are hidden")) +
                         tr(" by %1 (%2).").arg(each.by, countsText(each.findings)));
    return sentences;
}

ReviewVerdict Screening::verdict() const
{
    if (!isComplete())
        return ReviewVerdict::Incomplete;
    const auto isError = [](const Finding& finding) { return finding.rule->severity == Severity::Error; };
    return std::ranges::any_of(shown, isError) ? ReviewVerdict::Errors : ReviewVerdict::Conforms;
}

QString Screening::verdictText() const
{
    const QString words = QStringList{hidden.empty() ? tr("Conforms") : tr("Conforms, apart from what is hidden"),
                                      tr("Does not conform"), tr("Cannot be judged completely")}[qsizetype(verdict())];
    return shown.empty() ? words + u'.' : tr("%1: %2.").arg(words, countsText(shown));
}

Screening unscreened(const Model& model, Findings findings)
{
    return {.shown = std::move(findings), .missingModels = model.missingModels};
}

Screening screen(const Model& model, Findings findings, const IgnoreList& ignored, const ReviewNotes& notes,
                 const QString& modelPath)
{
    Screening screening = unscreened(model, std::move(findings));
    screening.hide(IgnoreList::fileName, [&ignored](const Finding& finding) { return ignored.ignores(*finding.rule); });
    screening.hideWaived(model.space, notes, modelPath);
    return screening;
}

Screening screenBesideModel(const Model& model, Findings findings, const QString& modelPath)
{
    ReviewNotes notes;
    try {
        notes = readNotes(model, modelPath);
    } catch (const FileError&) {
        notes.clear();
    }
    return screen(model, std::move(findings), IgnoreList::besideModel(modelPath), notes, modelPath);
}

} // namespace uasmith
