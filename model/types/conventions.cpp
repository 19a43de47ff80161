#include "model/types/conventions.h"

#include "model/types/hierarchy.h"
#include "model/types/layout.h"

namespace uasmith {
namespace {

bool isWordCharacter(QChar character)
{
    return character.unicode() < 128 && (character.isLetterOrNumber() || character == u'_');
}

bool hasBrackets(const QString& name)
{
    return name.startsWith(u'<') && name.endsWith(u'>');
}

QString withoutEnding(QString name, std::initializer_list<QLatin1StringView> endings)
{
    for (const QLatin1StringView ending : endings)
        if (name.endsWith(ending) && name.size() > ending.size())
            name.chop(ending.size());
    return name;
}

} // namespace

QString styledName(const QString& name)
{
    if (hasBrackets(name))
        return u'<' + styledName(name.mid(1, name.size() - 2)) + u'>';
    if (const qsizetype open = name.indexOf(u'<'); open > 0 && hasBrackets(name.mid(open))) // As in Feeder_<Nr>
        return styledName(name.left(open)) + styledName(name.mid(open));
    QString styled;
    bool startsWord = true;
    for (const QChar character : name.normalized(QString::NormalizationForm_KD)) {
        if (isWordCharacter(character) && !(styled.isEmpty() && character == u'_'))
            styled += std::exchange(startsWord, false) ? character.toUpper() : character;
        else
            startsWord = startsWord || !character.isMark();
    }
    return styled.isEmpty() || styled[0].isDigit() ? u'N' + styled : styled;
}

QString suffixedName(const AddressSpace& space, Node type)
{
    QString name = toQt(space.nameOf(type));
    switch (space.classOf(type)) {
    case NodeClass::ObjectType:
    case NodeClass::VariableType:
        if (type != ua::BaseInterfaceType && isInterface(space, type) && !name.startsWith(u'I'))
            name.prepend(u'I');
        return name.endsWith("Type"_L1) ? name : name + "Type"_L1;
    case NodeClass::DataType:
        if (type != ua::Enumeration && isEnumeration(space, type))
            return withoutEnding(name, {"Enumeration"_L1, "DataType"_L1, "Type"_L1});
        if (kindOfDataType(space, type) == DataTypeKind::Structure && !space[type].isAbstract &&
            !name.endsWith("DataType"_L1))
            return withoutEnding(name, {"Type"_L1}) + "DataType"_L1;
        return name;
    default:
        return name;
    }
}

QString bracketedName(const AddressSpace& space, Node declaration)
{
    const QString name = toQt(space.nameOf(declaration));
    const Node rule = modellingRule(space, declaration);
    if (isPlaceholderRule(rule))
        return name.contains(u'<') && name.contains(u'>') ? name : u'<' + name + u'>';
    return hasBrackets(name) && (rule == ua::Mandatory || rule == ua::Optional) ? name.mid(1, name.size() - 2) : name;
}

QString symbolicName(const QString& name)
{
    QString symbol = hasBrackets(name) ? name.mid(1, name.size() - 2) + "_Placeholder"_L1 : name;
    for (QChar& character : symbol)
        if (!isWordCharacter(character))
            character = u'_';
    return symbol.isEmpty() || !symbol[0].isLetter() ? u'N' + symbol : symbol;
}

} // namespace uasmith
