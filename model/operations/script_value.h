#pragma once

#include "model/values/datum.h"

#include <QJsonValue>

namespace uasmith {

/// A script's JSON as a value for the ValueType; `null` is no value. Throws Refusal if it does not fit.
DecodedValue valueFromJson(Codec& codec, const ValueType& valueType, const QJsonValue& json);

} // namespace uasmith
