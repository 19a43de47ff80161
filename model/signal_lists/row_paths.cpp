#include "model/signal_lists/row_paths.h"

#include <QRegularExpression>

namespace uasmith {
namespace {

QStringList splitSheetPath(const QString& path)
{
    QStringList names{{}};
    for (qsizetype offset = 0; offset < path.size(); ++offset) {
        const QStringView rest = QStringView(path).sliced(offset);
        if (rest.startsWith(u"&/") || rest.startsWith(u"&&"))
            names.last() += path[++offset];
        else if (rest[0] == u'/')
            names.append(QString());
        else
            names.last() += rest[0];
    }
    return names;
}

/// What stands in brackets or quotes is not split.
QStringList splitAtAny(const QString& text, const QString& separators)
{
    QStringList names;
    qsizetype start = 0;
    int depth = 0;
    bool isQuoted = false;
    for (qsizetype offset = 0; offset < text.size() && !separators.isEmpty(); ++offset) {
        const QChar character = text[offset];
        isQuoted = isQuoted != (character == u'"');
        depth += character == u'[' || character == u'('                  ? 1
                 : (character == u']' || character == u')') && depth > 0 ? -1
                                                                         : 0;
        if (depth == 0 && !isQuoted && separators.contains(character)) {
            names.append(text.sliced(start, offset - start));
            start = offset + 1;
        }
    }
    return names << text.sliced(start);
}

/// Slashes, or in a table of no dialect that has none, dots.
QString separatorsOfPathColumn(const SignalList& list, std::size_t column)
{
    const QString slashes = u"/\\"_s;
    const bool hasSlashes = std::ranges::any_of(list.rows, [column](const TableRow& row) {
        return row[column].text.contains(u'/') || row[column].text.contains(u'\\');
    });
    return hasSlashes || list.dialect->id != dialect_id::anyTable ? slashes : u"."_s;
}

bool isUnfitInName(QChar character)
{
    return character.category() == QChar::Other_Control || character.unicode() >= 0xFFFE;
}

void warnOfUnfitNames(const SignalList& list, RowNotes& warnings)
{
    for (std::size_t column = 0; column < list.columns.size(); ++column) {
        const ColumnRole role = list.columns[column].role;
        if (role != ColumnRole::Name && role != ColumnRole::Path)
            continue;
        for (const TableRow& row : list.rows)
            if (std::ranges::any_of(QStringView(row[column].text).trimmed(), isUnfitInName))
                warnings.push_back(
                    {row.number, tr("The name has characters such as line breaks, which are left out.")});
    }
}

} // namespace

void tidyNames(QStringList& names)
{
    for (QString& name : names) {
        if (!name.isValidUtf16() || std::ranges::any_of(std::as_const(name), isUnfitInName))
            name = QString::fromUtf8(name.simplified().toUtf8()).removeIf(isUnfitInName);
        name = name.trimmed();
    }
    names.removeAll(QString());
}

std::vector<QStringList> pathsOfRows(const SignalList& list, RowNotes& warnings)
{
    warnOfUnfitNames(list, warnings);
    std::vector<QStringList> paths(list.rows.size());
    for (std::size_t column = 0; column < list.columns.size(); ++column) {
        if (list.columns[column].role != ColumnRole::Path)
            continue;
        const QString separators = separatorsOfPathColumn(list, column);
        for (std::size_t row = 0; row < paths.size(); ++row) {
            const Cell& cell = list.rows[row][column];
            if (cell.kind != Cell::Kind::Faulty)
                paths[row] += list.isOurs() ? splitSheetPath(cell.text) : splitAtAny(cell.text, separators);
        }
    }
    std::ranges::for_each(paths, tidyNames);
    const std::optional<std::size_t> nameColumn = list.columnWith(ColumnRole::Name);
    if (!nameColumn)
        return paths;
    const bool pathsEndInNames =
        std::ranges::equal(paths, list.rows, [&](const QStringList& path, const TableRow& row) {
            return !path.isEmpty() && path.last() == row[*nameColumn].text.trimmed();
        });
    for (std::size_t row = 0; row < paths.size() && !pathsEndInNames; ++row) {
        const Cell& cell = list.rows[row][*nameColumn];
        QStringList names = splitAtAny(cell.text, list.mapping.nameSeparators.value_or(QString()));
        tidyNames(names);
        paths[row] = names.isEmpty() || cell.kind == Cell::Kind::Faulty ? QStringList() : paths[row] + names;
    }
    return paths;
}

QString sheetPath(const QStringList& names)
{
    static const QRegularExpression special(u"(/|&(?=[&/]|\\z))"_s);
    QStringList escaped = names;
    for (QString& name : escaped)
        if (name.contains(u'/') || name.contains(u'&'))
            name.replace(special, u"&\\1"_s);
    return escaped.join(u'/');
}

} // namespace uasmith
