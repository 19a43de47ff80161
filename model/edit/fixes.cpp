#include "model/edit/fix_table.h"

#include "model/edit/set_attribute.h"
#include "model/rules/check.h"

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

std::optional<Finding> stillThere(const Model& model, const Finding& finding)
{
    if (finding.rule->consolidate)
        return std::ranges::all_of(finding.group, [&](Node node) { return model.space.exists(node); })
                   ? std::optional(finding)
                   : std::nullopt;
    Check check(model, *finding.rule);
    Findings now = check.ofModel();
    std::ranges::move(check.ofNode(finding.node), std::back_inserter(now));
    if (finding.reference && model.space.has(*finding.reference))
        std::ranges::move(check.ofReference(*finding.reference), std::back_inserter(now));
    const auto same = std::ranges::find(now, finding.identity(), &Finding::identity);
    return same == now.end() ? std::nullopt : std::optional(*same);
}

/// A reference to one of these cannot be written, so no fix of theirs is safe until the user has renumbered it.
Nodes nodesSharingAnId(const Findings& findings)
{
    Nodes nodes;
    for (const Finding& finding : findings)
        if (finding.rule->id == "nodeid-duplicate")
            nodes.insert(nodes.end(), {finding.node, finding.culprit});
    return nodes;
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
        if (const std::optional<Finding> current = stillThere(transaction.model(), finding))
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
    for (const Finding& finding : pattern.empty() ? Findings() : findings) {
        document.tryApply([&](Transaction& transaction) {
            const std::optional<Finding> current = stillThere(transaction.model(), finding);
            const Fixes fixes = current ? fixesFor(transaction.model(), *current) : Fixes();
            if (const auto like = std::ranges::find(fixes, verb(pattern[0]), verb); like != fixes.end())
                like->apply(transaction);
            return Node::None;
        });
    }
    const auto count = static_cast<std::size_t>(std::ranges::count_if(
        findings, [&](const Finding& finding) { return !stillThere(document.model(), finding); }));
    return {document.joinSteps(start, tr("Fix %1").arg(findings.empty() ? QString() : toQt(findings.front().rule->id))),
            count};
}

std::pair<Document::Outcome, std::size_t> applySafeFixes(Document& document, const IgnoreList& ignored)
{
    constexpr int mostRounds = 20; // A fix may uncover a finding that has a fix, but not for ever.
    const std::size_t start = document.stepsDone();
    std::size_t before = SIZE_MAX;
    for (int round = 0; round < mostRounds && before != document.stepsDone(); ++round) {
        before = document.stepsDone();
        const Findings findings = checkAll(document.model());
        const Nodes ambiguous = nodesSharingAnId(findings);
        for (const Finding& finding : ignored.filtered(findings)) {
            if (std::ranges::count(ambiguous, finding.node) > 0)
                continue;
            document.tryApply([&](Transaction& transaction) {
                transaction.makeStrict();
                if (const std::optional<Finding> current =
                        hasFixes(*finding.rule) ? stillThere(transaction.model(), finding) : std::nullopt)
                    if (const Fixes fixes = fixesFor(transaction.model(), *current); !fixes.empty() && fixes[0].isSafe)
                        fixes[0].apply(transaction);
                return Node::None;
            });
        }
    }
    const std::size_t count = document.stepsDone() - start;
    return {document.joinSteps(start, tr("Apply safe fixes")), count};
}

} // namespace uasmith
