#include "model/formats/servers/stack_loader.h"

#include <QRegularExpression>

namespace uasmith {

Reading worstReading(const DecodedValue& value, const std::function<Reading(const DecodedValue&)>& readingOf)
{
    Reading worst = readingOf(value);
    for (const DecodedValue& item : value.items)
        if (worst != Reading::Fatal)
            worst = std::max(worst, worstReading(item, readingOf));
    return worst;
}

std::vector<std::string_view> textsOf(const XmlValue& scalar)
{
    std::vector<std::string_view> texts;
    forEachPart(scalar, [&texts](const XmlValue& part) { texts.emplace_back(part.text); });
    return texts;
}

bool survivesTrimming(const XmlValue& scalar)
{
    return std::ranges::all_of(textsOf(scalar), [](std::string_view utf8) {
        const QString text = toQt(utf8); // The loaders trim by Unicode's idea of white space.
        return text == text.trimmed() && !text.contains(u'\r');
    });
}

bool isCommonStructure(Node dataType)
{
    return dataType == ua::Argument || dataType == ua::Range || dataType == ua::EUInformation ||
           dataType == ua::EnumValueType;
}

bool isNumericId(const AddressSpace& space, const XmlValue& nodeId)
{
    const XmlValue* identifier = nodeId.child("Identifier");
    const Node* node = identifier ? std::get_if<Node>(&identifier->link) : nullptr;
    return node && space.id(*node).kind == IdKind::Numeric;
}

bool isAsciiIdentifier(const QString& name)
{
    static const QRegularExpression identifier(uR"(\A[A-Za-z_][A-Za-z0-9_]*\z)"_s);
    return identifier.match(name).hasMatch();
}

QStringList wordsOfResource(const QString& name)
{
    QStringList words;
    for (const QString& line : QString::fromUtf8(readBytes(":/servers/"_L1 + name)).split(u'\n'))
        if (!line.startsWith(u'#'))
            words += line.split(u' ', Qt::SkipEmptyParts);
    return words;
}

} // namespace uasmith
