#include "ui/forms/choice_tree.h"

#include "model/query/search.h"
#include "model/types/hierarchy.h"
#include "model/types/name_order.h"
#include "model/types/naming.h"
#include "ui/widgets/look.h"

namespace uasmith {
namespace {

template <class Choices>
auto findChoice(Choices& choices, QualifiedName member, int fill)
{
    return std::ranges::find_if(choices, [&](const MemberChoice& choice) {
        if (choice.member != MemberName(member) || choice.name.isEmpty() != (fill < 0))
            return false;
        --fill;
        return fill < 0;
    });
}

} // namespace

ChoiceTreeModel::ChoiceTreeModel(const Model& model, QObject* parent) : LazyTreeModel(parent), m_model(model) {}

void ChoiceTreeModel::setSubject(const MemberRow& top, Node type, bool makesDeclarations)
{
    if (top.child == m_top.child && top.declarations == m_top.declarations && type == m_type &&
        makesDeclarations == m_makesDeclarations)
        return;
    resetRows([&] {
        m_top = top;
        m_type = type;
        m_makesDeclarations = makesDeclarations;
        m_choices.clear();
    });
}

void ChoiceTreeModel::tick(std::string_view member)
{
    for (int row = 0; row < rowCount(); ++row)
        if (const QModelIndex cell = index(row, Name); rowAt(cell).name.ns == Namespace::Core &&
                                                       m_model.space.text(rowAt(cell).name.text) == member &&
                                                       !isMade(itemAt(cell)))
            setData(cell, Qt::Checked, Qt::CheckStateRole);
}

bool ChoiceTreeModel::isPlaceholder(const ChoiceRow& row) const
{
    return row.child == Node::None && row.fill < 0 && isFillable(m_model.space, {row.name, row.declarations});
}

bool ChoiceTreeModel::isMandatory(const ChoiceRow& row) const
{
    return row.child != Node::None || (row.fill < 0 && isRequired(m_model.space, {row.name, row.declarations}));
}

bool ChoiceTreeModel::isMade(const Item& item) const
{
    return !item.parent || choiceOf(item) || (isMandatory(item.row) && isMade(*item.parent));
}

Node ChoiceTreeModel::typeOf(const Item& item) const
{
    const MemberChoice* choice = choiceOf(item);
    return choice && choice->type != Node::None ? choice->type : typeDefinition(m_model.space, item.row.shown());
}

bool ChoiceTreeModel::needsConcreteType(const Item& item) const
{
    const Node type = typeOf(item);
    return !m_makesDeclarations && m_model.space[type].isAbstract && type != ua::BaseVariableType && isMade(item);
}

const MemberChoice* ChoiceTreeModel::choiceOf(const Item& item) const
{
    const MemberChoice* above = item.parent->parent ? choiceOf(*item.parent) : nullptr;
    if (item.parent->parent && !above)
        return nullptr;
    const MemberChoices& siblings = above ? above->below : m_choices;
    const auto found = findChoice(siblings, item.row.name, item.row.fill);
    return found == siblings.end() ? nullptr : &*found;
}

MemberChoices& ChoiceTreeModel::siblingChoices(const Item& item)
{
    return item.parent->parent ? ensureChoice(*item.parent).below : m_choices;
}

MemberChoice& ChoiceTreeModel::ensureChoice(const Item& item)
{
    MemberChoices& siblings = siblingChoices(item);
    const QualifiedName member = item.row.name;
    const auto found = findChoice(siblings, member, item.row.fill);
    return found == siblings.end() ? siblings.emplace_back(MemberChoice{member}) : *found;
}

std::vector<ChoiceRow> ChoiceTreeModel::childRows(const Item& parent) const
{
    constexpr int deepestPreview = 8; // A type may contain itself.
    int depth = 0;
    for (const Item* above = parent.parent; above; above = above->parent)
        ++depth;
    if (depth > deepestPreview || (parent.parent && isPlaceholder(parent.row)))
        return {};
    const MemberChoice* choice = parent.parent ? choiceOf(parent) : nullptr;
    const MemberRow subject = !parent.parent        ? m_top
                              : parent.row.fill < 0 ? static_cast<const MemberRow&>(parent.row)
                                                    : MemberRow();
    const MemberChoices none;
    const MemberChoices& wishes = !parent.parent ? m_choices : choice ? choice->below : none;
    std::vector<ChoiceRow> rows;
    for (const MemberRow& member : memberRowsOf(m_model.space, subject, parent.parent ? typeOf(parent) : m_type)) {
        if (member.declarations.empty())
            continue;
        const QualifiedName name = member.name;
        for (int fill = 0; findChoice(wishes, name, fill) != wishes.end(); ++fill)
            rows.push_back({member, fill});
        rows.push_back({member});
    }
    return rows;
}

int ChoiceTreeModel::columnCount(const QModelIndex& /*parent*/) const
{
    return ColumnCount;
}

QVariant ChoiceTreeModel::cellData(const QModelIndex& index, int role) const
{
    const AddressSpace& space = m_model.space;
    const Item& item = itemAt(index);
    const ChoiceRow& row = item.row;
    if (role == Qt::ForegroundRole)
        return index.column() == Type && needsConcreteType(item) ? errorColor()
               : isMade(item)                                    ? QVariant()
                                                                 : dimColor();
    if (index.column() == Rule)
        return role == Qt::DisplayRole
                   ? (row.child != Node::None ? tr("present") : nodeName(space, modellingRule(space, row.shown())))
                   : QVariant();
    if (index.column() == Type) {
        if (role == Qt::DisplayRole && needsConcreteType(item))
            return tr("%1 is abstract: choose a subtype").arg(nodeName(space, typeOf(item)));
        return role == Qt::DecorationRole ? QVariant() : nodeRoleData(space, typeOf(item), role);
    }
    if (role == Qt::CheckStateRole)
        return isMade(item) ? Qt::Checked : Qt::Unchecked;
    if (const MemberChoice* choice = row.fill >= 0 ? choiceOf(item) : nullptr; choice && role == Qt::DisplayRole)
        return choice->name;
    if (role == Qt::DisplayRole && isPlaceholder(row))
        return tr("%1  tick to add one").arg(nodeName(space, row.shown()));
    return nodeRoleData(space, row.shown(), role);
}

QVariant ChoiceTreeModel::headerData(int section, Qt::Orientation /*orientation*/, int role) const
{
    return role != Qt::DisplayRole ? QVariant()
           : section == Name       ? tr("Member")
           : section == Type       ? tr("Type")
                                   : tr("Rule");
}

Qt::ItemFlags ChoiceTreeModel::flags(const QModelIndex& index) const
{
    Qt::ItemFlags flags = LazyTreeModel::flags(index);
    if (index.isValid() && index.column() == Name)
        flags.setFlag(Qt::ItemIsUserCheckable, !isMandatory(rowAt(index)))
            .setFlag(Qt::ItemIsEditable, rowAt(index).fill >= 0);
    return flags;
}

bool ChoiceTreeModel::setData(const QModelIndex& index, const QVariant& value, int role)
{
    if (role != Qt::CheckStateRole || !flags(index).testFlag(Qt::ItemIsUserCheckable))
        return false;
    const Item& item = itemAt(index);
    const QualifiedName member = item.row.name;
    MemberChoices& siblings = siblingChoices(item);
    if (isPlaceholder(item.row)) {
        const QString stem = nodeName(m_model.space, item.row.shown()).remove(u'<').remove(u'>');
        int step = 0;
        while (std::ranges::find(siblings, numberedName(stem, step), &MemberChoice::name) != siblings.end())
            ++step;
        siblings.push_back({member, numberedName(stem, step)});
        const QPersistentModelIndex placeholder(index);
        publish();
        emit needsName(placeholder.sibling(placeholder.row() - 1, Name));
        return true;
    }
    if (value.toInt() == Qt::Checked)
        ensureChoice(item);
    else if (const auto found = findChoice(siblings, member, item.row.fill); found != siblings.end())
        siblings.erase(found);
    publish();
    return true;
}

CellEditor ChoiceTreeModel::editorFor(const QModelIndex& index) const
{
    const ChoiceRow& row = rowAt(index);
    const AddressSpace& space = m_model.space;
    const Node declared = typeDefinition(space, row.shown());
    if (index.column() == Name && row.fill >= 0)
        return CellEditor::text();
    if (index.column() != Type || row.child != Node::None || isPlaceholder(row) || declared == Node::None)
        return {};
    const auto subtypes = [&space, declared] {
        Nodes types = withSubtypes(space, declared);
        sortByName(space, std::span(types).subspan(1));
        return types;
    };
    return CellEditor::node({subtypes, [this](Node type) {
                                 return !m_makesDeclarations && m_model.space[type].isAbstract
                                            ? Refusal(rule_id::abstractTypeInstance,
                                                      tr("%1 is abstract.").arg(nodeName(m_model.space, type)))
                                                  .message()
                                            : QString();
                             }});
}

EditResult ChoiceTreeModel::commitCell(const QModelIndex& index, const QVariant& value)
{
    MemberChoice& choice = ensureChoice(itemAt(index));
    if (index.column() == Type) {
        choice.type = Node(value.toUInt());
        choice.below.clear();
    } else if (value.toString().trimmed().isEmpty()) {
        return EditResult::refused(tr("A name cannot be empty."));
    } else {
        choice.name = value.toString().trimmed();
    }
    publish();
    return {};
}

void ChoiceTreeModel::publish()
{
    refreshRows([](const Item&) { return true; });
    emit choicesChanged();
}

CellView* newChoiceView(const Model& model, ChoiceTreeModel* choices)
{
    auto* view = new CellView(tr("Members to create"), model, choices, *choices, false);
    view->setColumnShares({9, 8, 4});
    view->setHint(tr("This type declares no members."));
    view->setMinimumSize(40 * view->fontMetrics().height(), 7 * view->fontMetrics().height());
    QObject::connect(choices, &ChoiceTreeModel::needsName, view, [view](const QModelIndex& index) {
        QMetaObject::invokeMethod(
            view, [view, cell = QPersistentModelIndex(index)] { view->editCell(cell); }, Qt::QueuedConnection);
    });
    return view;
}

} // namespace uasmith
