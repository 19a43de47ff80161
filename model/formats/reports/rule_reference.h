#pragma once

#include "model/check/rule.h"

namespace uasmith {

QString ruleExplanation(const Rule& rule);
/// docs/rules.md
QString ruleReference();

} // namespace uasmith
