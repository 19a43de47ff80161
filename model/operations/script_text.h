#pragma once

#include "model/base/text.h"

#include <QJsonArray>

namespace uasmith {

/// The edits in a script's bytes. Throws FileError, with the place, for anything that could be read in two ways.
QJsonArray parseScript(const QByteArray& bytes, const QString& name);

} // namespace uasmith
