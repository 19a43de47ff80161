#include "model/formats/specification/table_markup.h"

#include <QRegularExpression>

namespace uasmith {
namespace {

QString definedInText(const SpecificationTable::Row& row)
{
    return row.definedIn.words.isEmpty() ? QString() : " defined in "_L1 + row.definedIn.words;
}

QString htmlRow(const SpecificationTable::Row& row, qsizetype columns, QLatin1StringView tag)
{
    QString html = u"<tr>"_s;
    for (qsizetype column = 0; column < row.cells.size(); ++column) {
        const qsizetype span = column + 1 == row.cells.size() ? columns - column : 1;
        QString text = QString(row.cells[column] + definedInText(row)).toHtmlEscaped().replace(u'\n', "<br>"_L1);
        if (row.isIndented && column == 0)
            text.prepend("&nbsp;&nbsp;&nbsp;"_L1);
        html += u"<%1%2%3>%4</%1>"_s.arg(tag, span > 1 ? u" colspan=\"%1\""_s.arg(span) : QString(),
                                         tag == "th"_L1 ? " align=\"left\""_L1 : ""_L1, text);
    }
    return html + "</tr>\n"_L1;
}

QString markdownRow(QStringList cells, qsizetype columns)
{
    cells.resize(columns);
    return "| "_L1 + cells.join(" | "_L1) + " |\n"_L1;
}

} // namespace

QString specificationMarkdown(const QString& text)
{
    static const QRegularExpression markup(
        uR"([\\`*<>|~${}]|&(?=#?\w+;)|\](?=[(:])|(?<![^\W_])_|_(?![^\W_])|^[#+=-](?!-?\d|-$))"_s,
        QRegularExpression::UseUnicodePropertiesOption);
    QString escaped;
    qsizetype done = 0;
    for (const QRegularExpressionMatch& match : markup.globalMatch(text)) {
        escaped += text.mid(done, match.capturedStart() - done) + u'\\';
        done = match.capturedStart();
    }
    static const QRegularExpression rankInBraces(uR"(\\\{(Any|ScalarOrOneDimension|OneOrMoreDimensions)\\\}$)"_s);
    return QString(escaped + text.mid(done)).replace(rankInBraces, uR"({\1})"_s).replace(u'\n', "<br>"_L1);
}

QString markdownAttribute(const QString& key, const QString& value)
{
    static const QRegularExpression unsafe(uR"([^\w.:-])"_s, QRegularExpression::UseUnicodePropertiesOption);
    return key + u'=' + QString(value).replace(unsafe, u"_"_s);
}

QString tableAsHtml(const SpecificationTable& table)
{
    QString html =
        u"<p class=\"caption\"><b>Table - %1</b></p>\n<table border=\"1\" cellspacing=\"0\" cellpadding=\"3\" width=\"100%\" style=\"border-collapse:collapse\">\n"_s
            .arg(table.caption.toHtmlEscaped());
    for (const SpecificationTable::Block& block : table.blocks) {
        html += htmlRow({block.titles}, table.columnCount(), "th"_L1);
        for (const SpecificationTable::Row& row : block.rows)
            html += htmlRow(row, table.columnCount(), "td"_L1);
    }
    return html + "</table>\n"_L1;
}

QString tableAsMarkdown(const SpecificationTable& table, const QString& label)
{
    const qsizetype columns = table.columnCount();
    QString text = u"*Table - %1* {#%2%3}\n\n"_s.arg(
        specificationMarkdown(table.caption), label,
        table.key.isEmpty() ? QString() : u' ' + markdownAttribute(table.key, table.subject));
    for (const SpecificationTable::Block& block : table.blocks) {
        QStringList titles;
        for (const QString& title : block.titles)
            titles.append("**"_L1 + title + "**"_L1);
        text += markdownRow(titles, columns) + markdownRow(QStringList(columns, u"---"_s), columns);
        for (const SpecificationTable::Row& row : block.rows) {
            QStringList cells;
            for (const QString& cell : row.cells)
                cells.append(specificationMarkdown(cell));
            // This route marks subtyped fields otherwise than Word does.
            if (block.titles.last() == "AllowSubtypes"_L1)
                cells.last() = cells.last() == "True"_L1 ? u"Yes"_s : QString();
            cells.first() += row.definedIn.anchor.isEmpty() ? specificationMarkdown(definedInText(row))
                                                            : u" defined in [](#%1)"_s.arg(row.definedIn.anchor);
            if (row.isIndented)
                cells.first().prepend("  "_L1);
            text += markdownRow(cells, columns);
        }
        text += u'\n';
    }
    return text + "---\n\n"_L1;
}

QString tableAsText(const SpecificationTable& table)
{
    static const QRegularExpression formulaStart(u"^(?=[=+@-])"_s);
    const auto line = [](QStringList cells) -> QString {
        return cells.replaceInStrings(u"\n"_s, u" / "_s).replaceInStrings(formulaStart, u"'"_s).join(u'\t') + u'\n';
    };
    QString text = line({table.caption});
    for (const SpecificationTable::Block& block : table.blocks) {
        text += line(block.titles);
        for (SpecificationTable::Row row : block.rows) {
            row.cells.first() += definedInText(row);
            text += line(row.cells);
        }
    }
    return text;
}

} // namespace uasmith
