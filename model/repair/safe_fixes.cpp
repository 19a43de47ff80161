#include "model/repair/safe_fixes.h"

#include "model/check/check.h"
#include "model/compare/node_facts.h"
#include "model/repair/fixes.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"

namespace uasmith {
namespace {

/// What clients may rely on about the nodes, apart from their references.
std::set<std::tuple<Node, QString, QString>> contractsOf(const Model& model, const Nodes& nodes)
{
    FactReader reader(model);
    std::set<std::tuple<Node, QString, QString>> contracts;
    for (const Node node : nodes)
        for (const Fact& fact : reader.attributeFactsOf(node))
            if (fact.kind != Fact::Kind::Plain)
                contracts.emplace(node, fact.aspect.label(), fact.key);
    return contracts;
}

/// The one reference that may go: BaseVariableType, which is abstract, for a type that adds nothing to it.
bool isHarmlessRetyping(const AddressSpace& space, const Reference& removed)
{
    const Node now = typeDefinition(space, removed.source);
    return removed.type == ua::HasTypeDefinition && removed.target == ua::BaseVariableType &&
           (now == ua::BaseDataVariableType || now == ua::PropertyType);
}

void requireOnlyAdditions(Transaction& transaction)
{
    const Model& model = transaction.model();
    const SharedChangeSet changes = transaction.summary();
    const auto isRemoval = [&](const Reference& reference) {
        return !model.space.has(reference) && !isHarmlessRetyping(model.space, reference);
    };
    Nodes changed;
    for (const auto& [node, before] : changes->nodes)
        if (before.nodeClass != NodeClass::Missing)
            changed.push_back(node);
    const auto before = transaction.asBefore([&] { return contractsOf(model, changed); });
    if (!changes->renumbered.empty() || std::ranges::any_of(changes->references, isRemoval) ||
        !std::ranges::includes(contractsOf(model, changed), before))
        throw Error(tr("The fix would change what clients rely on."));
}

using ErrorMagnitudes = std::map<Finding::Identity, std::size_t>;

ErrorMagnitudes errorMagnitudesOf(const Findings& findings)
{
    ErrorMagnitudes magnitudes;
    for (const Finding& finding : findings)
        if (finding.rule->severity == Severity::Error)
            magnitudes[finding.identity()] += finding.magnitude;
    return magnitudes;
}

/// The first finding, and those after it that have the same rule and node.
std::span<const Finding> ofOneRuleAndNode(std::span<const Finding> findings)
{
    const auto differs = [&first = findings.front()](const Finding& each) {
        return each.rule != first.rule || each.node != first.node;
    };
    return {findings.begin(), std::ranges::find_if(findings, differs)};
}

class SafeFixer {
public:
    SafeFixer(Document& document, const IgnoreList& ignored, std::set<Finding::Identity> leftAlone = {})
        : m_document(document),
          m_model(document.model()),
          m_ignored(ignored),
          m_leftAlone(std::move(leftAlone)),
          m_findings(checkAll(m_model))
    {
    }

    std::vector<AppliedFix> run()
    {
        constexpr int maxRounds = 20; // A fix may uncover a finding that has a fix, but not for ever.
        for (int round = 0; round < maxRounds; ++round) {
            const std::size_t before = m_applied.size();
            const Findings candidates = findCandidates();
            applyUnlessErrorsAppear(candidates);
            if (m_applied.size() == before)
                break;
        }
        return std::move(m_applied);
    }

private:
    Findings findCandidates() const
    {
        // A reference to one of two nodes with one id cannot be written, so the user must renumber first.
        std::set<Node> sharingAnId;
        for (const Finding& finding : m_findings)
            if (finding.rule->id == rule_id::nodeidDuplicate)
                sharingAnId.insert({finding.node, finding.offendingNode});
        Findings candidates = m_ignored.filtered(m_findings);
        std::erase_if(candidates, [&](const Finding& finding) {
            return !finding.rule->fixes || sharingAnId.contains(finding.node) || isInRequiredModel(finding.node) ||
                   m_leftAlone.contains(finding.identity());
        });
        return candidates;
    }

    /// Such a node is most likely a copy, and only the original can say what it should be.
    bool isInRequiredModel(Node node) const
    {
        const Namespace ns = m_model.space.id(node).ns;
        return node != Node::None && ns != m_model.ownNamespace &&
               std::ranges::any_of(m_model.files | std::views::drop(1),
                                   [ns](const NodeSetFile& file) { return contains(file.populated, ns); });
    }

