#pragma once

#include "model/signal_lists/list_layout.h"
#include "model/signal_lists/row_notes.h"

namespace uasmith {

/// A tag list as it was understood. It knows nothing of any model.
struct SignalList {
    QString path;
    /// The user's choices, with all that was detected filled in. The encoding and the separator only for a text file.
    ListMapping mapping;
    const Dialect* dialect = nullptr;
    QStringList sheetNames;
    bool isEncodingGuessed = false;
    ListColumns columns;
    std::vector<TableRow> rows; ///< Those that may be signals.
    RowNotes skipped;
    RowNotes warnings;

    std::optional<std::size_t> columnWith(ColumnRole role) const;
    bool isOurs() const { return dialect->id == dialect_id::ours; }
    /// Throws FileError unless a column gives the names.
    void requireNames() const;
    /// Such as `Kepware, UTF-8, separated by commas, header in row 1, decimal point`.
    QString summary() const;
    /// `chosen` with the dialect, the role of every column and a guessed code page, for the next list of this kind.
    ListMapping mappingToSave(ListMapping chosen) const;
};

/// Throws FileError beyond the limits, before the file is read.
void requireListSize(const QString& path);

/// Throws FileError if the bytes are no table, or lack a sheet or column that the mapping names.
SignalList readSignalList(const QByteArray& bytes, const QString& path, const ListMapping& mapping);

/// `commas`, `tabs` and so on.
QString separatorName(QChar separator);

} // namespace uasmith
