#pragma once

#include <QByteArray>

#include <map>

namespace uasmith::test {

/// A ZIP archive of the parts, by their names.
QByteArray zipOf(const std::map<QByteArray, QByteArray>& parts);

/// A workbook as TIA Portal packs one: prefixed elements and absolute targets. `sheet` is the content of `x:worksheet`,
/// and `strings` that of `x:sst`.
QByteArray workbookWith(const QByteArray& sheet, const QByteArray& strings = {});

} // namespace uasmith::test
