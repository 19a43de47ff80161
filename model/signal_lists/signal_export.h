#pragma once

#include "model/query/signal_columns.h"
#include "model/tables/table.h"

#include <QJsonObject>

namespace uasmith {

/// Writes a workbook if the name ends in `.xlsx`, tabs for `.tsv`, and else CSV. All columns are written, since an
/// import leaves alone what has none. Throws Error.
void writeSignalSheet(const Model& model, const Signals& rows, const QString& path);

/// A cell as a spreadsheet should take it: a number only if fifteen digits keep it as it is.
Cell typedCell(SignalReader& reader, const Signal& signal, const SignalColumn& column);

QJsonObject signalJson(const Model& model, SignalReader& reader, const Signal& signal);

} // namespace uasmith
