#pragma once

#include "model/values/datum.h"

#include <QJsonValue>

namespace uasmith::test {

/// A value in the form that tests/interop/plain.js gives to node-opcua's, so that the two can be compared.
QJsonValue plainJson(const Model& model, const DecodedValue& decoded);
QJsonValue plainValueOf(const Model& model, Node node);
QString jsonText(const QJsonValue& json);

/// DataTypes of every kind, and a Variable below Objects for each of them with a value.
QString everyKindOfValue();

} // namespace uasmith::test
