#include "model/signal_lists/decimal_mark.h"

#include <QRegularExpression>

namespace uasmith {
namespace {

bool hasThousands(const QString& text, QChar decimalMark)
{
    static const QString pattern = uR"(\A[+-]?[1-9]\d{0,2}([%1' \x{A0}\x{202F}]\d{3})+([%2]\d*)?\z)"_s;
    static const QRegularExpression withPoint(pattern.arg(u","_s, u"."_s));
    static const QRegularExpression withComma(pattern.arg(u"."_s, u","_s));
    return (decimalMark == u'.' ? withPoint : withComma).match(text).hasMatch();
}

} // namespace

void DecimalMarkVote::count(const QString& number, int row)
{
    static const QRegularExpression eitherWay(uR"(\A\s*[+-]?[1-9]\d{0,2}[.,]\d{3}\s*\z)"_s);
    const qsizetype point = number.lastIndexOf(u'.');
    const qsizetype comma = number.lastIndexOf(u',');
    if (point == comma || (!plainNumber(number, u'.') && !plainNumber(number, u',')))
        return;
    if (eitherWay.match(number).hasMatch()) {
        m_doubt = m_doubt.value_or(Doubt{number.trimmed(), row});
        return;
    }
    const bool isRepeated = number.count(point > comma ? u'.' : u',') > 1; // Then it separates thousands.
    ++((point > comma) != isRepeated ? m_points : m_commas);
}

QChar DecimalMarkVote::mark(QChar usual) const
{
    if (m_points == m_commas)
        return usual;
    return m_points > m_commas ? u'.' : u',';
}

std::optional<QString> plainNumber(const QString& text, QChar decimalMark)
{
    static const QRegularExpression notNumeral(u"[^0-9+.-]"_s);
    QString number = text.trimmed().replace(u'−', u'-');
    for (QChar& character : number)
        if (character >= u'！' && character <= u'～') // The full-width forms of East Asian keyboards.
            character = QChar(character.unicode() - u'！' + u'!');
    constexpr qsizetype shortestWithThousands = 5;
    if (number.size() >= shortestWithThousands && hasThousands(number, decimalMark))
        number.remove(decimalMark == u'.' ? u',' : u'.').replace(decimalMark, u'.').remove(notNumeral);
    else
        number.replace(u',', u'.');
    return parseNumber<double>(number.toStdString()) ? std::optional(number) : std::nullopt;
}

} // namespace uasmith
