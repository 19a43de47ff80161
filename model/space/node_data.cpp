#include "model/space/node_data.h"

#include "model/base/text.h"

namespace uasmith {

// No XML text holds a NUL, so it can lead each locale and each text.
Symbol packTexts(const LocalizedTexts& texts, StringPool& strings)
{
    if (texts.size() == 1 && texts[0].locale.isEmpty() && !texts[0].text.isEmpty())
        return strings.intern(texts[0].text.toStdString());
    QString packed;
    for (const LocalizedText& entry : texts)
        packed += QChar() + entry.locale + QChar() + entry.text;
    return strings.intern(packed.toStdString());
}

LocalizedTexts unpackTexts(Symbol packed, const StringPool& strings)
{
    if (packed == Symbol::Empty)
        return {};
    const QStringList parts = toQt(strings.text(packed)).split(QChar());
    if (parts.size() == 1)
        return {{{}, parts[0]}};
    LocalizedTexts texts;
    for (qsizetype i = 1; i + 1 < parts.size(); i += 2)
        texts.push_back({parts[i], parts[i + 1]});
    return texts;
}

AttributeValue NodeData::get(Attribute attribute, const StringPool& strings) const
{
    switch (attribute) {
    case Attribute::BrowseName:
        return browseName;
    case Attribute::DisplayName:
        return unpackTexts(displayName, strings);
    case Attribute::Description:
        return unpackTexts(description, strings);
    case Attribute::ParentNodeId:
        return parent;
    case Attribute::DataType:
        return dataType;
    case Attribute::ValueRank:
        return std::int64_t(valueRank);
    case Attribute::ArrayDimensions:
        return parseDimensions(strings.text(dimensions)).value_or(Dimensions());
    case Attribute::AccessLevel:
        return std::int64_t(accessLevel);
    case Attribute::UserAccessLevel:
        return std::int64_t(userAccessLevel);
    case Attribute::IsAbstract:
        return isAbstract;
    default:
        if (otherAttributes)
            for (const auto& [stored, value] : *otherAttributes)
                if (stored == attribute)
                    return value;
        return infoOf(attribute).fallback;
    }
}

void NodeData::set(Attribute attribute, AttributeValue value, StringPool& strings)
{

    if (attribute == Attribute::AccessRestrictions)
        statesAccessRestrictions = value != infoOf(attribute).fallback;
    switch (attribute) {
    case Attribute::BrowseName:
        browseName = std::get<QualifiedName>(value);
        return;
    case Attribute::DisplayName:
        displayName = packTexts(std::get<LocalizedTexts>(value), strings);
        return;
    case Attribute::Description:
        description = packTexts(std::get<LocalizedTexts>(value), strings);
        return;
    case Attribute::ParentNodeId:
        parent = std::get<Node>(value);
        return;
    case Attribute::DataType:
        dataType = std::get<Node>(value);
        return;
    case Attribute::ValueRank:
        valueRank = static_cast<std::int32_t>(std::get<std::int64_t>(value));
        return;
    case Attribute::ArrayDimensions:
        dimensions = strings.intern(dimensionsText(std::get<Dimensions>(value)));
        return;
    case Attribute::AccessLevel:
        accessLevel = static_cast<std::uint32_t>(std::get<std::int64_t>(value));
        return;
    case Attribute::UserAccessLevel:
        userAccessLevel = static_cast<std::uint32_t>(std::get<std::int64_t>(value));
        return;
    case Attribute::IsAbstract:
        isAbstract = std::get<bool>(value);
        return;
    default:
        break;
    }
    if (get(attribute, strings) == value)
        return;
    using Entries = std::vector<std::pair<Attribute, AttributeValue>>;
    Entries entries = otherAttributes ? *otherAttributes : Entries();
    std::erase_if(entries, [attribute](const auto& entry) { return entry.first == attribute; });
    if (value != infoOf(attribute).fallback)
        entries.emplace_back(attribute, std::move(value));
    otherAttributes = entries.empty() ? Shared<Entries>() : Shared(std::move(entries));
}

const Definition* NodeData::definition() const
{
    if (otherAttributes)
        for (const auto& [stored, value] : *otherAttributes)
            if (const auto* definition = std::get_if<OptionalDefinition>(&value); definition && *definition)
                return &**definition;
    return nullptr;
}

void NodeData::setValue(OptionalXmlValue value)
{
    valueOffset = 0;
    if (value)
        forEachPart(*value, [](XmlValue& part) { part.isMisplaced = false; });
    editedValue = value ? Shared(std::move(*value)) : Shared<XmlValue>();
}

} // namespace uasmith
