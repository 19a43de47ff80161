#include "model/edit/guard.h"

#include "model/base/parallel.h"
#include "model/check/check.h"

#include <map>

namespace uasmith {
namespace {

/// `smallEdit` is as in RuleContext.
Findings errorsIn(const Transaction& transaction, const Scope& scope, const Scope* smallEdit = nullptr)
{
    const Model& model = transaction.model();
    const AddressSpace& space = model.space;
    const auto checkNodes = [&](std::span<const Node> nodes) {
        RuleContext context(model, RuleContext::Which::Errors);
        context.smallEdit = smallEdit;
        Findings found;
        for (const Node node : nodes)
            std::ranges::move(context.ofNode(node), std::back_inserter(found));
        return found;
    };
    const auto checkReferences = [&](std::span<const Reference> references) {
        RuleContext context(model, RuleContext::Which::Errors);
        Findings found;
        for (const Reference& reference : references)
            if (space.has(reference) && (space.isOwn(reference.source) || space.isOwn(reference.target)))
                std::ranges::move(context.ofReference(reference), std::back_inserter(found));
        return found;
    };
    Findings errors = RuleContext(model, RuleContext::Which::Errors).ofModel();
    for (Findings& found : inRuns(scope.nodes, checkNodes))
        std::ranges::move(found, std::back_inserter(errors));
    for (Findings& found : inRuns(scope.references, checkReferences))
        std::ranges::move(found, std::back_inserter(errors));
    return errors;
}

Scope scopeOfFindings(const Findings& findings)
{
    Scope scope;
    for (const Finding& finding : findings) {
        if (finding.reference)
            scope.references.push_back(*finding.reference);
        else if (scope.nodes.empty() || scope.nodes.back() != finding.node)
            scope.nodes.push_back(finding.node);
    }
    return scope;
}

/// Call it with the model as it was before the edit.
bool originalHasFault(RuleContext& context, const Transaction& transaction, const Finding& error)
{
    const auto breaksRule = [&error](const Findings& findings) {
        return std::ranges::find(findings, error.rule, &Finding::rule) != findings.end();
    };
    const Nodes ends = error.reference ? Nodes{error.reference->source, error.reference->target} : Nodes{error.node};
    for (const Node end : ends) {
        for (auto [entry, last] = transaction.originals().equal_range(end); entry != last; ++entry) {
            if (!error.reference && breaksRule(context.ofNode(entry->second)))
                return true;
            if (error.reference)
                for (const Reference& reference : context.space.referencesOf(entry->second))
                    if (reference.type == error.reference->type && breaksRule(context.ofReference(reference)))
                        return true;
        }
    }
    return false;
}

} // namespace

NewErrors newErrorsOf(Transaction& transaction, const Scope& scope)
{
    constexpr std::size_t small = 500;
    Findings errors =
        errorsIn(transaction, scope, scope.nodes.size() + scope.references.size() <= small ? &scope : nullptr);
    if (errors.empty())
        return {};
    Findings tolerated;
    transaction.asBefore([&] {
        std::map<Finding::Identity, std::size_t> earlier;
        for (const Finding& error : errorsIn(transaction, scopeOfFindings(errors)))
            earlier[error.identity()] = std::max(earlier[error.identity()], error.magnitude);
        std::erase_if(errors, [&](const Finding& error) { return error.magnitude <= earlier[error.identity()]; });
        RuleContext context(transaction.model(), RuleContext::Which::Guards);
        const auto isRefused = [&](const Finding& error) {
            return transaction.isStrict() || (error.rule->guards() && !transaction.suppresses(error.rule->id) &&
                                              !originalHasFault(context, transaction, error));
        };
        const auto rest = std::ranges::stable_partition(errors, isRefused);
        tolerated.assign(rest.begin(), rest.end());
        errors.erase(rest.begin(), rest.end());
    });
    return {std::move(errors), std::move(tolerated)};
}

Findings guard(Transaction& transaction, const Scope& scope)
{
    auto [errors, tolerated] = newErrorsOf(transaction, scope);
    if (errors.empty())
        return std::move(tolerated);
    const Finding& first = *std::ranges::min_element(errors, {}, &Finding::rule);
    // One mistake may break several rules. The others are named, for scripts that look for one of them.
    std::vector<RuleId> others;
    for (const Finding& error : errors)
        if (error.rule != first.rule)
            appendOnce(others, error.rule->id);
    throw Refusal(first.rule->id, first.message, {}, others);
}

} // namespace uasmith
