#include "model/base/progress.h"
#include "model/formats/servers/bundle.h"

namespace uasmith {

bool Assessment::passes(Gate gate) const
{
    if (gate == Gate::Refusal)
        return verdict != Verdict::Fails;
    return gate == Gate::Nothing || std::ranges::none_of(findings, [](const Finding& finding) {
               return finding.rule->severity == Severity::Error && !finding.isCuredByExport;
           });
}

QString Assessment::summary(const ExportOptions& options) const
{
    const Target& target = *options.target;
    if (!target.hasServer())
        return tr("%1: %2, going by what servers commonly do; none was run for this target")
            .arg(target.id, verdictName(verdict));
    const QString known = target.release(options.targetVersion).version;
    const QString line = u"%1 %2: %3"_s.arg(target.id, isTested ? known : options.targetVersion, verdictName(verdict));
    return isTested ? line
                    : tr("%1, going by its core and by the loader of %2; this release was not run")
                          .arg(line, target.release({}).version);
}

Assessment assessExport(Document& document, Findings modelFindings, const ExportOptions& options, const Runner& run)
{
    const Target& target = *options.target;
    const Model& model = document.model();
    Assessment assessment{.findings = std::move(modelFindings)};
    if (target.hasServer() || !options.targetVersion.isEmpty()) {
        const StackRelease& release = target.release(options.targetVersion);
        assessment.isTested =
            release.isTested &&
            (release.version + u'.')
                .startsWith(options.targetVersion.isEmpty() ? QString() : options.targetVersion + u'.');
    }
    const auto add = [&assessment](const Findings& more) {
        assessment.findings.insert(assessment.findings.end(), more.begin(), more.end());
    };
    {
        const Document::ReadLock lock(document);
        run([&] { add(checkForTarget(model, target)); });
    }
    for (const QString& uri : model.missingModels)
        add({obstacleFinding(Obstacle::ModelMissing, Node::None,
                             tr("The required model %1 is missing, so the export cannot ship it.").arg(uri))});
    if (target.hasServer()) {
        try {
            add(assessment.bundle.emplace(makeBundle(document, options, run)).obstacles);
        } catch (const Cancelled&) {
            throw;
        } catch (const Error& error) {
            add({obstacleFinding(Obstacle::Refused, Node::None, error.message())});
        }
    }
    const auto verdictOfOne = [&target](const Finding& finding) { return verdictOf(finding, target); };
    std::ranges::copy_if(assessment.findings, std::back_inserter(assessment.obstacles),
                         [&](const Finding& each) { return verdictOfOne(each) != Verdict::Loads; });
    std::ranges::stable_sort(assessment.obstacles, std::greater(), verdictOfOne);
    if (!assessment.obstacles.empty())
        assessment.verdict = verdictOfOne(assessment.obstacles.front());
    return assessment;
}

} // namespace uasmith
