
#include "model/repair/fixes.h"
#include "model/check/check.h"

namespace uasmith {
Fixes fixesFor(const Model& model, const Finding& finding)
{
    return finding.rule->fixes ? finding.rule->fixes({model, model.space, finding, finding.node}) : Fixes();
}

bool mayHaveSafeFix(const Model& model, const Findings& findings)
{
    constexpr int maxAsked = 50;
    std::map<const Rule*, int> asked;
    return std::ranges::any_of(findings, [&](const Finding& finding) {
        if (!finding.rule->fixes)
            return false;
        const Fixes fixes = fixesFor(model, finding);
        return ++asked[finding.rule] > maxAsked || (!fixes.empty() && fixes[0].safety == Safety::Safe);
    });
}

Operation fixing(const Finding& finding, std::size_t position)
{
    return [finding, position](Transaction& transaction) {
        if (const std::optional<Finding> current = currentStateOf(transaction.model(), finding))
            if (const Fixes fixes = fixesFor(transaction.model(), *current); position < fixes.size())
                fixes[position].apply(transaction);
        return finding.node;
    };
}

std::pair<Document::Outcome, std::size_t> applyLikeFixes(Document& document, const Findings& findings)
{
    const Fixes pattern = findings.empty() ? Fixes() : fixesFor(document.model(), findings.front());

    const std::size_t start = document.stepsDone();
    auto revert = qScopeGuard([&] { document.revertTo(start); });
    const FixId wanted = pattern.empty() ? FixId() : pattern[0].title.id;
    std::size_t done = 0;
    for (const Finding& finding : findings) {
        reportProgress(done++, findings.size());
        document.tryApply([&](Transaction& transaction) {
            const std::optional<Finding> current = currentStateOf(transaction.model(), finding);
            const Fixes fixes = current ? fixesFor(transaction.model(), *current) : Fixes();
            if (const auto like = std::ranges::find(fixes, wanted, [](const Fix& fix) { return fix.title.id; });
                like != fixes.end())
                like->apply(transaction);
            return Node::None;
        });
    }
    const auto count = static_cast<std::size_t>(std::ranges::count_if(
        findings, [&](const Finding& finding) { return !currentStateOf(document.model(), finding); }));
    revert.dismiss();
    return {document.joinSteps(start, tr("Fix %1").arg(findings.empty() ? QString() : toQt(findings.front().rule->id))),
            count};
}

} // namespace uasmith
