#include "model/values/table_text.h"

#include <QRegularExpression>

namespace uasmith {

QList<QStringList> parseTable(const QString& text)
{
    static const QRegularExpression cell(uR"~((?:"((?:[^"]++|"")*+)"|([^\t\n]*+))(\t|\n|\z))~"_s);
    const QString lines = QString(text).replace("\r\n"_L1, "\n"_L1).replace(u'\r', u'\n');
    QList<QStringList> rows{{}};
    for (const QRegularExpressionMatch& match : cell.globalMatch(lines)) {
        rows.last().append(match.hasCaptured(1) ? match.captured(1).replace("\"\""_L1, "\""_L1) : match.captured(2));
        if (match.capturedView(3).isEmpty())
            break;
        if (match.capturedView(3) == u"\n")
            rows.append(QStringList());
    }
    while (!rows.isEmpty() && rows.last().join(QString()).trimmed().isEmpty())
        rows.removeLast();
    return rows;
}

} // namespace uasmith
