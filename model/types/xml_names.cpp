#include "model/types/xml_names.h"

#include "model/nodeset/strict_parser.h"

namespace uasmith {

std::string xmlName(const QString& name)
{
    std::u32string characters = name.toStdU32String();
    for (char32_t& character : characters)
        if (!QChar::isLetterOrNumber(character) && character != U'-' && character != U'.')
            character = U'_';
    std::string legal = legalXmlName(QString::fromStdU32String(characters).toStdString());
    return toQt(legal).startsWith("xml"_L1, Qt::CaseInsensitive) ? '_' + legal : legal;
}

std::vector<std::string> uniqueXmlNames(const QStringList& names, std::set<std::string>& taken)
{
    std::vector<std::string> unique;
    std::vector<std::size_t> waiting;
    for (const QString& name : names) {
        unique.push_back(xmlName(name));
        if (unique.back() != name.toStdString() || !taken.insert(unique.back()).second)
            waiting.push_back(unique.size() - 1);
    }
    for (const std::size_t position : waiting) {
        const std::string wanted = unique[position];
        for (int number = 2; !taken.insert(unique[position]).second; ++number)
            unique[position] = wanted + '_' + std::to_string(number);
    }
    return unique;
}

std::string formerXmlName(const QString& name)
{
    QString written = name;
    for (QChar& character : written)
        if (!character.isLetterOrNumber() && character != u'-' && character != u'.')
            character = u'_';
    if (written.isEmpty() || !(written[0].isLetter() || written[0] == u'_'))
        written.prepend(u'_');
    return legalXmlName(written.toStdString());
}

} // namespace uasmith
