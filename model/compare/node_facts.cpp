#include "model/compare/node_facts.h"

#include "model/nodeset/node_markup.h"
#include "model/nodeset/value_reader.h"
#include "model/query/node_order.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "model/values/arguments.h"
#include "model/values/datum_editing.h"
#include "model/values/literal.h"

#include <QDateTime>
#include <QRegularExpression>
#include <QXmlStreamReader>

namespace uasmith {
namespace {

QString textsKey(LocalizedTexts texts)
{
    std::ranges::stable_sort(texts, {}, &LocalizedText::locale);
    QStringList parts;
    for (const LocalizedText& each : texts)
        if (const QString text = each.text.simplified(); !text.isEmpty())
            parts.append(each.locale.isEmpty() ? text : u"%1 [%2]"_s.arg(text, each.locale));
    return parts.join("; "_L1);
}

QString namedTextsKey(const std::vector<NamedTexts>& list)
{
    QStringList parts;
    for (const NamedTexts& each : list)
        parts.append(each.name + ": "_L1 + textsKey(each.texts));
    return parts.join("; "_L1);
}

/// Without prefixes, comments, spacing and the order of attributes.
QString markupKey(const std::string& markup)
{
    QString key;
    for (QXmlStreamReader xml(toQt("<x>" + markup + "</x>")); !xml.atEnd();) {
        if (xml.readNext() == QXmlStreamReader::Invalid)
            return toQt(markup).simplified();
        if (xml.isStartElement()) {
            QStringList attributes;
            for (const QXmlStreamAttribute& attribute : xml.attributes())
                attributes.append(u" {%1}%2=%3"_s.arg(attribute.namespaceUri(), attribute.name(), attribute.value()));
            attributes.sort();
            key += u"<{%1}%2%3>"_s.arg(xml.namespaceUri(), xml.name(), attributes.join(QString()));
        } else if (xml.isEndElement()) {
            key += "</>"_L1;
        } else if (xml.isCharacters()) {
            key += xml.text().trimmed();
        }
    }
    return key.mid(5).chopped(3); // Without <{}x> and </>.
}

/// In UTC, with all the decimals that it has.
QString dateTimeKey(const QString& text)
{
    static const QRegularExpression decimals(uR"(\.(\d*?)0*(?!\d))"_s);
    const QDateTime moment = QDateTime::fromString(QString(text).remove(decimals), Qt::ISODate);
    return moment.isValid() ? moment.toUTC().toString(Qt::ISODate) + decimals.match(text).captured(1) : text;
}

QString literalKey(Builtin builtin, const std::string& literal)
{
    const QString text = toQt(trimmed(literal));
    if (!literalFault(builtin, literal).isEmpty())
        return text;
    if (builtin == Builtin::Boolean)
        return parseBoolean(trimmed(literal)) == true ? u"true"_s : u"false"_s;
    if (const auto number = parseNumber<double>(trimmed(literal));
        number && (builtin == Builtin::Float || builtin == Builtin::Double))
        return toQt(builtin == Builtin::Float ? numberText(float(*number)) : numberText(*number));
    if (const auto number = parseNumber<std::int64_t>(trimmed(literal)); number && isInteger(builtin))
        return QString::number(*number);
    if (builtin == Builtin::ByteString)
        return text.simplified().remove(u' ');
    if (builtin == Builtin::DateTime)
        return dateTimeKey(text);
    return builtin == Builtin::String ? toQt(literal) : text;
}

Fact::Kind kindOf(Attribute attribute)
{
    using A = Attribute;
    if (contains(std::array{A::BrowseName, A::DataType, A::ValueRank, A::ArrayDimensions, A::Symmetric}, attribute))
        return Fact::Kind::Contract;
    return attribute == A::IsAbstract ? Fact::Kind::Abstract : Fact::Kind::Plain;
}

} // namespace

QString FactReader::key(Namespace ns) const
{
    return ns == m_model.ownNamespace ? QString() : toQt(m_space.uri(ns));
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
                       return same(definition && definition->isUnion       ? tr("union")
                                   : definition && definition->isOptionSet ? tr("option set")
                                                                           : QString());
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
        const QString traits = isNumbered ? u" = %1"_s.arg(field.value)
                                          : rankSuffix(field.valueRank) + toQt(dimensionsText(field.dimensions)) +
                                                (field.isOptional ? tr(" optional") : QString()) +
                                                (field.allowSubTypes ? tr(" or a subtype") : QString());
        shape.key += (namesCount ? field.name : QString()) + u':' + key(field.dataType) + traits + u',';
        shown.append(field.name + (isNumbered ? QString() : ": "_L1 + nodeName(m_space, field.dataType)) + traits);
        LocalizedTexts texts = field.displayName;
        texts.insert(texts.end(), field.description.begin(), field.description.end());
        if (!namesCount || !textsKey(texts).isEmpty())
            wording.push_back({field.name, texts});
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

std::vector<Fact> FactReader::attributeFactsOf(Node node)
{
    const NodeData& data = m_space[node];
    const QString nodeClass = toQt(className(data.nodeClass));
    std::vector<Fact> facts{{{Aspect::Kind::NodeClass}, data.nodeClass, nodeClass, nodeClass, Fact::Kind::Contract}};
    for (const AttributeInfo& info : allAttributes()) {
        // ParentNodeId only repeats a reference.
        if (!info.appliesTo(data.nodeClass) || info.attribute == Attribute::ParentNodeId)
            continue;
        AttributeValue value = m_space.attribute(node, info.attribute);
        if (info.attribute == Attribute::AccessRestrictions && !data.statesAccessRestrictions)
            value = m_model.defaultAccessRestrictions(node);
        auto [spelled, text] = spell(value);
        if (info.attribute == Attribute::ValueRank)
            text = rankName(data.valueRank);
        if (info.attribute == Attribute::DisplayName && spelled.isEmpty())
            spelled = text = toQt(m_space.nameOf(node)).simplified();
        facts.push_back({{Aspect::Kind::Attribute, info.attribute},
                         std::move(value),
                         spelled,
                         text,
                         info.attribute == Attribute::Definition ? Fact::Kind::Contract : kindOf(info.attribute)});
    }
    if (data.nodeClass == NodeClass::DataType)
        addFields(facts, kindOfDataType(m_space, node) == DataTypeKind::OptionSet ? FieldList::Bits : FieldList::Fields,
                  ownFields(m_space, node));
    const OptionalXmlValue value = m_model.valueOf(node);
    const DecodedValue decoded = m_codec.decode(value, valueTypeOf(m_space, node));
    const bool listsArguments = data.browseName.ns == Namespace::Core && isArgumentListName(m_space.nameOf(node));
    if (listsArguments)
        addFields(facts, FieldList::Arguments, value ? argumentsIn(*value) : MethodArguments());
    if (!listsArguments || !decoded.isWhole())
        facts.push_back(
            {{Aspect::Kind::Value}, value.value_or(XmlValue()), key(decoded), valueSummary(m_model, decoded)});
    const std::string extensions = data.carriedExtensions == Symbol::Empty
                                       ? extensionsOf(m_model, data)
                                       : std::string(m_space.text(data.carriedExtensions));
    if (!extensions.empty())
        facts.push_back({{Aspect::Kind::Extensions},
                         FactValue(std::in_place_type<QString>, toQt(extensions)),
                         markupKey(extensions),
                         toQt(extensions).simplified()});
    std::erase_if(facts, [](const Fact& fact) { return fact.key.isEmpty(); });
    return facts;
}

} // namespace uasmith
