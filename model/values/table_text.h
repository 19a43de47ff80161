#pragma once

#include "model/base/text.h"

namespace uasmith {

/// The rows and cells of what a spreadsheet puts on the clipboard, without the blank lines at its end. Tabs separate
/// the cells, and one that holds a tab, a line break or a quote is quoted.
QList<QStringList> parseTable(const QString& text);

} // namespace uasmith
