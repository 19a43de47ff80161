#include "ui/features/members/members_model.h"

#include "model/operations/relink.h"
#include "model/operations/script_arguments.h"
#include "model/operations/set_attribute.h"
#include "model/query/picker_candidates.h"
#include "model/query/search.h"
#include "model/signal_lists/signal_export.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "model/values/arguments.h"
#include "ui/widgets/look.h"

namespace uasmith {

namespace {

void changeMember(Transaction& transaction, Node node, int column, const QVariant& value)
{
    const auto chosen = static_cast<Node>(value.toUInt());
    if (column == MembersModel::Name)
        setAttribute(transaction, node, Attribute::BrowseName,
                     transaction.name(transaction.space()[node].browseName.ns, value.toString().trimmed()));
    else if (column == MembersModel::TypeDefinition)
        setTypeDefinition(transaction, node, chosen);
    else if (column == MembersModel::DataType)
        setAttribute(transaction, node, Attribute::DataType, chosen);
    else if (column == MembersModel::Rule)
        setModellingRule(transaction, node, chosen);
    else if (column == MembersModel::ReferenceType)
        setParentReference(transaction, node, chosen);
}

} // namespace

MembersModel::MembersModel(Session& session, QObject* parent) : LazyTreeModel(parent), m_session(session)
{
    const auto renewReader = [this] { m_reader.emplace(m_session.model()); };
    renewReader();
    connect(&session, &Session::changed, this, renewReader);
    connect(&session, &Session::reloaded, this, renewReader);
    const auto reset = [this] { resetRows([] {}); };
    connect(&session, &Session::currentChanged, this, reset);
    connect(&session, &Session::reloaded, this, reset);
    connect(&session, &Session::changed, this, [this] { refreshRows([](const Item&) { return true; }); });
}

std::vector<MemberTableRow> MembersModel::childRows(const Item& parent) const
{
    const AddressSpace& space = m_session.space();
    if (!space.exists(m_session.current()))
        return {};
    // A type may contain itself, so its table could be unfolded for ever.
    for (const Item* above = parent.parent; above && above->parent; above = above->parent)
        if (above->row.shown() == parent.row.shown())
            return {};
    std::vector<MemberTableRow> rows;
    const bool showsAll = m_showsAbsent || holdsDeclarations(space, m_session.current());
    for (MemberRow& row : parent.parent ? memberRowsOf(space, parent.row) : memberRowsOf(space, m_session.current()))
        if (showsAll || row.child != Node::None || isLacking(parent, row))
            rows.push_back({std::move(row)});
    return rows;
}

bool MembersModel::isLacking(const Item& parent, const MemberRow& row) const
{
    const AddressSpace& space = m_session.space();
    const Node holder = parent.parent ? parent.row.child : m_session.current();
    return row.child == Node::None && holder != Node::None && enclosingType(space, holder) == Node::None &&
           isRequired(space, {row.name, row.declarations});
}

void MembersModel::setShowsAbsent(bool showsAbsent)
{
    resetRows([&] { m_showsAbsent = showsAbsent; });
}

// A view asks this of every row. Among very many, only a row with children of its own can be unfolded.
bool MembersModel::hasChildRows(const Item& parent) const
{
    constexpr std::size_t many = 2000;
    if (!parent.parent || parent.parent->children.size() < many)
        return LazyTreeModel::hasChildRows(parent);
    const ReferenceStore::Range references = m_session.space().outgoing(parent.row.child);
    return references.begin() != references.end();
}

int MembersModel::columnCount(const QModelIndex& /*parent*/) const
{
    return FirstSignalColumn + static_cast<int>(m_signalColumns.size());
}

void MembersModel::setSignalColumns(const SignalColumns& columns)
{
    resetRows([&] { m_signalColumns = columns; });
}

Signal MembersModel::signalAt(const QModelIndex& index) const
{
    if (!index.isValid())
        return {m_session.current()};
    const MemberRow& row = rowAt(index);
    return row.child != Node::None ? Signal{row.child} : signalAt(index.parent()).declaredMember(row.shown(), row.name);
}

SignalCell MembersModel::signalCellAt(const QModelIndex& index) const
{
    return {signalAt(index), m_signalColumns[std::size_t(index.column() - FirstSignalColumn)]};
}

Cell MembersModel::copiedCell(const QModelIndex& index) const
{
    if (index.column() == DataType)
        return typedCell(*m_reader, signalAt(index), {SignalField::DataType});
    if (index.column() < FirstSignalColumn)
        return {cellText(rowAt(index), index.column())};
    const SignalCell cell = signalCellAt(index);
    return typedCell(*m_reader, cell.signal, cell.column);
}

Operation MembersModel::pasting(const QModelIndex& index, const QString& text) const
{
    const int column = index.column();
    if (column >= FirstSignalColumn)
        return signalCellAt(index).changing(text);
    if (column == DataType)
        return SignalCell{signalAt(index), {SignalField::DataType}}.changing(text);
    return [signal = signalAt(index), column, text](Transaction& transaction) {
        if (column == Origin || column == Class)
            throw Error(tr("This column cannot be changed."));
        const AddressSpace& space = transaction.space();
        QVariant value = text;
        if (column == Rule)
            value = uint(modellingRuleFromJson(transaction, text.isEmpty() ? u"None"_s : text));
        else if (column != Name)
            value = uint(
                findNode(transaction.model(), text,
                         column == ReferenceType ? NodeClass::ReferenceType : typeClassOf(space.classOf(signal.node))));
        changeMember(transaction, provideSignal(transaction, signal), column, value);
        return Node::None;
    };
}

Node MembersModel::nodeInCell(const MemberRow& row, int column) const
{
    const AddressSpace& space = m_session.space();
    const Node node = row.shown();
    switch (column) {
    case ReferenceType:
        return row.referenceType;
    case DataType:
        return hasValue(space.classOf(node)) ? space[node].dataType : Node::None;
    case TypeDefinition:
        return typeDefinition(space, node);
    case Rule:
        return modellingRule(space,
                             node == row.child && modellingRule(space, node) == Node::None && !row.declarations.empty()
                                 ? row.declarations.front()
                                 : node);
    case Origin:
        return row.declarations.empty() ? Node::None : enclosingType(space, row.declarations.front());
    default:
        return node;
    }
}

QString MembersModel::cellText(const MemberRow& row, int column) const
{
    const AddressSpace& space = m_session.space();
    const Node node = nodeInCell(row, column);
    if (column == TypeDefinition && space.classOf(row.shown()) == NodeClass::Method)
        return signatureText(m_session.model(), row.shown());
    if (node == Node::None)
        return {};
    if (column == Class)
        return toQt(className(space.classOf(node)));
    return nodeName(space, node) + (column == DataType ? rankSuffix(space[row.shown()].valueRank) : QString());
}

QVariant MembersModel::cellData(const QModelIndex& index, int role) const
{
    if (index.column() >= FirstSignalColumn)
        return signalCellAt(index).data(m_session.space(), *m_reader, role);
    const MemberRow& row = rowAt(index);
    if ((index.column() == Name || index.column() == Rule) && isLacking(*itemAt(index).parent, row)) {
        if (role == Qt::ForegroundRole)
            return errorColor();
        if (role == Qt::DecorationRole && index.column() == Name)
            return severityIcon(Severity::Error);
        if (role == Qt::DisplayRole && index.column() == Rule)
            return tr("Missing");
        if (role == Qt::ToolTipRole)
            return tr("This member is mandatory, and the instance lacks it.");
    }
    switch (role) {
    case Qt::DisplayRole:
        return cellText(row, index.column());
    case Qt::ForegroundRole:
        return row.child == Node::None || index.column() == Origin ? dimColor() : QVariant();
    case Qt::DecorationRole:
        return index.column() == Name ? nodeIcon(m_session.space(), row.shown()) : QVariant();
    default:
        return nodeRoleData(m_session.space(), nodeInCell(row, index.column()), role);
    }
}

QVariant MembersModel::headerData(int section, Qt::Orientation /*orientation*/, int role) const
{
    const QString names[] = {tr("Name"),        tr("Type"),      tr("DataType"), tr("Rule"),
                             tr("Declared by"), tr("Reference"), tr("Class")};
    if (role != Qt::DisplayRole || section < 0 || section >= columnCount())
        return {};
    return section < FirstSignalColumn ? names[section]
                                       : m_signalColumns[std::size_t(section - FirstSignalColumn)].title();
}

Qt::ItemFlags MembersModel::flags(const QModelIndex& index) const
{
    const bool isOwnName = index.isValid() && index.column() == Name && m_session.space().isOwn(rowAt(index).child);
    return LazyTreeModel::flags(index).setFlag(Qt::ItemIsEditable, isOwnName || index.column() >= FirstSignalColumn);
}

bool MembersModel::mayProvide(const QModelIndex& index) const
{
    const AddressSpace& space = m_session.space();
    for (const Item* item = &itemAt(index); item->parent; item = item->parent) {
        const MemberRow& row = item->row;
        if (row.child != Node::None)
            return space.isOwn(row.child);
        if (!holdsDeclarations(space, m_session.current()) && isFillable(space, {row.name, row.declarations}))
            return false;
    }
    return space.isOwn(m_session.current());
}

// Only what narrows the declaration is offered.
Nodes MembersModel::candidates(const MemberRow& row, int column) const
{
    const AddressSpace& space = m_session.space();
    if (column == ReferenceType)
        return narrowingsOf(space, row.child == Node::None ? row.referenceType : Node::None,
                            memberReferenceTypes(space));
    const Node declared =
        row.declarations.empty() ? Node::None : nodeInCell({row.name, Node::None, row.declarations}, column);
    return narrowingsOf(space, declared,
                        column == DataType ? dataTypesToOffer(space)
                                           : nodesOfClass(space, {typeClassOf(space.classOf(row.shown()))}));
}

CellEditor MembersModel::editorFor(const QModelIndex& index) const
{
    const AddressSpace& space = m_session.space();
    const MemberRow& row = rowAt(index);
    const int column = index.column();
    const auto refusalReason = [this, cell = QPersistentModelIndex(index)](const QVariant& value) {
        return m_session.refusalReason(changing(cell, value));
    };
    if (!mayProvide(index))
        return {};
    if (column >= FirstSignalColumn)
        return signalCellAt(index).editor(m_session, *m_reader);
    if (column == Name)
        return row.child == Node::None ? CellEditor() : CellEditor::text();
    if (column == Rule && holdsDeclarations(space, m_session.current()))
        return CellEditor::choice(ruleChoices(space), refusalReason);
    if ((column != TypeDefinition && column != DataType && column != ReferenceType) ||
        nodeInCell(row, column) == Node::None)
        return {};
    return CellEditor::node(
        {.candidates = [this, row, column] { return candidates(row, column); },
         .refusalReason = [refusalReason](Node node) { return refusalReason(static_cast<uint>(node)); },
         .near = m_session.current()});
}

Operation MembersModel::changing(const QModelIndex& index, const QVariant& value) const
{
    if (index.column() >= FirstSignalColumn)
        return signalCellAt(index).changing(value);
    return [signal = signalAt(index), column = index.column(), value,
            current = m_session.current()](Transaction& transaction) {
        changeMember(transaction, provideSignal(transaction, signal), column, value);
        return current;
    };
}

EditResult MembersModel::commitCell(const QModelIndex& index, const QVariant& value)
{
    const int column = index.column() == Class ? int(Name) : index.column();
    std::vector<QualifiedName> path;
    for (QModelIndex above = index; above.isValid(); above = above.parent())
        path.insert(path.begin(), rowAt(above).name);
    const bool isInherited = rowAt(index).child == Node::None;
    const QString name = nodeName(m_session.space(), rowAt(index).shown());
    const EditResult result =
        m_session.apply((isInherited ? tr("Override %1") : tr("Change %1")).arg(name), changing(index, value));
    if (!result.isApplied() || !isInherited)
        return result;
    QModelIndex edited;
    Node node = m_session.current();
    for (const QualifiedName step : path) {
        node = uasmith::findChild(m_session.space(), node, step);
        edited = childWithId(edited, MemberTableRow{{.child = node}}.id());
    }
    emit cellEdited(edited.siblingAtColumn(column));
    return {};
}

} // namespace uasmith
