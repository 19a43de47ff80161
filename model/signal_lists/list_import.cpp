#include "model/signal_lists/list_import.h"

#include "model/operations/delete_nodes.h"
#include "model/operations/set_attribute.h"
#include "model/operations/signal_settings.h"
#include "model/signal_lists/new_signals.h"
#include "model/types/hierarchy.h"
#include "model/types/members.h"
#include "model/types/naming.h"

namespace uasmith {
namespace {

void updateVariable(Transaction& transaction, const PlannedNode& planned)
{
    const RowChanges& row = planned.changes;
    const Node variable = provideSignal(transaction, planned.present);
    // What goes comes first, since the new DataType may not suit it.
    const bool losesUnit = row.unit && !*row.unit;
    const bool losesRange = row.range && !*row.range;
    const bool losesStates = row.states && row.states->empty();
    if (losesUnit)
        setSignalUnit(transaction, variable, std::nullopt);
    if (losesRange)
        setSignalRange(transaction, variable, std::nullopt);
    if (losesStates)
        setSignalStates(transaction, variable, {});
    if (row.type && row.value)
        setValue(transaction, variable, std::nullopt);
    if (row.type)
        setSignalType(transaction, variable, *row.type);
    if (row.range && !losesRange)
        setSignalRange(transaction, variable, *row.range);
    if (row.unit && !losesUnit)
        setSignalUnit(transaction, variable, *row.unit);
    if (row.states && !losesStates)
        setSignalStates(transaction, variable, *row.states);
    if (row.value)
        setValue(transaction, variable, Codec(transaction.model()).encode(*row.value));
    if (row.access)
        setSignalAccess(transaction, variable, *row.access);
    if (row.description)
        setAttribute(transaction, variable, Attribute::Description, *row.description);
    if (row.displayName)
        setAttribute(transaction, variable, Attribute::DisplayName, *row.displayName);
    if (row.address)
        setTagAddress(transaction, variable, *row.address);
    if (row.name)
        setAttribute(transaction, variable, Attribute::BrowseName,
                     transaction.name(transaction.space()[variable].browseName.ns, *row.name));
}

/// With the plain groups below `target` that become empty by that.
void deleteGone(Transaction& transaction, Nodes doomed, Node target)
{
    const AddressSpace& space = transaction.space();
    while (!doomed.empty()) {
        Nodes owners;
        for (const Node node : doomed)
            owners.push_back(ownerOf(space, node));
        deleteNodes(transaction, doomed);
        sortUnique(owners);
        Inheritance inheritance(space);
        std::erase_if(owners, [&](Node owner) {
            const Node type = typeDefinition(space, owner);
            return owner == target || !space.isOwn(owner) || (type != ua::FolderType && type != ua::BaseObjectType) ||
                   !childrenOf(space, owner).empty() || !inheritance.declarationsOf(owner).empty();
        });
        doomed = std::move(owners);
    }
}

class ListImporter {
public:
    ListImporter(Document& document, const ImportPlan& plan, GoneSignals gone)
        : m_document(document), m_plan(plan), m_gone(gone)
    {
        m_result.skipped = plan.skipped;
        m_result.warnings = plan.warnings;
        for (const PlannedNode& planned : plan.nodes)
            if (!planned.isNew() && (planned.status == Status::Updated || planned.status == Status::Added))
                m_updates.push_back(&planned);
    }

    ImportResult run(const QString& label)
    {
        for (bool isDone = false; !isDone;)
            isDone = tryBatch(label);
        const auto isNewVariable = [](const PlannedNode& planned) { return planned.isNew() && planned.row > 0; };
        m_result.added = std::size_t(std::ranges::count_if(m_plan.nodes, isNewVariable));
        m_result.unchanged = m_plan.count(Status::Unchanged);
        m_result.deleted = m_gone == GoneSignals::Delete ? m_plan.gone.size() : 0;
        for (const PlannedNode* planned : m_updates) {
            if (planned->status == Status::Added)
                ++m_result.added;
            else
                m_result.updated.push_back({planned->row, signalPath(m_document.space(), planned->present).join(u'/') +
                                                              ": "_L1 + planned->changes.titles().join(", "_L1)});
        }
        m_result.outcome.focus = m_target;
        m_result.warnings.insert(m_result.warnings.end(), m_losses.begin(), m_losses.end());
        sortByRow(m_result.updated);
        sortByRow(m_result.skipped);
        sortByRow(m_result.warnings);
        return std::move(m_result);
    }

private:
    using Status = PlannedNode::Status;

    /// False if rows were refused. They are then left out of the next try.
    bool tryBatch(const QString& label)
    {
        m_losses.clear();
        try {
            m_result.outcome = m_document.applyBatch(label, editRows());
            return true;
        } catch (const BatchRefused& refused) {
            for (const RowFault& fault : refused.faults()) {
                if (fault.row >= m_updates.size())
                    throw Error(fault.message);
                if (const PlannedNode* planned = std::exchange(m_updates[fault.row], nullptr))
                    m_result.skipped.push_back({planned->row, fault.message});
            }
            std::erase(m_updates, nullptr);
            return false;
        }
    }

    /// One for each update, then one for all that is new and one for all that goes.
    EditRows editRows()
    {
        EditRows rows;
        for (const PlannedNode* planned : m_updates) {
            rows.push_back({{}, [this, planned](Transaction& transaction) {
                                updateVariable(transaction, *planned);
                                for (const QString& loss : transaction.unacceptedLosses())
                                    m_losses.push_back({planned->row, loss + u'.'});
                                transaction.acceptLosses();
                                return Node::None;
                            }});
        }
        rows.push_back(
            {{}, [this](Transaction& transaction) { return m_target = addPlannedNodes(transaction, m_plan); }});
        if (m_gone == GoneSignals::Delete) {
            rows.push_back({{}, acceptingLosses([this](Transaction& transaction) {
                                deleteGone(transaction, m_plan.gone, m_target);
                                return Node::None;
                            })});
        }
        return rows;
    }

    Document& m_document;
    const ImportPlan& m_plan;
    GoneSignals m_gone;
    std::vector<const PlannedNode*> m_updates;
    Node m_target = Node::None;
    RowNotes m_losses;
    ImportResult m_result;
};

} // namespace

QString ImportResult::summary() const
{
    QStringList parts{tr("%1 added").arg(added), tr("%1 updated").arg(updated.size()),
                      tr("%1 unchanged").arg(unchanged)};
    if (deleted > 0)
        parts.append(tr("%1 deleted").arg(deleted));
    parts << tr("%1 skipped").arg(skipped.size()) << counted(warnings.size(), tr("1 warning"), tr("%1 warnings"));
    return parts.join(", "_L1) + u'.';
}

ImportResult applyImport(Document& document, const QString& label, const ImportPlan& plan, GoneSignals gone)
{
    return ListImporter(document, plan, gone).run(label);
}

} // namespace uasmith
