#pragma once

#include "model/xml/model.h"

#include <QJsonValue>

namespace uasmith {

/// A script's JSON as a value of the DataType; `null` is no value. Throws Refusal if it does not fit.
OptionalValue valueFromJson(const Model& model, Node dataType, const QJsonValue& json);

} // namespace uasmith
