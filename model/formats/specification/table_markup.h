#pragma once

#include "model/formats/specification/specification_tables.h"

namespace uasmith {

/// With real column spans, and with its borders as attributes, which word processors keep.
QString tableAsHtml(const SpecificationTable& table);
/// As the OPC Foundation's Markdown route reads it. `label` is unique in the document.
QString tableAsMarkdown(const SpecificationTable& table, const QString& label);
/// Cells are parted by tabs. One that a spreadsheet would take for a formula starts with an apostrophe.
QString tableAsText(const SpecificationTable& table);

/// Escapes only what could be markup, so that `0:Double[]` and `Max_Speed` stay as they are.
QString specificationMarkdown(const QString& text);
/// `key=value` for the braces behind a caption or heading.
QString markdownAttribute(const QString& key, const QString& value);

} // namespace uasmith
