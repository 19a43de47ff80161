#include "model/document/batch.h"

#include "model/base/progress.h"
#include "model/document/edit_steps.h"
#include "model/edit/guard.h"

namespace uasmith {
namespace {

QString faultLines(const EditRows& rows, const std::vector<RowFault>& faults)
{
    QStringList lines;
    for (const RowFault& fault : faults) {
        noteSmallStep();
        lines.append(rows[fault.row].place + ": "_L1 + fault.message);
    }
    return lines.join(u'\n');
}

/// Finds the row that has caused an error.
class Blame {
public:
    /// With what each row that has run has changed.
    using RowChangeSets = std::vector<std::pair<std::size_t, SharedChangeSet>>;

    Blame(const Model& model, RowChangeSets rows) : m_model(model), m_rows(std::move(rows))
    {
        for (const auto& [row, changes] : m_rows) {
            for (const auto& [node, before] : changes->nodes) {
                noteSmallStep();
                m_lastToChange[node] = row;
            }
            for (const Reference& reference : changes->references) {
                noteSmallStep();
                m_lastToChangeReference[reference] = row;
            }
        }
    }

    /// The last that changed what the error names, or else the last whose change can have reached it.
    std::size_t rowOf(const Finding& error) const
    {
        if (error.reference && m_lastToChangeReference.contains(*error.reference))
            return m_lastToChangeReference.at(*error.reference);
        if (const auto* name = std::get_if<QualifiedName>(&error.subject))
            if (const auto row = lastToChangeChild(error.node, *name))
                return *row;
        for (const Node named : {error.node, error.offendingNode})
            if (m_lastToChange.contains(named))
                return m_lastToChange.at(named);
        for (const auto& [row, changes] : std::views::reverse(m_rows))
            if (error.node == Node::None ? changes->header
                                         : std::ranges::binary_search(scopeOf(m_model, *changes).nodes, error.node))
                return row;
        return m_rows.back().first;
    }

private:
    std::optional<std::size_t> lastToChangeChild(Node parent, QualifiedName name) const
    {
        std::optional<std::size_t> last;
        for (const Reference& reference : m_model.space.outgoing(parent))
            if (m_model.space[reference.target].browseName == name && m_lastToChange.contains(reference.target))
                last = std::max(last.value_or(0), m_lastToChange.at(reference.target));
        return last;
    }

    const Model& m_model;
    std::unordered_map<Node, std::size_t> m_lastToChange;
    std::map<Reference, std::size_t> m_lastToChangeReference;
    RowChangeSets m_rows;
};

/// Gives what the row has changed. If it throws, the row has changed nothing.
SharedChangeSet runRow(Transaction& whole, const Operation& operation)
{
    Transaction part = whole.beginPart();
    auto rollBack = qScopeGuard([&part] { part.rollBack(); });
    operation(part);
    propagateTypeChanges(part);
    completeEdit(part);
    requireLossesAccepted(part);
    part.verify();
    SharedChangeSet changes = part.summary();
    rollBack.dismiss();
    whole.commitPart(std::move(part));
    return changes;
}

} // namespace

BatchRefused::BatchRefused(const EditRows& rows, std::vector<RowFault> faults)
    : Error(faultLines(rows, faults)), m_faults(std::make_shared<const std::vector<RowFault>>(std::move(faults)))
{
}

Findings runBatch(Transaction& transaction, const EditRows& rows)
{
    std::vector<RowFault> faults;
    Blame::RowChangeSets changes;
    for (std::size_t row = 0; row < rows.size(); ++row) {
        reportProgress(row, rows.size());
        try {
            changes.emplace_back(row, runRow(transaction, rows[row].operation));
        } catch (const Cancelled&) {
            throw;
        } catch (const Refusal& refusal) {
            faults.push_back({row, refusal.message(), refusal.ruleId()});
        } catch (const Error& error) {
            faults.push_back({row, error.message(), {}});
        }
    }
    NewErrors errors = newErrorsOf(transaction, scopeOf(transaction.model(), *transaction.summary()));
    if (faults.empty() && errors.refused.empty())
        return std::move(errors.tolerated);
    for (; errors.refused.empty() && !changes.empty(); changes.pop_back()) // Nothing is to be blamed on them.
        noteSmallStep();
    const Blame blame(transaction.model(), std::move(changes));
    for (const Finding& error : errors.refused)
        faults.push_back({blame.rowOf(error), Refusal(error.rule->id, error.message).message(), error.rule->id});
    noteWaiting();
    std::ranges::stable_sort(faults, {}, &RowFault::row);
    noteWaiting();
    throw BatchRefused(rows, std::move(faults));
}

} // namespace uasmith
