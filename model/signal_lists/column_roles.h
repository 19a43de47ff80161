#pragma once

#include "model/tables/table.h"

namespace uasmith {

/// What a column of a tag list means.
enum class ColumnRole : std::uint8_t {
    Ignored,
    Name,
    Path, ///< The groups above the name. In a list without names, the name too.
    DataType,
    Unit,
    Range,
    Low,
    High,
    Access,
    Writable,
    ReadOnly,
    Accessible,
    Value,
    States,
    FalseLabel,
    TrueLabel,
    Description,
    DisplayName,
    NodeId,
    Address,
    Factor,
    Divisor ///< The limits and the value are raw counts, which are divided by it.
};

struct RoleInfo {
    ColumnRole role;
    QString id; ///< In a mapping file.
    QString label;
    QStringList titles = {};  ///< As titleWord() gives them, the surest first.
    QStringList endings = {}; ///< Of a short title. They count only if no column has one of the titles.
};

/// In the order of ColumnRole.
const std::vector<RoleInfo>& columnRoles();
const RoleInfo& infoOf(ColumnRole role);

struct ListColumn {
    QString title = {};
    ColumnRole role = ColumnRole::Ignored;
    QString key = {}; ///< What a mapping calls it: its title, or its letter if that is empty or repeated.

    /// From a title such as `Comment [en-US]`.
    QString locale() const;
};
using ListColumns = std::vector<ListColumn>;

/// In lower case, with letters and digits only, and without a locale.
QString titleWord(const QString& title);

/// Without roles.
ListColumns columnsTitled(const QStringList& titles);

/// Gives the columns the roles that their titles suggest. The result says how sure that is; 0 for no header at all.
int guessRoles(ListColumns& columns);

/// Takes the role from any other column that cannot share it.
void assignRole(ListColumns& columns, std::size_t column, ColumnRole role);

} // namespace uasmith
