#include "ui/features/values/value_tree_model.h"

#include "model/operations/data_types.h"
#include "model/query/search.h"
#include "model/types/naming.h"
#include "model/values/datum_editing.h"
#include "model/values/scalar.h"
#include "ui/widgets/look.h"
#include "ui/widgets/unit_completer.h"

namespace uasmith {

using Part = ValueRow::Part;

ValueTreeModel::ValueTreeModel(const ValueAccess& access) : m_access(access)
{
    read();
    connect(&access.session(), &Session::changed, this, [this] {
        read();
        refreshRows([](const Item&) { return true; });
    });
}

void ValueTreeModel::setAccess(const ValueAccess& access)
{
    resetRows([&] {
        m_access = access;
        read();
    });
}

void ValueTreeModel::read()
{
    m_decoded = m_access.read(m_codec.emplace(m_access.session().model()));
    m_valueType = m_access.valueType();
    m_undecodedReason.clear();
    forEachPart(m_decoded, [this](const DecodedValue& part) {
        if (part.kind == DecodedValue::Kind::Undecoded && !m_codec->faults().empty())
            m_undecodedReason = m_codec->faults().back().reason;
    });
}

ValueTreeModel::Place ValueTreeModel::placeOf(const Item& item) const
{
    if (!item.parent->parent)
        return {&m_decoded, m_valueType};
    Place place = placeOf(*item.parent);
    if (!place.decoded || item.row.part != Part::DecodedValue)
        return place;
    if (item.row.index >= place.decoded->items.size())
        return {};
    place.path.push_back(item.row.index);
    return {&place.decoded->items[item.row.index],
            childValueType(*m_codec, *place.decoded, place.valueType, item.row.index), place.decoded, place.path};
}

Node ValueTreeModel::typeAt(const Place& place) const
{
    if (place.decoded->kind == DecodedValue::Kind::Scalar || place.decoded->kind == DecodedValue::Kind::Structure)
        return place.decoded->dataType;
    const ValueType item = place.decoded->kind == DecodedValue::Kind::Array
                               ? childValueType(*m_codec, *place.decoded, place.valueType, 0)
                               : place.valueType;
    return m_codec->fixedType(item);
}

bool ValueTreeModel::takesArray(const Place& place) const
{
    return place.decoded->kind == DecodedValue::Kind::Array ||
           (place.decoded->kind == DecodedValue::Kind::Null && place.valueType.valueRank >= rank::oneOrMore);
}

std::vector<ValueRow> ValueTreeModel::childRows(const Item& parent) const
{
    const AddressSpace& space = m_access.session().space();
    if (!parent.parent)
        return hasValue(space.classOf(m_access.shown())) ? std::vector<ValueRow>(1) : std::vector<ValueRow>();
    const Place place = placeOf(parent);
    std::vector<ValueRow> rows;
    if (!place.decoded || parent.row.part != Part::DecodedValue)
        return rows;
    const DecodedValue& decoded = *place.decoded;
    if (decoded.kind == DecodedValue::Kind::Scalar && decoded.dataType == ua::LocalizedText)
        return {{0, Part::Locale}};
    if (decoded.kind != DecodedValue::Kind::Array && decoded.dataType > ua::Structure &&
        kindOfDataType(space, decoded.dataType) == DataTypeKind::OptionSet) {
        for (const DataTypeField& bit : namedNumbers(space, decoded.dataType))
            if (bit.value >= 0 && std::ranges::find(rows, std::size_t(bit.value), &ValueRow::index) == rows.end())
                rows.push_back({std::size_t(bit.value), Part::Bit});
        return rows;
    }
    const bool isUnion = decoded.kind == DecodedValue::Kind::Structure && m_codec->layoutOf(decoded.dataType).isUnion;
    for (std::size_t i = 0; i < decoded.items.size(); ++i)
        if (!isUnion || decoded.items[i].kind != DecodedValue::Kind::Null)
            rows.push_back({i});
    return rows;
}

int ValueTreeModel::columnCount(const QModelIndex& /*parent*/) const
{
    return ColumnCount;
}

QString ValueTreeModel::nameText(const Item& item, const Place& place) const
{
    if (item.row.part == Part::Locale)
        return tr("Locale");
    if (item.row.part == Part::Bit) {
        for (const DataTypeField& bit : namedNumbers(m_access.session().space(), place.decoded->dataType))
            if (std::cmp_equal(bit.value, item.row.index))
                return bit.name;
        return {};
    }
    if (!place.parent || place.parent->kind != DecodedValue::Kind::Array)
        return place.parent ? place.decoded->fieldName : m_access.label();
    QStringList indexes;
    std::size_t rest = item.row.index;
    for (std::size_t axis = place.parent->dimensions.size(); axis > 1; rest /= place.parent->dimensions[axis])
        indexes.prepend(QString::number(rest % place.parent->dimensions[--axis]));
    indexes.prepend(QString::number(rest));
    return u'[' + indexes.join(", "_L1) + u']';
}

QString ValueTreeModel::contentText(const Item& item, const Place& place, bool isForEditing) const
{
    const Model& model = m_access.session().model();
    const DecodedValue& decoded = *place.decoded;
    if (item.row.part != Part::DecodedValue)
        return item.row.part == Part::Locale ? localizedTextOf(decoded.xml).locale : QString();
    if (decoded.kind == DecodedValue::Kind::Array) {
        const QString size = decoded.dimensions.empty()
                                 ? QString::number(decoded.items.size())
                                 : toQt(dimensionsText(decoded.dimensions)).replace(u',', u" × "_s);
        return isForEditing ? size : size == "1"_L1 ? tr("1 item") : tr("%1 items").arg(size);
    }
    if (isForEditing)
        return decodedText(model, decoded);
    if (decoded.kind == DecodedValue::Kind::Null)
        return place.valueType.isOptional ? tr("absent") : tr("no value");
    const QString summary = valueSummary(model, decoded);
    return summary == "{}"_L1 && m_codec->layoutOf(decoded.dataType).isUnion ? tr("no field chosen") : summary;
}

QVariant ValueTreeModel::cellData(const QModelIndex& index, int role) const
{
    const AddressSpace& space = m_access.session().space();
    const Item& item = itemAt(index);
    const Place place = placeOf(item);
    if (!place.decoded)
        return {};
    const bool isTyped = place.decoded->kind == DecodedValue::Kind::Scalar || item.row.part != Part::DecodedValue ||
                         place.decoded->dataType == ua::EUInformation;
    if (role == Qt::ForegroundRole)
        return index.column() == Type || (index.column() == Content && !isTyped) ? dimColor() : QVariant();
    if (role == Qt::CheckStateRole && item.row.part == Part::Bit && index.column() == Name)
        return isBitSet(*place.decoded, static_cast<std::int32_t>(item.row.index)) ? Qt::Checked : Qt::Unchecked;
    if (role == Qt::ToolTipRole && index.column() == Name && place.parent &&
        place.parent->kind == DecodedValue::Kind::Structure && item.row.part == Part::DecodedValue)
        return plainToolTip(m_codec->layoutOf(place.parent->dataType).fields[item.row.index].description);
    if (role != Qt::DisplayRole && role != Qt::EditRole)
        return {};
    if (index.column() != Type)
        return index.column() == Name ? nameText(item, place) : contentText(item, place, role == Qt::EditRole);
    if (item.row.part != Part::DecodedValue)
        return {};
    const Node type = m_codec->fixedType(place.valueType) == typeAt(place) || typeAt(place) == Node::None
                          ? place.valueType.dataType
                          : typeAt(place);
    return QString(nodeName(space, type) +
                   (takesArray(place)
                        ? rankSuffix(std::max<std::int32_t>(1, std::int32_t(place.decoded->dimensions.size())))
                        : QString()));
}

QVariant ValueTreeModel::headerData(int section, Qt::Orientation /*orientation*/, int role) const
{
    return role != Qt::DisplayRole ? QVariant()
           : section == Name       ? tr("Field")
           : section == Content    ? tr("Value")
                                   : tr("Type");
}

Qt::ItemFlags ValueTreeModel::flags(const QModelIndex& index) const
{
    const bool isOpen = index.isValid() && m_access.isEditable();
    return LazyTreeModel::flags(index)
        .setFlag(Qt::ItemIsEditable, isOpen && index.column() == Content)
        .setFlag(Qt::ItemIsUserCheckable, isOpen && index.column() == Name && rowAt(index).part == Part::Bit);
}

bool ValueTreeModel::setData(const QModelIndex& index, const QVariant& value, int role)
{
    return role == Qt::CheckStateRole && flags(index).testFlag(Qt::ItemIsUserCheckable) &&
           change(placeOf(itemAt(index)).path, [&, bit = static_cast<std::int32_t>(rowAt(index).index)](
                                                   DecodedValue& flags) {
               setBit(*m_codec, flags, bit, value.toInt() == Qt::Checked);
           }).isApplied();
}

CellEditor ValueTreeModel::editorFor(const QModelIndex& index) const
{
    const AddressSpace& space = m_access.session().space();
    const Place place = placeOf(itemAt(index));
    const Part part = rowAt(index).part;
    if (!place.decoded || !m_access.isEditable() || index.column() == Name || part == Part::Bit)
        return {};
    if (part == Part::Locale)
        return index.column() == Content ? CellEditor::text() : CellEditor();
    const Node type = typeAt(place);
    const Nodes types = concreteTypesFor(space, place.valueType);
    if (index.column() == Type || (type == Node::None && !takesArray(place)))
        return types.size() > 1 || type == Node::None ? CellEditor::node({[types] { return types; }}) : CellEditor();
    if (takesArray(place))
        return CellEditor::text();
    std::vector<CellEditor::Choice> choices;
    if (hasFields(space, type) && m_codec->layoutOf(type).isUnion)
        for (const StructureLayout::Entry& field : m_codec->layoutOf(type).fields)
            choices.push_back({field.name, field.name});
    for (const DataTypeField& field : type == ua::Boolean ? std::vector<DataTypeField>{{u"false"_s}, {u"true"_s}}
                                      : isEnumeration(space, type) ? namedNumbers(space, type)
                                                                   : std::vector<DataTypeField>())
        choices.push_back({field.name, field.name});
    if (!choices.empty())
        return CellEditor::choice(choices);
    if (type == dataTypeOf(Builtin::NodeId))
        return CellEditor::node({[&space] { return nodesOfClass(space); }, {}, tr("None")});
    if (!isTypedAsText(space, type))
        return place.decoded->kind == DecodedValue::Kind::Null
                   ? CellEditor::choice({{tr("Give it a value"), QString()}})
                   : CellEditor();
    CellEditor editor = CellEditor::text();
    if (type == ua::EUInformation)
        editor.prepareLine = [this](QLineEdit* line) { completeUnits(line, m_access.session().model()); };
    return editor;
}

EditResult ValueTreeModel::change(const std::vector<std::size_t>& path, const std::function<void(DecodedValue&)>& edit)
{
    Session& session = m_access.session();
    return session.apply(tr("Change %1 of %2").arg(m_access.label(), nodeName(session.space(), m_access.owner())),
                         [&](Transaction& transaction) {
                             DecodedValue whole = m_decoded;
                             DecodedValue* part = &whole;
                             for (const std::size_t step : path)
                                 part = &part->items[step];
                             const QString fieldName = part->fieldName;
                             m_losses = {};
                             if (part->kind == DecodedValue::Kind::Undecoded)
                                 m_losses.dropped.append(valueSummary(transaction.model(), std::exchange(*part, {})));
                             edit(*part);
                             noteLosses(transaction, m_access.shown(), m_losses.all());
                             part->fieldName = fieldName;
                             m_access.write(transaction, whole);
                             return m_access.owner();
                         });
}

void ValueTreeModel::setContent(const ValueRow& row, const Place& place, DecodedValue& decoded, const QVariant& value)
{
    const AddressSpace& space = m_access.session().space();
    const Node type = typeAt(place);
    const QString text = value.toString();
    if (row.part == Part::Locale) {
        requireXmlText(text);
        decoded.xml = localizedTextValue({text.trimmed(), localizedTextOf(decoded.xml).text});
    } else if (takesArray(place)) {
        if (decoded.kind == DecodedValue::Kind::Null)
            decoded = m_codec->defaultFor(place.valueType);
        m_losses.dropped += resizeArray(*m_codec, decoded, place.valueType, parseSize(text));
    } else if (type == dataTypeOf(Builtin::NodeId)) {
        decoded = {DecodedValue::Kind::Scalar, type, nodeIdValue(Node(value.toUInt()))};
    } else if (isTypedAsText(space, type)) {
        decoded = retyped(*m_codec, decoded, type, text);
    } else {
        decoded = m_codec->defaultFor({type}, type);
        if (!text.isEmpty())
            chooseUnionField(*m_codec, decoded, text);
    }
}

EditResult ValueTreeModel::commitCell(const QModelIndex& index, const QVariant& value)
{
    const Place place = placeOf(itemAt(index));
    const ValueRow row = rowAt(index);
    const bool choosesType = row.part == Part::DecodedValue &&
                             (index.column() == Type || (typeAt(place) == Node::None && !takesArray(place)));
    return change(place.path, [&](DecodedValue& decoded) {
        if (choosesType)
            decoded = withType(*m_codec, decoded, place.valueType, Node(value.toUInt()), m_losses);
        else
            setContent(row, place, decoded, value);
    });
}

EditResult ValueTreeModel::insertAt(const QModelIndex& array, std::size_t position)
{
    const Place place = placeOf(itemAt(array));
    m_grownArray = array;

    return change(place.path, [&](DecodedValue& decoded) {
        m_insertedPosition = insertItem(*m_codec, decoded, place.valueType, position);
    });
}

QModelIndex ValueTreeModel::insertedCell() const
{
    return m_grownArray.isValid() ? index(static_cast<int>(m_insertedPosition), Content, m_grownArray) : QModelIndex();
}

EditResult ValueTreeModel::insert(const QModelIndex& index)
{
    m_grownArray = QModelIndex();
    const Place place = placeOf(itemAt(index));
    if (place.decoded->kind == DecodedValue::Kind::Null && !takesArray(place) && typeAt(place) != Node::None &&
        (!place.parent || place.valueType.isOptional))
        return change(place.path, [&](DecodedValue& decoded) { decoded = m_codec->defaultFor(place.valueType); });
    const bool becomesArray =
        !place.parent && place.decoded->kind != DecodedValue::Kind::Array && rankNarrows(1, place.valueType.valueRank);
    if (takesArray(place) || becomesArray)
        return insertAt(index, place.decoded->items.size());
    if (!index.parent().isValid())
        return EditResult::refused(tr("This value is not an array, so it takes no items."));
    const Place above = placeOf(itemAt(index.parent()));
    if (above.decoded->kind != DecodedValue::Kind::Array)
        return insert(index.parent());
    return insertAt(index.parent(), rowAt(index).index + 1);
}

EditResult ValueTreeModel::remove(const QModelIndex& index)
{
    const Place place = placeOf(itemAt(index));
    if (rowAt(index).part != Part::DecodedValue)
        return {};
    if (place.parent && place.parent->kind == DecodedValue::Kind::Array)
        return change(placeOf(itemAt(index.parent())).path,
                      [position = rowAt(index).index](DecodedValue& array) { removeItem(array, position); });
    const bool mayBeAbsent =
        !place.parent || place.valueType.isOptional || m_codec->layoutOf(place.parent->dataType).isUnion;
    return change(place.path, [&](DecodedValue& decoded) {
        decoded = mayBeAbsent ? DecodedValue() : m_codec->defaultFor(place.valueType);
    });
}

EditResult ValueTreeModel::paste(const QModelIndex& index, const QString& table)
{
    const Place place = placeOf(itemAt(index));
    if (!takesArray(place) && (place.parent || !rankNarrows(1, place.valueType.valueRank)))
        return index.parent().isValid()
                   ? paste(index.parent(), table)
                   : EditResult::refused(tr("This value is not an array, so a column cannot be pasted into it."));
    return change(place.path, [&](DecodedValue& decoded) {
        const Node type = typeAt(place) != Node::None ? typeAt(place)
                          : !decoded.items.empty()    ? decoded.items[0].dataType
                                                      : Node::None;
        if (type == Node::None)
            throw Error(tr("Choose the type of the items first."));
        decoded = arrayFromTable(*m_codec, place.valueType, type, table);
    });
}

} // namespace uasmith
