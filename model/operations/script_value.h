#pragma once

#include "model/values/datum.h"

#include <QJsonValue>

namespace uasmith {

/// A script's JSON as a value for the slot; `null` is no value. Throws Refusal if it does not fit.
Datum datumFromJson(Codec& codec, const Slot& slot, const QJsonValue& json);

} // namespace uasmith
