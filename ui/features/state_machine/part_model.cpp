#include "ui/features/state_machine/part_model.h"

#include "model/operations/machine_parts.h"
#include "model/operations/signal_settings.h"
#include "model/query/picker_candidates.h"
#include "model/query/state_machines.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "ui/features/state_machine/name_list.h"
#include "ui/widgets/look.h"

#include <QLineEdit>

namespace uasmith {
namespace {

std::vector<CellEditor::Choice> stateKinds()
{
    return {{tr("State"), uint(ua::StateType)},
            {tr("Initial"), uint(ua::InitialStateType)},
            {tr("Choice"), uint(ua::ChoiceStateType)}};
}

std::uint32_t typedPartNumber(const QString& text)
{
    const std::optional<std::uint32_t> number = parseNumber<std::uint32_t>(text.toStdString());
    if (!number)
        throw Error(tr("\"%1\" is not a whole number from 0 to %2.").arg(text, QString::number(UINT32_MAX)));
    return *number;
}

/// One that the transition has already keeps its node, whatever other nodes have the name.
Nodes typedEffects(const Model& model, Node transition, const QString& text)
{
    const Nodes present = targetsOf(model.space, transition, ua::HasEffect);
    Nodes effects;
    for (const QString& name : splitNameList(text)) {
        const auto kept =
            std::ranges::find(present, name, [&model](Node effect) { return nodePath(model.space, effect); });
        effects.push_back(kept == present.end() ? findNode(model, name, NodeClass::ObjectType) : *kept);
    }
    return effects;
}

} // namespace

Nodes statesToConnect(const AddressSpace& space, Node machine)
{
    Nodes states = partsOf(space, machine, ua::StateType);
    for (const Node outer : Nodes(states))
        for (const Node inner : targetsOf(space, outer, ua::HasSubStateMachine))
            for (const Node state : partsOf(space, inner, ua::StateType))
                appendOnce(states, state);
    return states;
}

PartModel::PartModel(Session& session, Node partType) : m_session(session), m_partType(partType)
{
    using F = Field;
    if (partType == ua::StateType)
        m_fields = {F::Name, F::Number, F::Kind, F::SubMachine, F::Description};
    else
        m_fields = {F::Name, F::Number, F::From, F::To, F::Causes, F::Effects, F::Guard, F::Description};
}

void PartModel::showMachine(Node machine)
{
    Nodes parts = partsOf(m_session.space(), machine, m_partType);
    m_machine = machine;
    if (parts == m_parts) {
        if (!parts.empty())
            emit dataChanged(index(0, 0), index(rowCount() - 1, columnCount() - 1));
        return;
    }
    beginResetModel();
    m_parts = std::move(parts);
    endResetModel();
}

QModelIndex PartModel::indexOfPart(Node part) const
{
    return index(static_cast<int>(std::ranges::find(m_parts, part) - m_parts.begin()), 0);
}

int PartModel::rowCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : static_cast<int>(m_parts.size());
}

int PartModel::columnCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : static_cast<int>(m_fields.size());
}

Node PartModel::nodeIn(Node part, Field field) const
{
    const AddressSpace& space = m_session.space();
    switch (field) {
    case Field::SubMachine:
        return endOf(space, part, ua::HasSubStateMachine);
    case Field::From:
        return endOf(space, part, ua::FromState);
    case Field::To:
        return endOf(space, part, ua::ToState);
    default:
        return part;
    }
}

QString PartModel::textIn(Node part, Field field) const
{
    const Model& model = m_session.model();
    const AddressSpace& space = model.space;
    QStringList effects;
    switch (field) {
    case Field::Number:
        if (const std::optional<std::uint32_t> number = numberOf(model, part))
            return QString::number(*number);
        return {};
    case Field::Kind:
        for (const CellEditor::Choice& kind : stateKinds())
            if (Node(kind.value.toUInt()) == typeDefinition(space, part))
                return kind.label;
        return nodeName(space, typeDefinition(space, part));
    case Field::Causes:
        return causesText(space, m_machine, part);
    case Field::Effects:
        for (const Node effect : targetsOf(space, part, ua::HasEffect))
            effects.append(nodePath(space, effect));
        return effects.join(", "_L1);
    case Field::Guard:
        return guardTextOf(model, part);
    case Field::Description:
        return textInColumn(space.get<LocalizedTexts>(part, Attribute::Description), {SignalField::Description});
    default:
        return nodeIn(part, field) == Node::None ? QString() : nodeName(space, nodeIn(part, field));
    }
}

