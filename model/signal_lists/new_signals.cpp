#include "model/signal_lists/new_signals.h"

#include "model/base/progress.h"
#include "model/nodeset/node_markup.h"
#include "model/nodeset/tag_address.h"
#include "model/operations/add_node.h"
#include "model/operations/signal_settings.h"
#include "model/types/hierarchy.h"
#include "model/values/datum_editing.h"
#include "model/values/units.h"

namespace uasmith {
namespace {

/// addNode() asks the types about each node. These have core types, so all can be made alike and share their values.
class SignalMaker {
public:
    SignalMaker(Transaction& transaction, const ImportPlan& plan)
        : m_transaction(transaction),
          m_space(transaction.space()),
          m_plan(plan),
          m_codec(transaction.model()),
          m_made(plan.nodes.size())
    {
    }

    Node makeAll()
    {
        reserveWantedNumbers();
        const PlannedNode& target = m_plan.nodes.front();
        m_made.front() = target.isNew() ? makeObjectType(target.name) : target.present.node;
        m_makesDeclarations = holdsDeclarations(m_space, m_made.front());
        for (std::size_t index = 1; index < m_plan.nodes.size(); ++index) {
            reportProgress(index, m_plan.nodes.size());
            const PlannedNode& planned = m_plan.nodes[index];
            if (!planned.isNew())
                continue;
            Node& parent = m_made[planned.parent];
            if (parent == Node::None)
                parent = provideSignal(m_transaction, m_plan.nodes[planned.parent].present);
            m_made[index] = planned.row == 0 ? makeGroup(parent, planned.name) : makeVariable(parent, planned);
        }
        return m_made.front();
    }

private:
    using SharedValue = Shared<XmlValue>;

    Namespace ownNamespace() const { return m_transaction.model().ownNamespace; }

    void reserveWantedNumbers()
    {
        std::uint32_t highest = 0;
        for (const PlannedNode& planned : m_plan.nodes)
            if (planned.isNew() && planned.identifier && planned.identifier->number < lastCountedNumber)
                highest = std::max(highest, planned.identifier->number);
        if (highest > 0)
            m_transaction.skipNumbersBelow(highest + 1);
    }

    Node makeObjectType(const QString& name)
    {
        return addNode(m_transaction, {.nodeClass = NodeClass::ObjectType, .parent = m_plan.supertype, .name = name});
    }

    NodeData named(NodeClass nodeClass, Node parent, Namespace ns, const QString& name)
    {
        const QualifiedName browseName = m_transaction.name(ns, name);
        return {.nodeClass = nodeClass, .browseName = browseName, .displayName = browseName.text, .parent = parent};
    }

    Node attach(NodeData data, Node referenceType, Node type, std::optional<NodeId> id = {})
    {
        const Node parent = data.parent;
        const Node node = m_transaction.create(std::move(data), id);
        m_transaction.addReference({parent, referenceType, node});
        m_transaction.addReference({node, ua::HasTypeDefinition, type});
        if (m_makesDeclarations)
            m_transaction.addReference({node, ua::HasModellingRule, ua::Mandatory});
        return node;
    }

    Node makeGroup(Node parent, const QString& name)
    {
        return attach(named(NodeClass::Object, parent, ownNamespace(), name),
                      defaultReferenceType(m_space, parent, NodeClass::Object, /*isProperty=*/false),
                      m_plan.groups == GroupKind::Folders ? ua::FolderType : ua::BaseObjectType);
    }

    std::optional<NodeId> wantedId(const PlannedNode& planned)
    {
        if (!planned.identifier)
            return std::nullopt;
        const NodeId id = m_transaction.makeId(ownNamespace(), *planned.identifier);
        return m_space.exists(m_space.find(id)) ? std::nullopt : std::optional(id);
    }

    Node makeVariable(Node parent, const PlannedNode& planned)
    {
        const RowChanges& row = planned.changes;
        StringPool& strings = m_transaction.strings();
        NodeData data = named(NodeClass::Variable, parent, ownNamespace(), planned.name);
        const SignalType type = row.type.value_or(SignalType());
        data.dataType = type.dataType;
        data.valueRank = type.valueRank;
        if (!type.dimensions.empty())
            data.set(Attribute::ArrayDimensions, type.dimensions, strings);
        data.accessLevel = data.userAccessLevel = std::uint32_t(row.access.value_or(Access::Read));
        if (row.description)
            data.description = packTexts(*row.description, strings);
        if (row.displayName)
            data.displayName = packTexts(*row.displayName, strings);
        if (row.address)
            data.carriedExtensions = strings.intern(withTagAddress({}, *row.address));
        if (row.value)
            data.setValue(m_codec.encode(*row.value));

        const bool hasUnit = row.unit && *row.unit;
        const bool hasRange = row.range && *row.range;
        const bool hasStates = row.states && !row.states->empty();
        const bool isTwoState =
            hasStates && discreteTypeFor(m_space, type.dataType, *row.states) == ua::TwoStateDiscreteType;
        const Node variable =
            attach(std::move(data), ua::HasComponent,
                   isTwoState ? ua::TwoStateDiscreteType : analogTypeFor(hasUnit, hasRange), wantedId(planned));
        if (hasRange)
            addRange(variable, **row.range);
        if (hasUnit)
            addUnit(variable, **row.unit);
        if (isTwoState) {
            addLabel(variable, u"FalseState"_s, row.states->front().name);
            addLabel(variable, u"TrueState"_s, row.states->back().name);
        } else if (hasStates) {
            setSignalStates(m_transaction, variable, *row.states);
        }
        return variable;
    }

    void addRange(Node variable, const SignalRange& range)
    {
        addProperty(variable, u"EURange"_s, ua::Range, range.text(),
                    [&] { return rangeValue(m_codec, toQt(numberText(range.low)), toQt(numberText(range.high))); });
    }

    void addUnit(Node variable, const Unit& unit)
    {
        addProperty(variable, u"EngineeringUnits"_s, ua::EUInformation, unit.code + u' ' + unit.symbol,
                    [&] { return unitValue(m_codec, unit); });
    }

    void addLabel(Node variable, const QString& name, const QString& label)
    {
        addProperty(variable, name, ua::LocalizedText, label,
                    [&] { return parseValue(m_codec, ua::LocalizedText, label); });
    }

    /// Properties of one DataType with the same `text` have the same value.
    template <class MakeValue>
    void addProperty(Node variable, const QString& name, Node dataType, const QString& text, const MakeValue& makeValue)
    {
        SharedValue& value = m_values[{dataType, text}];
        if (!value)
            value = SharedValue(*m_codec.encode(makeValue()));
        NodeData data = named(NodeClass::Variable, variable, Namespace::Core, name);
        data.dataType = dataType;
        data.editedValue = value;
        attach(std::move(data), ua::HasProperty, ua::PropertyType);
    }

    Transaction& m_transaction;
    const AddressSpace& m_space;
    const ImportPlan& m_plan;
    Codec m_codec;
    Nodes m_made; ///< For each planned node.
    bool m_makesDeclarations = false;
    std::map<std::pair<Node, QString>, SharedValue> m_values;
};

} // namespace

Node addPlannedNodes(Transaction& transaction, const ImportPlan& plan)
{
    return SignalMaker(transaction, plan).makeAll();
}

} // namespace uasmith
