#pragma once

#include "model/signal_lists/column_roles.h"

#include <map>

namespace uasmith {

enum class GroupKind : std::uint8_t { Folders, Objects };

/// The user's choices about a tag list. What is left open is detected. docs/signals.md describes its file.
struct ListMapping {
    static constexpr int formatVersion = 1;

    QString dialect = {};
    QString sheet = {};
    QString encoding = {};
    std::optional<QChar> separator = {};
    std::optional<int> headerRow = {}; ///< 0 for a list without a header.
    std::optional<QChar> decimalMark = {};
    std::optional<QString> nameSeparators = {}; ///< A name is split into groups at each of these characters.
    GroupKind groups = GroupKind::Folders;
    QString objectType = {};                    ///< The name of the ObjectType to make, if any.
    std::map<QString, ColumnRole> columns = {}; ///< By ListColumn::key.
    std::map<QString, QString> types = {};      ///< For a word of the list, the name or NodeId of a DataType.
    std::map<QString, QString> units = {};      ///< For a word of the list, a unit as one types it; empty for none.

    /// Throws FileError.
    static ListMapping read(const QString& path);
    void write(const QString& path) const;
};

} // namespace uasmith
