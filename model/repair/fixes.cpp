#include "model/rules/common_fixes.h"

#include "model/check/check.h"
#include "model/operations/set_attribute.h"

namespace uasmith {
namespace {

const FixTable& fixTable()
{
    static const FixTable table = [] {
        FixTable all = structureFixes();
        all.merge(valueFixes());
        all.merge(fileFixes());
        return all;
    }();
    return table;
}

} // namespace

Fix settingFix(QString label, Node node, Attribute attribute, AttributeValue value, bool isSafe)
{
    return {
        std::move(label),
        [=, value = std::move(value)](Transaction& transaction) { setAttribute(transaction, node, attribute, value); },
        isSafe};
}

Fixes fixesFor(const Model& model, const Finding& finding)
{
    const auto found = fixTable().find(finding.rule->id);
    return found == fixTable().end() ? Fixes()
                                     : found->second({model, model.space, finding, finding.node, finding.related});
}

bool hasFixes(const Rule& rule)
{
    return fixTable().contains(rule.id);
}

bool mayHaveSafeFix(const Model& model, const Findings& findings)
{
    constexpr int mostAsked = 50;
    std::map<const Rule*, int> asked;
    return std::ranges::any_of(findings, [&](const Finding& finding) {
        if (!hasFixes(*finding.rule))
            return false;
        const Fixes fixes = fixesFor(model, finding);
        return ++asked[finding.rule] > mostAsked || (!fixes.empty() && fixes[0].isSafe);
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
    // A label starts with what it does, so rewriting one value never turns into removing the next.
    const auto verb = [](const Fix& fix) { return fix.label.section(u' ', 0, 0); };
    const std::size_t start = document.stepsDone();
    auto revert = qScopeGuard([&] { document.revertTo(start); });
    for (const Finding& finding : pattern.empty() ? Findings() : findings) {
        document.tryApply([&](Transaction& transaction) {
            const std::optional<Finding> current = currentStateOf(transaction.model(), finding);
            const Fixes fixes = current ? fixesFor(transaction.model(), *current) : Fixes();
            if (const auto like = std::ranges::find(fixes, verb(pattern[0]), verb); like != fixes.end())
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
