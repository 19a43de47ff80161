#include "ui/forms/field_list_model.h"

#include "model/operations/data_types.h"
#include "model/operations/methods.h"
#include "model/query/picker_candidates.h"
#include "model/query/search.h"
#include "model/types/naming.h"
#include "ui/widgets/look.h"

#include <QAction>
#include <QBoxLayout>

#include <numeric>

namespace uasmith {
namespace {

void setCell(DataTypeField& field, int column, const QVariant& value)
{
    using Column = FieldListModel::Column;
    const QString text = value.toString().trimmed();
    if (column == Column::Name) {
        if (std::exchange(field.name, text) != text)
            field.symbolicName.clear();
    } else if (column == Column::Number) {
        const auto number = parseNumber<std::int64_t>(text.toStdString());
        if (!number)
            throw Error(tr("\"%1\" is not a whole number of 64 bits.").arg(text));
        field.value = *number;
    } else if (column == Column::DataType) {
        field.dataType = Node(value.toUInt());
    } else if (column == Column::Rank) {
        field.valueRank = value.toInt();
        field.dimensions.resize(static_cast<std::size_t>(std::max(0, field.valueRank)));
    } else if (column == Column::ArrayDimensions) {
        const auto dimensions = parseDimensions(text.toStdString());
        if (!dimensions)
            throw Error(tr("Write the maximum length of each dimension, such as 3 or 2,4. 0 means any length."));
        field.dimensions = *dimensions;
    } else if (column == Column::Description) {
        // The cell shows only the first language, so the others stay.
        field.description.resize(std::max<std::size_t>(1, field.description.size()));
        field.description[0].text = text;
        if (text.isEmpty())
            field.description.erase(field.description.begin());
    } else {
        (column == Column::IsOptional ? field.isOptional : field.allowSubTypes) = value.toBool();
    }
}

} // namespace

FieldListModel::FieldListModel(Session& session, Access access)
    : m_session(session), m_access(std::move(access)), m_content(m_access.read())
{
    connect(&session, &Session::changed, this, &FieldListModel::reload);
    connect(&session, &Session::currentChanged, this, [this] {
        beginResetModel();
        m_content = m_access.read();
        endResetModel();
    });
}

// Rows come and go at the end and the rest are redrawn, so the cursor stays where it is.
void FieldListModel::reload()
{
    Content fresh = m_access.read();
    const int before = rowCount();
    const auto after = static_cast<int>(fresh.inherited.size() + fresh.own.size());
    if (after < before)
        beginRemoveRows({}, after, before - 1);
    else if (after > before)
        beginInsertRows({}, before, after - 1);
    if (after != before) {
        // The rows that stay must look the same until the views have heard of the others.
        std::ranges::move(m_content.own, std::back_inserter(m_content.inherited));
        m_content.own.clear();
        m_content.inherited.resize(static_cast<std::size_t>(after));
    }
    if (after < before)
        endRemoveRows();
    else if (after > before)
        endInsertRows();
    m_content = std::move(fresh);
    if (after > 0)
        emit dataChanged(index(0, 0), index(after - 1, ColumnCount - 1));
}

const DataTypeField& FieldListModel::fieldAt(int row) const
{
    return position(row) < 0 ? m_content.inherited[std::size_t(row)] : m_content.own[std::size_t(position(row))];
}

int FieldListModel::rowCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : static_cast<int>(m_content.inherited.size() + m_content.own.size());
}

int FieldListModel::columnCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : ColumnCount;
}

QString FieldListModel::cellText(const DataTypeField& field, int column) const
{
    switch (column) {
    case Name:
        return field.name;
    case Number:
        return QString::number(field.value);
    case DataType:
        return nodeName(m_session.space(), field.dataType);
    case Rank:
        return rankName(field.valueRank);
    case ArrayDimensions:
        return toQt(dimensionsText(field.dimensions));
    default:
        return field.description.empty() ? QString() : field.description[0].text;
    }
}

QVariant FieldListModel::data(const QModelIndex& index, int role) const
{
    if (!index.isValid())
        return {};
    const DataTypeField& field = fieldAt(index.row());
    if (index.column() == IsOptional || index.column() == AllowSubTypes) {
        const bool isSet = index.column() == IsOptional ? field.isOptional : field.allowSubTypes;
        return role == Qt::CheckStateRole ? QVariant(isSet ? Qt::Checked : Qt::Unchecked) : QVariant();
    }
    if (role == Qt::DisplayRole || role == Qt::EditRole)
        return cellText(field, index.column());
    if (role == Qt::ForegroundRole)
        return position(index.row()) < 0 ? dimColor() : QVariant();
    if (index.column() == DataType)
        return nodeRoleData(m_session.space(), field.dataType, role);
    return role == Qt::ToolTipRole && index.column() == Description ? plainToolTip(cellText(field, Description))
                                                                    : QVariant();
}

