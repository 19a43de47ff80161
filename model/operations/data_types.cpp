#include "model/operations/data_types.h"

#include "model/operations/add_node.h"
#include "model/operations/script_parts.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "model/values/datum_editing.h"
#include "model/values/enum_values.h"
#include "model/values/scalar.h"

#include <unordered_set>

namespace uasmith {
namespace {

constexpr std::int32_t highestOptionBit = 4095;

/// The DataTypes whose values can hold one of this type.
std::unordered_set<Node> typesHolding(const AddressSpace& space, Node dataType)
{
    std::unordered_set<Node> holding;
    const auto add = [&](Node type) {
        for (const Nodes& relatives : {withSubtypes(space, type), supertypeChain(space, type)})
            holding.insert(relatives.begin(), relatives.end());
    };
    add(dataType);
    std::unordered_set<Node> added;
    for (std::size_t known = 0; known != holding.size();) {
        known = holding.size();
        for (const Node type : space.types()) {
            const auto holds = [&](const DataTypeField& field) { return holding.contains(field.dataType); };
            if (hasFields(space, type) && !added.contains(type) && std::ranges::any_of(ownFields(space, type), holds)) {
                added.insert(type);
                add(type);
            }
        }
    }
    return holding;
}

void writeProperty(Transaction& transaction, Node dataType, const QString& name, Node itemType,
                   const std::vector<DataTypeField>& states, const DecodedValue& otherList)
{
    const AddressSpace& space = transaction.space();
    Node property = findStandardChild(space, dataType, name.toStdString());
    if (property == Node::None)
        property = addNode(transaction, {.nodeClass = NodeClass::Variable,
                                         .isProperty = true,
                                         .parent = dataType,
                                         .name = "0:"_L1 + name,
                                         .dataType = itemType,
                                         .valueRank = 1});
    Codec codec(transaction.model());
    const DecodedValue old = codec.decode(transaction.model().valueOf(property), {itemType, 1});
    if (!old.isWhole())
        transaction.noteLoss(tr("%1 loses the parts of its value that cannot be read").arg(nodePath(space, property)));
    const DecodedValue list =
        enumValueList(codec, itemType, states, old.kind == DecodedValue::Kind::Null ? otherList : old);
    if (list != old)
        transaction.setValue(property, codec.encode(list));
    transaction.set(property, Attribute::ArrayDimensions, Dimensions{static_cast<std::uint32_t>(list.items.size())});
}

void eraseProperty(Transaction& transaction, Node dataType, std::string_view name)
{
    if (const Node property = findStandardChild(transaction.space(), dataType, name);
        transaction.space().isOwn(property))
        transaction.erase(property);
}

void updateEncodings(Transaction& transaction, Node dataType, bool needsThem)
{
    const AddressSpace& space = transaction.space();
    if (!needsThem) {
        for (const Node encoding : targetsOf(space, dataType, ua::HasEncoding))
            if (space.isOwn(encoding))
                transaction.erase(encoding);
        return;
    }
    if (encodingOf(space, dataType, "Default Binary") != Node::None ||
        encodingOf(space, dataType, "Default XML") != Node::None)
        return;
    for (const QString& name : {u"Default Binary"_s, u"Default XML"_s, u"Default JSON"_s})
        if (encodingOf(space, dataType, name.toStdString()) == Node::None)
            addEncoding(transaction, dataType, name);
}

void adjustNumbers(Codec& codec, DecodedValue& decoded, const std::vector<DataTypeField>& old,
                   const std::vector<DataTypeField>& fields, const std::vector<int>& origins, QStringList& losses)
{
    const bool isEnum = isEnumeration(codec.model().space, decoded.dataType);
    const DecodedValue before = decoded;
    const auto isInUse = [&](const DataTypeField& field) {
        return isEnum ? before.xml.text == std::to_string(field.value) : isBitSet(before, field.value);
    };
    for (const DataTypeField& field : old)
        if (!isEnum && isInUse(field))
            setBit(codec, decoded, field.value, false);
    for (std::size_t i = 0; i < old.size(); ++i) {
        if (!isInUse(old[i]))
            continue;
        const auto replacement =
            static_cast<std::size_t>(std::ranges::find(origins, static_cast<int>(i)) - origins.begin());
        if (replacement == fields.size())
            losses.append(old[i].name);
        if (isEnum && !fields.empty())
            decoded.xml.text = std::to_string(fields[replacement == fields.size() ? 0 : replacement].value);
        else if (!isEnum && replacement < fields.size())
            setBit(codec, decoded, fields[replacement].value, true);
    }
}

void renameFields(DecodedValue& structure, const std::vector<DataTypeField>& old,
                  const std::vector<DataTypeField>& fields, const std::vector<int>& origins)
{
    for (DecodedValue& item : structure.items) {
        const auto position = std::ranges::find(old, item.fieldName, &DataTypeField::name) - old.begin();
        const auto replacement = std::ranges::find(origins, position);
        if (replacement != origins.end())
            item.fieldName = fields[static_cast<std::size_t>(replacement - origins.begin())].name;
        else if (std::cmp_less(position, old.size()))
            item.isOfRemovedField = true; // Whatever field has that name now is another one.
    }
}

void requireValid(const AddressSpace& space, Node dataType, const std::vector<DataTypeField>& fields)
{
    if (space.classOf(dataType) != NodeClass::DataType || kindOfDataType(space, dataType) == DataTypeKind::Simple)
        throw Error(tr("%1 is not a structure, union, enumeration or option set, so it has no fields.")
                        .arg(nodePath(space, dataType)));
    for (const DataTypeField& field : fields) {
        requireName(field.name);
        for (const LocalizedText& description : field.description)
            requireXmlText(description.locale + description.text);
        if (kindOfDataType(space, dataType) == DataTypeKind::OptionSet &&
            (field.value < 0 || field.value > highestOptionBit))
            throw Refusal(rule_id::optionsetInvalid,
                          tr("The bit of %1 is not from 0 to %2.").arg(field.name, QString::number(highestOptionBit)));
        if (!std::in_range<std::int32_t>(field.value))
            throw Error(tr("The number of %1 does not fit the Int32 that an enumeration is.").arg(field.name));
    }
}

/// A subtype of an enumeration lists the values that it keeps, so it follows their names and numbers.
void followInSubtypes(Transaction& transaction, Node enumeration, const std::vector<DataTypeField>& old,
                      const std::vector<DataTypeField>& fields, const std::vector<int>& origins)
{
    const AddressSpace& space = transaction.space();
    for (const Node subtype : withSubtypes(space, enumeration)) {
        auto definition = space.get<OptionalDefinition>(subtype, Attribute::Definition);
        if (subtype == enumeration || !space.isOwn(subtype) || !definition || old.empty())
            continue;
        std::vector<DataTypeField> kept;
        for (std::size_t i = 0; i < fields.size(); ++i)
            if (origins[i] >= 0 &&
                std::ranges::count(definition->fields, old[std::size_t(origins[i])].value, &DataTypeField::value) > 0)
                kept.push_back(fields[i]);
        definition->fields = kept;
        transaction.set(subtype, Attribute::Definition, definition);
        updateSupportNodes(transaction, subtype);
    }
}

} // namespace

Node addEncoding(Transaction& transaction, Node dataType, const QString& name)
{
    NodeData data{
        .nodeClass = NodeClass::Object, .browseName = transaction.name(Namespace::Core, name), .parent = dataType};
    data.displayName = data.browseName.text;
    data.set(Attribute::SymbolicName,
             QString(name).remove(u' ').replace("XML"_L1, "Xml"_L1).replace("JSON"_L1, "Json"_L1),
             transaction.strings());
    const Node encoding = transaction.create(std::move(data));
    transaction.set(encoding, Attribute::ParentNodeId, Node::None); // It served only to make an id from the path.
    transaction.addReference({encoding, ua::HasTypeDefinition, ua::DataTypeEncodingType});
    transaction.addReference({dataType, ua::HasEncoding, encoding});
    return encoding;
}

void updateSupportNodes(Transaction& transaction, Node dataType)
{
    const AddressSpace& space = transaction.space();
    const DataTypeKind kind = kindOfDataType(space, dataType);
    const std::vector<DataTypeField> fields = namedNumbers(space, dataType);
    if (hasCompleteSupertypeChain(space, dataType))
        updateEncodings(transaction, dataType, hasFields(space, dataType) && !space[dataType].isAbstract);
    const bool listsValues = kind == DataTypeKind::Enumeration && (!fields.empty() || !space[dataType].isAbstract);
    const bool needsNumbers =
        !countsUpFromZero(fields) ||
        (findStandardChild(space, dataType, "EnumValues") != Node::None &&
         findStandardChild(space, dataType, "EnumStrings") == Node::None) ||
        std::ranges::any_of(fields, [&](const DataTypeField& field) {
            return !field.description.empty() && findStandardChild(space, dataType, "EnumStrings") == Node::None;
        });
    // EnumValues that take the place of EnumStrings take their locales too.
    const Node strings = findStandardChild(space, dataType, "EnumStrings");
    const DecodedValue oldStrings =
        Codec(transaction.model()).decode(transaction.model().valueOf(strings), {ua::LocalizedText, 1});
    if (listsValues && needsNumbers &&
        (!oldStrings.isWhole() || !space.get<Translations>(strings, Attribute::Translation).empty()))
        transaction.noteLoss(
            tr("%1 is replaced by EnumValues, which keep only its names").arg(nodePath(space, strings)));
    for (const auto& [name, itemType, isNeeded] :
         {std::tuple{"EnumStrings", ua::LocalizedText, listsValues && !needsNumbers},
          {"EnumValues", ua::EnumValueType, listsValues && needsNumbers},
          {"OptionSetValues", ua::LocalizedText, kind == DataTypeKind::OptionSet}}) {
        if (isNeeded)
            writeProperty(transaction, dataType, QString::fromLatin1(name), itemType, fields, oldStrings);
        else if (!fields.empty() || kind != DataTypeKind::Simple)
            eraseProperty(transaction, dataType, name);
    }
}

void prepareDataType(Transaction& transaction, Node dataType, bool isOptionSet)
{
    const AddressSpace& space = transaction.space();
    const DataTypeKind kind = isOptionSet ? DataTypeKind::OptionSet : kindOfDataType(space, dataType);
    if (kind == DataTypeKind::Simple)
        return;
    Definition definition{.name = space[dataType].browseName,
                          .isUnion = kind == DataTypeKind::Union,
                          .isOptionSet = kind == DataTypeKind::OptionSet};
    if (kind == DataTypeKind::Enumeration ||
        (kind == DataTypeKind::OptionSet && space.supertype(dataType) != ua::OptionSet))
        definition.fields = namedNumbers(space, dataType);
    transaction.set(dataType, Attribute::Definition, OptionalDefinition(definition));
    updateSupportNodes(transaction, dataType);
}

void noteLosses(Transaction& transaction, Node node, const QStringList& losses)
{
    constexpr qsizetype maxNamed = 3;
    const QString named =
        losses.mid(0, maxNamed).join(", "_L1).simplified() + (losses.size() > maxNamed ? u", …"_s : QString());
    if (!losses.isEmpty())
        transaction.noteLoss(tr("%1 loses %2").arg(nodePath(transaction.space(), node), named));
}

void migrateValues(Transaction& transaction, Node dataType, const std::function<void()>& change,
                   const std::function<void(DecodedValue&, QStringList&)>& adjust)
{
    const Model& model = transaction.model();
    const AddressSpace& space = model.space;
    const std::unordered_set<Node> holding = typesHolding(space, dataType);
    std::vector<std::tuple<Node, DecodedValue, OptionalXmlValue>> users;
    Codec earlier(model);
    for (const Node node : space.ownNodes()) {
        if (!space[node].hasStoredValue() || !holding.contains(space[node].dataType))
            continue;
        DecodedValue decoded = earlier.decode(model.valueOf(node), valueTypeOf(space, node));
        bool isUser = false;
        forEachPart(decoded,
                    [&](const DecodedValue& part) { isUser = isUser || isSubtypeOf(space, part.dataType, dataType); });
        if (isUser)
            users.emplace_back(node, decoded, earlier.encode(decoded));
    }
    change();
    Codec codec(model);
    for (auto& [node, decoded, encodedEarlier] : users) {
        Losses losses;
        forEachPart(decoded, [&](DecodedValue& part) {
            if (adjust && part.kind != DecodedValue::Kind::Array && isSubtypeOf(space, part.dataType, dataType))
                adjust(part, losses.dropped);
        });
        const OptionalXmlValue value = codec.encode(conformed(codec, decoded, valueTypeOf(space, node), losses));
        if (!space.exists(node) || value == encodedEarlier)
            continue;
        transaction.setValue(node, value);
        transaction.noteEffect(Effect::Kind::Changed, node);
        noteLosses(transaction, node, losses.all());
    }
}

void setFields(Transaction& transaction, Node dataType, std::vector<DataTypeField> fields, std::vector<int> origins)
{
    const AddressSpace& space = transaction.space();
    transaction.requireOwn(dataType);
    requireValid(space, dataType, fields);
    const DataTypeKind kind = kindOfDataType(space, dataType);
    const std::vector<DataTypeField> old = ownFields(space, dataType);
    for (std::size_t i = origins.size(); i < fields.size(); ++i) {
        const auto same = std::ranges::find(old, fields[i].name, &DataTypeField::name);
        origins.push_back(
            same == old.end() || contains(origins, same - old.begin()) ? -1 : static_cast<int>(same - old.begin()));
    }
    for (DataTypeField& field : fields)
        if (space[field.dataType].isAbstract && field.dataType != ua::Structure &&
            (hasFields(space, field.dataType) || isEnumeration(space, field.dataType)) &&
            std::ranges::find(old, field) == old.end())
            field.allowSubTypes = true;
    if (fields == old)
        return;

    Definition definition = space.get<OptionalDefinition>(dataType, Attribute::Definition)
                                .value_or(Definition{.name = space[dataType].browseName,
                                                     .isUnion = kind == DataTypeKind::Union,
                                                     .isOptionSet = kind == DataTypeKind::OptionSet});
    definition.fields = fields;
    const auto change = [&] {
        transaction.set(dataType, Attribute::Definition, OptionalDefinition(definition));
        updateSupportNodes(transaction, dataType);
        if (kind == DataTypeKind::Enumeration)
            followInSubtypes(transaction, dataType, old, fields, origins);
    };
    // No value can be of a type that is only just being made, and looking for one passes every node.
    if (old.empty() && std::ranges::binary_search(transaction.summary()->createdNodes(), dataType))
        return change();
    Codec codec(transaction.model());
    migrateValues(transaction, dataType, change, [&](DecodedValue& decoded, QStringList& losses) {
        if (kind == DataTypeKind::Enumeration || kind == DataTypeKind::OptionSet)
            adjustNumbers(codec, decoded, old, fields, origins, losses);
        else
            renameFields(decoded, old, fields, origins);
    });
}

DataTypeField nextField(const AddressSpace& space, Node dataType)
{
    const DataTypeKind kind = kindOfDataType(space, dataType);
    if (kind == DataTypeKind::Structure || kind == DataTypeKind::Union)
        return {.name = freeFieldName(allFields(space, dataType), u"Field1"_s), .dataType = ua::String};
    return nextEnumValue(ownFields(space, dataType), kind == DataTypeKind::OptionSet ? u"Flag1"_s : u"Value1"_s);
}

namespace {

Node runFields(Transaction& transaction, Arguments& arguments)
{
    const Node dataType = arguments.node("node");
    writeFields(transaction, arguments, dataType);
    return dataType;
}

} // namespace

OperationInfos dataTypeOperations()
{
    using T = ParameterType;
    return {
        {.id = OperationId("fields"),
         .summary = "Sets a DataType's fields, values or bits, and converts the stored values.",
         .parameters = {{"node", T::Node, "The DataType.", nullptr, {NodeClass::DataType}},
                        {"fields", T::Fields, "All of its own. `was` in a field gives its old name."}},
         .run = runFields},
    };
}

} // namespace uasmith
