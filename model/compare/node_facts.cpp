#include "model/compare/node_facts.h"

#include "model/compare/spelling.h"
#include "model/nodeset/node_markup.h"
#include "model/nodeset/value_reader.h"
#include "model/query/node_order.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "model/values/arguments.h"
#include "model/values/datum_editing.h"
#include "model/values/enum_values.h"

namespace uasmith {
namespace {

/// ParentNodeId mostly repeats a reference. This is None unless it says something else, or settles a choice.
Node tellingParent(const AddressSpace& space, Node node)
{
    Nodes parents = parentsOf(space, node);
    if (parents.empty())
        parents = sourcesOf(space, node, ua::HasEncoding);
    const Node stated = space[node].parent;
    if (stated == Node::None || contains(parents, stated))
        return parents.size() > 1 ? ownerOf(space, node) : Node::None;
    return stated;
}

/// What a Definition says beside its fields and its kind.
QString namesOf(const AddressSpace& space, Node dataType, const Definition& definition)
{
    QStringList parts;
    if (definition.name != space[dataType].browseName)
        parts.append("Name "_L1 + qualifiedText(space, definition.name));
    if (!definition.symbolicName.isEmpty())
        parts.append("SymbolicName "_L1 + definition.symbolicName);
    if (definition.baseType)
        parts.append("BaseType "_L1 + qualifiedText(space, *definition.baseType));
    return parts.join(", "_L1);
}

/// A text whose white space would not show is quoted.
QString visibleText(const QString& text)
{
    if (text == text.simplified())
        return text;
    return u'"' +
           QString(text)
               .replace(u'\n', "\\n"_L1)
               .replace(u'\r', "\\r"_L1)
               .replace(u'\t', "\\t"_L1)
               .replace(u' ', u'·') +
           u'"';
}

bool namesNumbersOfDataType(const AddressSpace& space, Node property)
{
    constexpr std::string_view names[] = {"EnumStrings", "EnumValues", "OptionSetValues"};
    return contains(names, space.nameOf(property)) && space.classOf(ownerOf(space, property)) == NodeClass::DataType;
}

Fact::Kind kindOf(Attribute attribute)
{
    using A = Attribute;
    if (contains(std::array{A::BrowseName, A::DataType, A::ValueRank, A::ArrayDimensions, A::Symmetric}, attribute))
        return Fact::Kind::Contract;
    return attribute == A::IsAbstract ? Fact::Kind::Abstract : Fact::Kind::Plain;
}

} // namespace

FactReader::FactReader(const Model& model, const Model& other) : m_model(model), m_space(model.space), m_codec(model)
{
    const auto defines = [](const Model& each, const Model& owner) {
        const std::optional<Namespace> ns = each.space.findNamespace(owner.space.uri(owner.ownNamespace));
        return ns && (ns == each.ownNamespace || contains(each.file().populated, *ns));
    };
    if (!defines(other, model) || !defines(model, other))
        m_renamed = model.ownNamespace;
}

QString FactReader::valueKey(Node node)
{
    return key(m_codec.decode(m_model.valueOf(node), valueTypeOf(m_space, node)));
}

QString FactReader::key(Namespace ns) const
{
    return ns == m_renamed ? QString() : toQt(m_space.uri(ns));
}

QString FactReader::key(QualifiedName name) const
{
    return key(name.ns) + u'|' + toQt(m_space.text(name.text));
}

QString FactReader::idKey(Node node) const
{
    return key(m_space.id(node).ns) + u';' + toQt(m_space.identifierText(m_space.id(node)));
}

QString FactReader::key(Node node) const
{
    const auto spelling = m_spellings.find(node);
    return spelling == m_spellings.end() ? idKey(node) : spelling->second;
}

QString FactReader::pathKey(Node node) const
{
    constexpr int deepest = 64;
    QString path = toQt(className(m_space.classOf(node)));
    for (int depth = 0; depth < deepest && m_space.isOwn(node); ++depth) {
        path += u'/' + key(m_space[node].browseName);
        if (isType(m_space.classOf(node)))
            return path;
        const Nodes encoded = sourcesOf(m_space, node, ua::HasEncoding);
        node = encoded.empty() ? exportedParent(m_space, node) : encoded.front();
    }
    return path + u'/' + idKey(node);
}

QString FactReader::key(const XmlValue& value) const
{
    QString text = std::visit(
        Overloaded{[&](std::monostate) {
                       return value.isMarkup ? markupKey(value.text) : literalKey(builtinNamed(value.name), value.text);
                   },
                   [&](const UnlistedId& id) -> QString { return key(id.ns) + u';' + toQt(id.identifier); },
                   [&](auto link) { return key(link); }},
        value.link);
    for (const XmlValue& child : value.children)
        if (const QString inner = child.name == "Text" || child.name == "Name" ? toQt(child.text) : key(child);
            !inner.isEmpty())
            text += u"<%1>%2</>"_s.arg(toQt(child.name), inner);
    return text;
}

QString FactReader::keyAsWritten(const XmlValue& value) const
{
    QString text = u"<%1 %2%3"_s.arg(toQt(value.name), toQt(value.subtype), value.isNil ? u" nil"_s : QString());
    for (const ValueAttribute& attribute : value.attributes)
        text += u" %1=%2"_s.arg(toQt(attribute.name), toQt(attribute.text));
    text += u'>';
    if (value.isMarkup || !std::holds_alternative<std::monostate>(value.link))
        text += key(value);
    else if (!trimmed(value.text).empty())
        text += toQt(value.text);
    for (const XmlValue& child : value.children)
        text += keyAsWritten(child);
    return text + "</>"_L1;
}

QString FactReader::key(const DecodedValue& decoded) const
{
    if (decoded.kind == DecodedValue::Kind::Null)
        return {};
    if (decoded.kind == DecodedValue::Kind::Undecoded)
        return keyAsWritten(decoded.xml);
    QString text = key(decoded.dataType) + (decoded.xml.isNil ? "(nil"_L1 : "("_L1) + key(decoded.xml) +
                   toQt(dimensionsText(decoded.dimensions));
    for (const DecodedValue& item : decoded.items)
        text += item.fieldName + u'=' + key(item) + u',';
    return text + u')';
}

std::pair<QString, QString> FactReader::spell(const AttributeValue& value) const
{
    using Both = std::pair<QString, QString>;
    const auto same = [](const QString& text) { return Both(text, text); };
    return std::visit(
        Overloaded{[&](bool flag) { return same(flag ? u"true"_s : u"false"_s); },
                   [&](std::int64_t number) { return same(QString::number(number)); },
                   [&](double number) { return same(toQt(numberText(number))); },
                   [&](const QString& text) { return same(text.simplified()); },
                   [&](const QStringList& texts) { return same(texts.join("; "_L1)); },
                   [&](Node node) { return Both(key(node), node == Node::None ? QString() : nodePath(m_space, node)); },
                   [&](QualifiedName name) { return Both(key(name), qualifiedText(m_space, name)); },
                   [&](const LocalizedTexts& texts) { return same(textsKey(texts)); },
                   [&](const Dimensions& dimensions) { return same(toQt(dimensionsText(dimensions))); },
                   [&](const ArgumentDescriptions& descriptions) { return same(namedTextsKey(descriptions)); },
                   [&](const RolePermissions& permissions) {
                       Both both;
                       for (const RolePermission& each : permissions) {
                           both.first += u"%1: %2; "_s.arg(key(each.role), QString::number(each.permissions));
                           both.second +=
                               u"%1: %2; "_s.arg(nodeName(m_space, each.role), QString::number(each.permissions));
                       }
                       return both;
                   },
                   [&](const Translations& translations) {
                       QStringList parts;
                       for (const Translation& each : translations)
                           parts.append(textsKey(each.texts) + namedTextsKey(each.fields));
                       return same(parts.join(" | "_L1));
                   },
                   [&](const OptionalDefinition& definition) {
                       QStringList kinds;
                       if (definition && definition->isUnion)
                           kinds.append(tr("union"));
                       if (definition && definition->isOptionSet)
                           kinds.append(tr("option set"));
                       return same(kinds.join(", "_L1));
                   }},
        value);
}

void FactReader::addFields(std::vector<Fact>& facts, FieldList list, const std::vector<DataTypeField>& fields) const
{
    const bool namesCount = list != FieldList::Bits;
    const bool areArguments = list == FieldList::Arguments;
    Fact shape{.aspect = {areArguments ? Aspect::Kind::Arguments : Aspect::Kind::Fields},
               .value = fields,
               .kind = Fact::Kind::Contract};
    QStringList shown;
    std::vector<NamedTexts> wording;
    for (const DataTypeField& field : fields) {
        const bool isNumbered = field.value != -1;
        QString traits = rankSuffix(field.valueRank) + toQt(dimensionsText(field.dimensions));
        traits += isNumbered ? u" = %1"_s.arg(field.value) : QString();
        traits += field.isOptional ? tr(" optional") : QString();
        traits += field.allowSubTypes ? tr(" or a subtype") : QString();
        traits += field.maxStringLength > 0 ? tr(" of length %1").arg(field.maxStringLength) : QString();
        shape.key += (namesCount ? field.name : QString()) + u':' + key(field.dataType) + traits + u',';
        shown.append(field.name +
                     (isNumbered && field.dataType == ua::BaseDataType ? QString()
                                                                       : ": "_L1 + nodeName(m_space, field.dataType)) +
                     traits);
        if (!namesCount || !textsKey(field.description).isEmpty())
            wording.push_back({field.name, field.description});
        if (!textsKey(field.displayName).isEmpty())
            wording.push_back({field.name + " DisplayName"_L1, field.displayName});
        if (!field.symbolicName.isEmpty())
            wording.push_back({field.name + " SymbolicName"_L1, {{{}, field.symbolicName}}});
    }
    shape.text = shown.join(", "_L1);
    facts.push_back(shape);
    facts.push_back({{areArguments ? Aspect::Kind::ArgumentTexts : Aspect::Kind::FieldTexts},
                     fields,
                     namedTextsKey(wording),
                     namedTextsKey(wording)});
}

void FactReader::addReferences(std::vector<Fact>& facts, Node node) const
{
    using Kind = Fact::Kind;
    using About = Aspect::Kind;
    const auto add = [&](About aspect, const Reference& reference, Node other, Kind kind) {
        facts.push_back({{aspect}, reference, key(other), nodePath(m_space, other), kind, other});
    };
    const auto addWithType = [&](About aspect, const Reference& reference, Node other, Kind kind) {
        facts.push_back({{aspect},
                         reference,
                         key(reference.type) + u' ' + key(other),
                         nodeName(m_space, reference.type) + u' ' + nodePath(m_space, other),
                         kind,
                         other});
    };
    // Each reference is told once: a parent's at its target, any other at its source, if that end is in the
    // file.
    const auto isToldAtTarget = [&](const Reference& reference) {
        return m_space.isOwn(reference.target) &&
               (!m_space.isOwn(reference.source) || reference.type == ua::HasEncoding ||
                isSubtypeOf(m_space, reference.type, ua::HasChild) ||
                isSubtypeOf(m_space, reference.type, ua::Organizes));
    };
    for (const Reference& reference : m_space.referencesOf(node, Direction::Forward)) {
        if (reference.type == ua::HasTypeDefinition)
            add(About::TypeDefinition, reference, reference.target, Kind::TypeDefinition);
        else if (reference.type == ua::HasModellingRule)
            facts.push_back({{About::ModellingRule},
                             reference,
                             key(reference.target),
                             nodeName(m_space, reference.target),
                             Kind::Contract});
        else if (reference.type == ua::HasInterface)
            add(About::Interface, reference, reference.target, Kind::Interface);
        else if (!isToldAtTarget(reference))
            addWithType(About::ForwardReference, reference, reference.target, Kind::Plain);
    }
    for (const Reference& reference : m_space.referencesOf(node, Direction::Inverse)) {
        if (reference.type == ua::HasSubtype)
            add(About::Supertype, reference, reference.source, Kind::Supertype);
        else if (isToldAtTarget(reference))
            addWithType(About::InverseReference, reference, reference.source,
                        isMemberReference(m_space, reference.type) ? Kind::Parent : Kind::Plain);
    }
}

std::vector<Fact> FactReader::factsOf(Node node)
{
    std::vector<Fact> facts = attributeFactsOf(node);
    addReferences(facts, node);
    return facts;
}

void FactReader::addAttribute(std::vector<Fact>& facts, Node node, const AttributeInfo& info) const
{
    const NodeData& data = m_space[node];
    const Aspect aspect{Aspect::Kind::Attribute, info.attribute};
    // It has no default: a node without it takes the Model's.
    if (info.attribute == Attribute::AccessRestrictions && !data.statesAccessRestrictions)
        return;
    AttributeValue value = info.attribute == Attribute::ParentNodeId ? AttributeValue(tellingParent(m_space, node))
                                                                     : m_space.attribute(node, info.attribute);
    auto [spelled, text] = spell(value);
    if (info.attribute == Attribute::ValueRank)
        text = rankName(data.valueRank);
    if (info.attribute == Attribute::DisplayName && spelled.isEmpty())
        spelled = text = toQt(m_space.nameOf(node)).simplified();
    if (const auto* definition = std::get_if<OptionalDefinition>(&value); definition && *definition) {
        const QString names = namesOf(m_space, node, **definition);
        facts.push_back({aspect, value, names, names});
    }
    facts.push_back({aspect, std::move(value), spelled, text,
                     info.attribute == Attribute::Definition ? Fact::Kind::Contract : kindOf(info.attribute)});
}

void FactReader::addValue(std::vector<Fact>& facts, Node node)
{
    const OptionalXmlValue value = m_model.valueOf(node);
    const DecodedValue decoded = m_codec.decode(value, valueTypeOf(m_space, node));
    const bool listsArguments =
        m_space[node].browseName.ns == Namespace::Core && isArgumentListName(m_space.nameOf(node));
    if (listsArguments)
        addFields(facts, FieldList::Arguments, value ? argumentsIn(*value) : MethodArguments());
    if (!value || (listsArguments && decoded.isWhole()))
        return;
    Fact fact{{Aspect::Kind::Value}, *value, key(decoded), valueSummary(m_model, decoded)};
    if (decoded.kind == DecodedValue::Kind::Scalar && value->name == "String") {
        fact.fullText = visibleText(toQt(value->text));
        if (fact.text.isEmpty())
            fact.text = fact.fullText.isEmpty() ? u"\"\""_s : fact.fullText;
    } else {
        fact.fullText = value->children.empty() ? toQt(trimmed(value->text)) : valueXml(m_model, node);
    }
    facts.push_back(std::move(fact));
    // In a file from before release 1.04, only this Property says which values there are.
    const Node dataType = ownerOf(m_space, node);
    if (namesNumbersOfDataType(m_space, node) && ownFields(m_space, dataType).empty()) {
        std::vector<DataTypeField> values = enumValuesIn(decoded);
        std::ranges::stable_sort(values, {}, &DataTypeField::value);
        addFields(facts, isEnumeration(m_space, dataType) ? FieldList::Fields : FieldList::Bits, values);
        facts.pop_back(); // The value has the texts.
    }
}

std::vector<Fact> FactReader::attributeFactsOf(Node node)
{
    const NodeData& data = m_space[node];
    const QString nodeClass = toQt(className(data.nodeClass));
    std::vector<Fact> facts{{{Aspect::Kind::NodeClass}, data.nodeClass, nodeClass, nodeClass, Fact::Kind::Contract}};
    for (const AttributeInfo& info : allAttributes())
        if (info.appliesTo(data.nodeClass))
            addAttribute(facts, node, info);
    // The inherited fields are part of a structure's encoding.
    if (data.nodeClass == NodeClass::DataType)
        addFields(facts, kindOfDataType(m_space, node) == DataTypeKind::OptionSet ? FieldList::Bits : FieldList::Fields,
                  hasFields(m_space, node) && kindOfDataType(m_space, node) != DataTypeKind::OptionSet
                      ? allFields(m_space, node)
                      : ownFields(m_space, node));
    addValue(facts, node);
    if (const std::string extensions = extensionsOf(m_model, data); !extensions.empty())
        facts.push_back({{Aspect::Kind::Extensions},
                         FactValue(std::in_place_type<QString>, toQt(extensions)),
                         markupKey(extensions),
                         toQt(extensions).simplified()});
    std::erase_if(facts, [](const Fact& fact) { return fact.key.isEmpty(); });
    return facts;
}

} // namespace uasmith