QVariant PartModel::data(const QModelIndex& index, int role) const
{
    if (!index.isValid())
        return {};
    const AddressSpace& space = m_session.space();
    const Node part = partAt(index);
    const Field field = m_fields[std::size_t(index.column())];
    switch (role) {
    case Qt::DisplayRole:
        return textIn(part, field).left(300).simplified();
    case Qt::EditRole:
        return textIn(part, field);
    case Qt::ToolTipRole:
        return plainToolTip(textIn(part, field));
    case Qt::ForegroundRole:
        return ownerOf(space, part) != m_machine || originalOf(space, part) != Node::None ? dimColor() : QVariant();
    case nodeRole:
        return uint(nodeIn(part, field));
    default:
        return {};
    }
}

QVariant PartModel::headerData(int section, Qt::Orientation orientation, int role) const
{
    const QString titles[] = {m_partType == ua::StateType ? tr("State") : tr("Transition"),
                              tr("No."),
                              tr("Kind"),
                              tr("Sub-machine"),
                              tr("From"),
                              tr("To"),
                              tr("Causes"),
                              tr("Effects"),
                              tr("Guard"),
                              u"Description"_s};
    const bool isTitle =
        role == Qt::DisplayRole && orientation == Qt::Horizontal && section >= 0 && section < columnCount();
    return isTitle ? titles[std::size_t(m_fields[std::size_t(section)])] : QVariant();
}

Qt::ItemFlags PartModel::flags(const QModelIndex& index) const
{
    return QAbstractTableModel::flags(index).setFlag(Qt::ItemIsEditable, index.isValid());
}

CellEditor PartModel::editorFor(const QModelIndex& index) const
{
    const AddressSpace& space = m_session.space();
    if (!space.isOwn(m_machine))
        return {};
    const Field field = m_fields[std::size_t(index.column())];
    const auto refusalReason = [this, part = partAt(index), field](const QVariant& value) {
        return m_session.refusalReason(changing(part, field, value));
    };
    const auto refusalOfNode = [refusalReason](Node node) { return refusalReason(uint(node)); };
    switch (field) {
    case Field::Kind:
        return CellEditor::choice(stateKinds(), refusalReason);
    case Field::SubMachine:
        return CellEditor::node(
            {[this, &space] { return subMachinesToOffer(space, m_machine); }, refusalOfNode, tr("None")});
    case Field::From:
    case Field::To:
        return CellEditor::node({[this, &space] { return statesToConnect(space, m_machine); }, refusalOfNode});
    case Field::Causes:
        return {.kind = CellEditor::Kind::Text,
                .prepareLine = [this, &space](QLineEdit* line) { completeCauses(line, space, m_machine); }};
    case Field::Effects:
        return {.kind = CellEditor::Kind::Text,
                .prepareLine = [&space](QLineEdit* line) { completeEffects(line, space); }};
    default:
        return CellEditor::text();
    }
}

Operation PartModel::changing(Node part, Field field, const QVariant& value) const
{
    return [machine = m_machine, part, field, text = value.toString().trimmed(),
            chosen = Node(value.toUInt())](Transaction& transaction) {
        const Node own = providePart(transaction, machine, part);
        switch (field) {
        case Field::Name:
            renamePart(transaction, own, text);
            break;
        case Field::Number:
            setPartNumber(transaction, own, typedPartNumber(text));
            break;
        case Field::Kind:
            setStateType(transaction, own, chosen);
            break;
        case Field::SubMachine:
            setSubMachine(transaction, own, chosen);
            break;
        case Field::From:
        case Field::To:
            setTransitionEnd(transaction, own, field == Field::From ? ua::FromState : ua::ToState, chosen);
            break;
        case Field::Causes:
            setCausesByName(transaction, own, splitNameList(text));
            break;
        case Field::Effects:
            setEffects(transaction, own, typedEffects(transaction.model(), own, text));
            break;
        case Field::Guard:
            setGuard(transaction, own, text);
            break;
        case Field::Description:
            setSignalText(transaction, own, {SignalField::Description}, text);
            break;
        }
        return Node::None;
    };
}

EditResult PartModel::commitCell(const QModelIndex& index, const QVariant& value)
{
    return m_session.apply(tr("Change %1").arg(nodeName(m_session.space(), partAt(index))),
                           changing(partAt(index), m_fields[std::size_t(index.column())], value));
}

} // namespace uasmith