QVariant FieldListModel::headerData(int section, Qt::Orientation orientation, int role) const
{
    const QString names[] = {tr("Name"),       tr("Value"),    tr("DataType"), tr("ValueRank"),
                             tr("Dimensions"), tr("Optional"), tr("Subtypes"), tr("Description")};
    return role == Qt::DisplayRole && orientation == Qt::Horizontal && section < ColumnCount ? names[section]
                                                                                             : QVariant();
}

Qt::ItemFlags FieldListModel::flags(const QModelIndex& index) const
{
    return QAbstractTableModel::flags(index).setFlag(Qt::ItemIsEditable, index.isValid() && isOwn(index.row()));
}

CellEditor FieldListModel::editorFor(const QModelIndex& index) const
{
    const auto refusalReason = [this, cell = QPersistentModelIndex(index)](const QVariant& value) {
        return m_session.refusalReason(changingCell(cell, value));
    };
    if (!isOwn(index.row()) || (index.column() == Number && m_content.fixesNumbers))
        return {};
    switch (index.column()) {
    case DataType:
        return CellEditor::node({[this] { return dataTypesToOffer(m_session.space()); },
                                 [refusalReason](Node type) { return refusalReason(static_cast<uint>(type)); }});
    case Rank:
        return CellEditor::choice(rankChoices(), refusalReason);
    case IsOptional:
    case AllowSubTypes:
        return CellEditor::choice({{tr("yes"), true}, {tr("no"), false}}, refusalReason);
    default:
        return CellEditor::text();
    }
}

std::vector<int> FieldListModel::unchangedOrder() const
{
    std::vector<int> order(m_content.own.size());
    std::iota(order.begin(), order.end(), 0);
    return order;
}

Operation FieldListModel::writing(const std::vector<int>& origins,
                                  const std::function<void(std::vector<DataTypeField>&)>& change) const
{
    return [this, origins, change, node = m_session.current()](Transaction& transaction) {
        std::vector<DataTypeField> fields;
        for (const int origin : origins)
            fields.push_back(origin < 0 ? m_content.blank : m_content.own[std::size_t(origin)]);
        if (change)
            change(fields);
        m_access.write(transaction, fields, origins);
        return node;
    };
}

Operation FieldListModel::changingCell(const QModelIndex& index, const QVariant& value) const
{
    return writing(unchangedOrder(),
                   [place = std::size_t(position(index.row())), column = index.column(),
                    value](std::vector<DataTypeField>& fields) { setCell(fields[place], column, value); });
}

EditResult FieldListModel::commitCell(const QModelIndex& index, const QVariant& value)
{
    return m_session.apply(m_access.undoLabel, changingCell(index, value));
}

EditResult FieldListModel::append()
{
    std::vector<int> order = unchangedOrder();
    order.push_back(-1);
    return m_session.apply(m_access.undoLabel, writing(order));
}

EditResult FieldListModel::remove(int row)
{
    std::vector<int> order = unchangedOrder();
    std::erase(order, position(row));
    return m_session.apply(m_access.undoLabel, writing(order));
}

EditResult FieldListModel::move(int row, int step)
{
    std::vector<int> order = unchangedOrder();
    const int other = position(row) + step;
    std::swap(order[std::size_t(position(row))], order[std::size_t(other)]);
    return m_session.apply(m_access.undoLabel, writing(order));
}

