#pragma once

#include "model/types/builtin.h"

// Keys of texts, which are equal exactly if the meaning is.
namespace uasmith {

QString textsKey(LocalizedTexts texts);
QString namedTextsKey(const std::vector<NamedTexts>& list);
/// Without prefixes, comments, spacing and the order of attributes.
QString markupKey(const std::string& markup);
/// In UTC, with all the decimals that it has.
QString dateTimeKey(const QString& text);
QString literalKey(Builtin builtin, const std::string& literal);

} // namespace uasmith