    /// The guard looks only where an edit can be expected to matter, so the whole model is checked afterwards. If that
    /// finds a new error, halving leads to the fix that caused it.
    void applyUnlessErrorsAppear(std::span<const Finding> findings)
    {
        const std::size_t stepsBefore = m_document.stepsDone();
        const std::size_t appliedBefore = m_applied.size();
        for (std::size_t done = 0; done < findings.size();) {
            const std::span<const Finding> alike = ofOneRuleAndNode(findings.subspan(done));
            // Each edit is guarded by checking the node again, with all the findings that it still has.
            constexpr std::size_t many = 50;
            const bool areFixed = alike.size() > many && tryFixes(alike);
            for (std::size_t each = 0; each < alike.size() && !areFixed; ++each) {
                reportProgress(done + each, findings.size());
                tryFixes(alike.subspan(each, 1));
            }
            done += alike.size();
        }
        if (m_document.stepsDone() == stepsBefore)
            return;
        Findings after = checkAll(m_model);
        ErrorMagnitudes earlier = errorMagnitudesOf(m_findings);
        if (std::ranges::all_of(errorMagnitudesOf(after),
                                [&](const auto& error) { return error.second <= earlier[error.first]; })) {
            m_findings = std::move(after);
            return;
        }
        m_document.revertTo(stepsBefore);
        m_applied.resize(appliedBefore);
        if (findings.size() > 1) {
            applyUnlessErrorsAppear(findings.first(findings.size() / 2));
            applyUnlessErrorsAppear(findings.subspan(findings.size() / 2));
        }
    }

    std::optional<Fix> safeFixFor(const Finding& finding) const
    {
        const Fixes fixes = fixesFor(m_model, finding);
        return fixes.empty() || fixes[0].safety != Safety::Safe ? std::nullopt : std::optional(fixes[0]);
    }

    /// Applies those that are safe in one edit. False if that is refused or has no effect.
    bool tryFixes(std::span<const Finding> earlier)
    {
        const Findings findings = currentStatesOf(m_model, earlier);
        if (std::ranges::none_of(findings, [this](const Finding& each) { return safeFixFor(each).has_value(); }))
            return true;
        const std::size_t stepsBefore = m_document.stepsDone();
        const auto fixAll = findings.front().rule->fixAll;
        std::vector<AppliedFix> applied;
        m_document.tryApply([&](Transaction& transaction) {
            transaction.makeStrict();
            transaction.setVerification(requireOnlyAdditions);
            for (const Finding& finding : findings) {
                reportLongProgress(applied.size(), findings.size());
                const std::optional<Fix> fix = safeFixFor(finding);
                if (!fix)
                    continue;
                const QString subject = finding.node == Node::None ? QString() : nodePath(m_model.space, finding.node);
                applied.push_back({finding.rule, finding.node, subject, fix->title.label, finding.message});
                if (!fixAll)
                    fix->apply(transaction);
            }
            if (fixAll)
                fixAll(transaction, findings);
            return Node::None;
        });
        if (m_document.stepsDone() == stepsBefore)
            return false;
        m_applied.insert(m_applied.end(), applied.begin(), applied.end());
        return true;
    }

    Document& m_document;
    const Model& m_model;
    const IgnoreList& m_ignored;
    std::set<Finding::Identity> m_leftAlone;
    Findings m_findings; ///< Of the model as it is.
    std::vector<AppliedFix> m_applied;
};

} // namespace

SafeFixes applySafeFixes(Document& document, const IgnoreList& ignored, const std::set<Finding::Identity>& leftAlone)
{
    const std::size_t start = document.stepsDone();
    auto revert = qScopeGuard([&] { document.revertTo(start); });
    std::vector<AppliedFix> applied = SafeFixer(document, ignored, leftAlone).run();
    revert.dismiss();
    return {document.joinSteps(start, tr("Apply safe fixes")), std::move(applied)};
}

std::vector<AppliedFix> listSafeFixes(Document& document, const IgnoreList& ignored)
{
    std::vector<AppliedFix> fixes;
    document.tryOut([&] { fixes = SafeFixer(document, ignored).run(); });
    return fixes;
}

} // namespace uasmith
