#pragma once

#include "model/compare/comparison.h"

#include <QJsonArray>

namespace uasmith::cli {

QJsonArray changesJson(const NodeChanges& changes);
void printChanges(const NodeChanges& changes);

} // namespace uasmith::cli
