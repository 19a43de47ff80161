#include "app/cli/check_report.h"
#include "app/cli/windows/console.h"
#include "model/check/check.h"
#include "model/formats/reports/rule_reference.h"
#include "model/repair/safe_fixes.h"

namespace uasmith::cli {
namespace {

const Rule& knownRule(const QString& id)
{
    if (const Rule* rule = ruleNamed(id.toStdString()))
        return *rule;

    throw UsageError(tr("\"%1\" is not a rule. uasmith-cli check --rules lists them.").arg(id));
}

/// False if the files beside the model, or a missing model, have kept something from the report.
bool checkFile(const Invocation& call, const QString& path, std::unique_ptr<Document>& document, CheckReport& report)
{
    document.reset();
    document = Document::open(path, call.library());
    IgnoreList ignored = call.has(u"no-ignore-file"_s) ? IgnoreList() : IgnoreList::besideModel(path);
    for (const QString& ids : call.values(u"ignore"_s))
        for (const QString& id : ids.split(u','))
            ignored.setIgnored(knownRule(id), true);
    for (const QString& fault : document->model().choiceFaults)
        printMessage(tr("warning: %1").arg(fault));
    if (const QString& fault = document->model().unreadableUnitTable; !fault.isEmpty())
        printMessage(tr("warning: %1").arg(fault));
    if (call.has(u"dry-run"_s)) {
        report.addFixes(path, document->model(), listSafeFixes(*document, ignored), CheckReport::Fixing::Listed);
    } else if (call.has(u"fix"_s)) {
        const std::vector<AppliedFix> fixes = applySafeFixes(*document, ignored).applied;
        if (!fixes.empty())
            document->save(path);
        report.addFixes(path, document->model(), fixes, CheckReport::Fixing::Applied);
        if (!fixes.empty())
            document = Document::open(path, call.library()); // For the lines as they are now.
    }
    const Model& model = document->model();
    Findings findings = checkAll(model);
    if (call.has(u"target"_s)) {
        Assessment assessment = assessExport(*document, std::move(findings), call.exportOptions());
        report.addVerdict(path, model, assessment, call.exportOptions());
        findings = std::move(assessment.findings);
    }
    Screening screening = call.screened(model, std::move(findings), path);
    const bool isWhole = screening.caveats().isEmpty();
    screening.hide(u"--ignore"_s, [&ignored](const Finding& finding) { return ignored.ignores(*finding.rule); });
    report.add(path, model, screening);
    return isWhole;
}

Exit runCheck(const Invocation& call)
{
    if (call.has(u"explain"_s) || call.has(u"rules"_s)) {
        print(call.has(u"rules"_s) ? ruleReference() : ruleExplanation(knownRule(call.value(u"explain"_s))));
        return Exit::Done;
    }
    const QString format = call.choice(u"format"_s, {u"text"_s, u"json"_s, u"sarif"_s});
    const QStringList levels{u"error"_s, u"warning"_s, u"advice"_s, u"never"_s};
    const qsizetype failingLevel = levels.indexOf(call.choice(u"fail-on"_s, levels));
    if (call.positional().isEmpty())
        throw UsageError(tr("Name at least one file."));
    if (call.has(u"dry-run"_s) && !call.has(u"fix"_s))
        throw UsageError(tr("--dry-run goes with --fix."));
    call.exportOptions();
    call.library();

    CheckReport report;
    std::unique_ptr<Document> document;
    bool isAnyUnreadable = false;
    bool isWhole = true;
    for (const QString& path : withWildcardsExpanded(call.positional())) {
        try {
            isWhole = checkFile(call, path, document, report) && isWhole;
        } catch (const FileError& error) {
            printMessage(error.message());
            report.addUnreadable(path, error);
            isAnyUnreadable = true;
        }
    }
    keptUntilExit(std::move(document));
    report.print(format);
    if (isAnyUnreadable)
        return Exit::Failed;
    if (format == "text"_L1 && !report.hasAny(Severity::Advice))
        printMessage(isWhole ? tr("No problems found.") : tr("No other problems found."));
    return failingLevel <= qsizetype(Severity::Advice) && report.hasAny(static_cast<Severity>(failingLevel))
               ? Exit::Refused
               : Exit::Done;
}

} // namespace

Command checkCommand()
{
    return {u"check"_s,
            u"FILE... [--fix [--dry-run]] [--target STACK]"_s,
            tr("Lists what is wrong with models."),
            {{u"format"_s, tr("text (the default), json or sarif."), u"FORMAT"_s},
             {u"fix"_s, tr("First apply the safe fixes, list them, and save.")},
             {u"dry-run"_s, tr("With --fix: list the fixes and write nothing.")},
             {u"ignore"_s, tr("Leave out a rule's findings. Repeatable."), u"RULE"_s},
             {u"fail-on"_s, tr("Exit with 1 from this severity up: error (the default), warning, advice or never."),
              u"SEVERITY"_s},
             noIgnoreFileOption(),
             targetOption(),
             targetVersionOption(),
             {u"explain"_s, tr("Describe a rule."), u"RULE"_s},
             {u"rules"_s, tr("Describe all rules, as Markdown.")}},
            runCheck};
}

} // namespace uasmith::cli