CellTable* newFieldTable(Session& session, FieldListModel::Access access, const QString& title, const QString& addText)
{
    auto* model = new FieldListModel(session, std::move(access));
    auto* view = new CellView(title.isEmpty() ? tr("Fields") : title, session.model(), model, *model, true);
    auto* table = new CellTable(view, title);
    view->reportRefusalsTo(session);
    const auto succeeds = [table](const EditResult& result) {
        table->showNote(result.reason);
        return result.isApplied();
    };
    const auto shift = [=](int step) {
        const QModelIndex cell = view->currentIndex();
        if (succeeds(model->move(cell.row(), step)))
            view->setCurrentIndex(cell.siblingAtRow(cell.row() + step));
    };
    QAction* add = table->addTool(u"add"_s, addText, Qt::Key_Insert, [=] {
        view->setFocus();
        if (succeeds(model->append()))
            view->editCell(model->index(model->rowCount() - 1, FieldListModel::Name));
    });
    QAction* remove = table->addTool(u"remove"_s, tr("Remove"), Qt::Key_Delete,
                                     [=] { succeeds(model->remove(view->currentIndex().row())); });
    QAction* up = table->addTool(u"up"_s, tr("Move up"), Qt::ALT | Qt::Key_Up, [=] { shift(-1); });
    QAction* down = table->addTool(u"down"_s, tr("Move down"), Qt::ALT | Qt::Key_Down, [=] { shift(1); });

    const auto update = [=] {
        const int row = view->currentIndex().row();
        add->setEnabled(model->content().isEditable);
        remove->setEnabled(model->isOwn(row));
        up->setEnabled(model->isOwn(row - 1));
        down->setEnabled(model->isOwn(row) && row + 1 < model->rowCount());
    };
    const auto arrange = [=] {
        for (int column = 0; column < FieldListModel::ColumnCount; ++column)
            view->setColumnHidden(column, !contains(model->content().columns, column));
        view->fitColumns(9);
        view->setHint(model->content().isEditable ? tr("None yet. Press Insert, or %1 below.").arg(addText)
                                                  : tr("None."));
        table->showNote({});
        update();
    };
    QObject::connect(view->selectionModel(), &QItemSelectionModel::currentChanged, table, update);
    QObject::connect(&session, &Session::changed, table, arrange);
    QObject::connect(&session, &Session::currentChanged, table, arrange);
    arrange();
    return table;
}

QWidget* newArgumentsPage(Session& session)
{
    auto* page = new QWidget;
    auto* layout = new QVBoxLayout(page);
    layout->setContentsMargins(0, 6, 0, 0);
    for (const ArgumentList list : {ArgumentList::Input, ArgumentList::Output}) {
        const bool isInput = list == ArgumentList::Input;
        const auto read = [&session, list, isInput] {
            using M = FieldListModel;
            const Node method = session.current();
            M::Content content{.columns = {M::Name, M::DataType, M::Rank, M::ArrayDimensions, M::Description}};
            if (session.space().classOf(method) != NodeClass::Method)
                return content;
            content.own = argumentsOf(session.model(), method, list);
            content.isEditable = session.mayEdit(method);
            content.blank = {.name = freeFieldName(content.own, isInput ? u"Input1"_s : u"Output1"_s),
                             .dataType = ua::String};
            return content;
        };
        const auto write = [&session, list](Transaction& transaction, const std::vector<DataTypeField>& fields,
                                            const std::vector<int>&) {
            setArguments(transaction, session.current(), list, fields);
        };
        layout->addWidget(newFieldTable(session, {read, write, tr("Change arguments")},
                                        isInput ? tr("Input arguments") : tr("Output arguments"),
                                        isInput ? tr("Add input") : tr("Add output")));
    }
    return page;
}

QWidget* newFieldsPage(Session& session)
{
    const auto read = [&session] {
        using M = FieldListModel;
        const AddressSpace& space = session.space();
        const Node type = session.current();
        const DataTypeKind kind =
            space.classOf(type) == NodeClass::DataType ? kindOfDataType(space, type) : DataTypeKind::Simple;
        if (kind == DataTypeKind::Simple)
            return M::Content();
        M::Content content{.own = ownFields(space, type),
                           .columns = {M::Name, M::Number, M::Description},
                           .blank = nextField(space, type),
                           .isEditable = session.mayEdit(type)};
        if (kind == DataTypeKind::Structure || kind == DataTypeKind::Union) {
            content.inherited = allFields(space, space.supertype(type));
            content.columns = {M::Name, M::DataType, M::Rank, M::ArrayDimensions, M::AllowSubTypes, M::Description};
        }
        if (kind == DataTypeKind::Structure)
            content.columns.push_back(M::IsOptional);
        return content;
    };
    const auto write = [&session](Transaction& transaction, const std::vector<DataTypeField>& fields,
                                  const std::vector<int>& origins) {
        setFields(transaction, session.current(), fields, origins);
    };
    return newFieldTable(session, {read, write, tr("Change fields")}, {}, tr("Add field"));
}

} // namespace uasmith
