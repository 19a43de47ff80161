#pragma once

#include "model/signal_lists/column_roles.h"

namespace uasmith {

/// A row whose cells are found by their column's title. It must have a cell for each column.
class TitledRow {
public:
    TitledRow(TableRow& row, const QHash<QString, std::size_t>& columnsByWord) : m_row(row), m_columns(columnsByWord) {}

    /// By titleWord(). For a column that the list lacks, a spare cell.
    Cell& operator[](const char* word);
    Cells& cells() { return m_row.cells; }

private:
    TableRow& m_row;
    const QHash<QString, std::size_t>& m_columns;
    Cell m_spare;
};

/// The way that one program writes its tag lists.
struct Dialect {
    QString id;
    QString label;
    /// By titleWord(). If there are none, the roles are guessed.
    std::vector<std::pair<const char*, ColumnRole>> roles = {};
    /// A header that has all of these titles is of this dialect.
    QStringList marks = {};
    /// For a form without a header: what to call its columns, and a row that only this form has.
    QStringList titlesByPosition = {};
    bool (*isTelltale)(const TableRow&) = nullptr;
    QString commentStart = {};
    /// Nothing if each list has its own.
    std::optional<QString> nameSeparators = QString();
    /// Where it differs from other dialects: a word as titleWord() gives it, and the name of its DataType.
    std::map<QString, QString> typeWords = {};
    bool bracketsGiveStringLength = true; ///< `String[40]` is not an array.
    /// Rewrites a row into the plain form. If the row is no signal, it gives the reason.
    QString (*prepare)(TitledRow&) = nullptr;
};

/// The last is for any table.
const std::vector<Dialect>& dialects();
QStringList dialectIds();
/// Throws Error, naming those that there are.
const Dialect& dialectWithId(const QString& id);

namespace dialect_id {
inline constexpr QLatin1StringView ours("uasmith");
inline constexpr QLatin1StringView tiaSdf("tia-sdf");
inline constexpr QLatin1StringView step7("step7");
inline constexpr QLatin1StringView anyTable("table");
} // namespace dialect_id

/// `True`, `yes`, `x`, `0` and the like.
std::optional<bool> parseYesOrNo(const QString& text);

} // namespace uasmith
