#include "model/compare/spelling.h"

#include "model/nodeset/node_markup.h"
#include "model/values/literal.h"

#include <QDateTime>
#include <QRegularExpression>
#include <QXmlStreamReader>

namespace uasmith {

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

} // namespace uasmith
