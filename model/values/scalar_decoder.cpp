#include "model/values/scalar_decoder.h"

#include "model/nodeset/value_reader.h"
#include "model/types/naming.h"
#include "model/values/literal.h"
#include "model/values/scalar.h"

namespace uasmith {
namespace {

/// The elements that Types.xsd gives a built-in type, in their order.
std::vector<std::string_view> partNamesOf(Builtin builtin)
{
    switch (builtin) {
    case Builtin::Guid:
        return {"String"};
    case Builtin::StatusCode:
        return {"Code"};
    case Builtin::NodeId:
    case Builtin::ExpandedNodeId:
        return {"Identifier"};
    case Builtin::QualifiedName:
        return {"NamespaceIndex", "Name"};
    case Builtin::LocalizedText:
        return {"Locale", "Text"};
    default:
        return {};
    }
}

DecodedScalar notOfTheForm(const XmlValue& element, Builtin builtin, const QString& detail = {})
{
    const QString reason =
        tr("<%1> does not have the form of the type %2").arg(toQt(element.name), toQt(builtinName(builtin)));
    return {zeroOf(builtin),
            ValueFault{ValueFault::Kind::Malformed, detail.isEmpty() ? reason : reason + ": "_L1 + detail}, false};
}

QString faultInParts(const XmlValue& value, Builtin builtin)
{
    if (builtin == Builtin::Guid)
        return literalFault(builtin, value.childText("String"));
    if (builtin == Builtin::StatusCode)
        return literalFault(Builtin::UInt32, value.childText("Code"));
    const XmlValue& first = value.children.front();
    const std::string_view text = trimmed(first.text);
    if (first.name == "NamespaceIndex" && !text.empty())
        return literalFault(Builtin::UInt16, text);
    if (first.name == "Identifier" && !text.empty() && !parseIdText(text) && !parseRemoteId(text))
        return tr("\"%1\" is not a NodeId; aliases do not count inside values").arg(toQt(text));
    return {};
}

DecodedScalar decodeParts(const XmlValue& element, Builtin builtin)
{
    const std::vector<std::string_view> names = partNamesOf(builtin);
    for (const XmlValue& part : element.children) {
        if (!contains(names, part.name))
            return notOfTheForm(element, builtin, tr("<%1> does not belong in it").arg(toQt(part.name)));
        if (element.child(part.name) != &part)
            return notOfTheForm(element, builtin, tr("it has <%1> twice").arg(toQt(part.name)));
        if (!part.children.empty() || part.isMarkup || !part.attributes.empty())
            return notOfTheForm(element, builtin, tr("<%1> may hold only text").arg(toQt(part.name)));
    }
    if (builtin == Builtin::LocalizedText)
        return {localizedTextValue(localizedTextOf(element))};
    DecodedScalar decoded{{std::string(builtinName(builtin))}};
    for (const std::string_view name : names)
        if (const XmlValue* part = element.child(name))
            decoded.value.children.push_back(
                {.name = part->name, .text = part->text, .link = part->link, .isNil = part->isNil});
    if (const QString reason = faultInParts(decoded.value, builtin); !reason.isEmpty())
        decoded.fault = ValueFault{ValueFault::Kind::Malformed, reason};
    return decoded;
}

DecodedScalar decodeLiteral(std::string_view literal, Builtin builtin)
{
    DecodedScalar decoded{{std::string(builtinName(builtin)), std::string(literal)}};
    if (const QString reason = literalFault(builtin, literal); !reason.isEmpty()) {
        decoded.fault = ValueFault{ValueFault::Kind::Malformed, reason};
    } else if (const std::optional<std::string> standard = respelled(builtin, literal)) {
        decoded.value.text = *standard;
        decoded.fault =
            ValueFault{ValueFault::Kind::Spelling,
                       tr("\"%1\" should be written \"%2\"").arg(toQt(literal).right(40), toQt(*standard).right(40))};
    }
    return decoded;
}

/// Tools differ in what they do to the other characters of a name.
QString lettersAndDigits(const QString& name)
{
    QString kept;
    std::ranges::copy_if(name, std::back_inserter(kept), [](QChar character) { return character.isLetterOrNumber(); });
    return kept.toLower();
}

} // namespace

DecodedScalar decodeScalar(const XmlValue& element, Builtin builtin)
{
    const std::string name(builtinName(builtin));
    const bool keepsSpace = builtin == Builtin::String || builtin == Builtin::XmlElement;
    const std::string_view text = keepsSpace ? element.text : trimmed(element.text);
    if (element.isMarkup && builtin != Builtin::XmlElement)
        return notOfTheForm(element, builtin);
    if (!element.children.empty())
        return partNamesOf(builtin).empty() ? notOfTheForm(element, builtin) : decodeParts(element, builtin);
    if (element.isNil)
        return {{.name = name, .isNil = true}};
    if (text.empty())
        return {zeroOf(builtin)};
    if (keepsSpace)
        return {{.name = name, .text = element.text, .isMarkup = element.isMarkup}};
    if (builtin == Builtin::LocalizedText)
        return {localizedTextValue({{}, toQt(element.text)})};
    return partNamesOf(builtin).empty() ? decodeLiteral(text, builtin) : notOfTheForm(element, builtin);
}

bool hasFaultlessScalar(const Model& model, const NodeData& data)
{
    if (data.dataType < ua::Boolean || data.dataType > ua::DateTime || data.valueRank != rank::scalar ||
        data.dimensions != Symbol::Empty)
        return false;
    const auto builtin = static_cast<Builtin>(data.dataType);
    const std::optional<PlainScalar> scalar = plainScalarOf(model.file(data.file), data);
    if (!scalar || scalar->typeName != builtinName(builtin) || scalar->literal.empty())
        return false;
    const std::string_view literal = scalar->literal;
    if (builtin == Builtin::Boolean)
        return literal == "true" || literal == "false";
    return builtin == Builtin::String ||
           (trimmed(literal) == literal && literalFault(builtin, literal).isEmpty() && !respelled(builtin, literal));
}

DecodedScalar decodeEnumValue(const AddressSpace& space, const XmlValue& element, Node enumeration, bool isField)
{
    const std::string_view text = trimmed(element.text);
    if (text.empty() || element.isMarkup)
        return decodeScalar(element, Builtin::Int32);
    const std::vector<DataTypeField>& values = namedNumbers(space, enumeration);
    const std::size_t underscore = text.rfind('_');
    const auto number = parseNumber<std::int32_t>(text.substr(underscore + 1));
    const auto whole = [](std::int64_t value) { return DecodedScalar{{"Int32", std::to_string(value)}}; };
    if (!number) {
        const auto named = std::ranges::find(values, toQt(text), &DataTypeField::name);
        return named == values.end() ? decodeScalar(element, Builtin::Int32) : whole(named->value);
    }
    const bool hasName = underscore != std::string_view::npos;
    if (!hasName && (!isField || values.empty())) // Outside a structure, the rule value-type looks at the number.
        return whole(*number);
    if (values.empty())
        return {{},
                ValueFault{ValueFault::Kind::Unknowable,
                           tr("the values of %1 are not defined").arg(nodeName(space, enumeration))},
                false};
    const QString name = lettersAndDigits(toQt(text.substr(0, hasName ? underscore : 0)));
    const auto isMeant = [&](const DataTypeField& value) {
        return value.value == *number &&
               (name.isEmpty() || name == lettersAndDigits(value.name) || name == lettersAndDigits(value.symbolicName));
    };
    DecodedScalar decoded = whole(*number);
    if (std::ranges::none_of(valuesNumbered(values, *number), isMeant)) {
        decoded.fault = ValueFault{ValueFault::Kind::Malformed,
                                   tr("%1 has no value %2").arg(nodeName(space, enumeration), toQt(text))};
        decoded.isWhole = !hasName;
    }
    return decoded;
}

} // namespace uasmith
