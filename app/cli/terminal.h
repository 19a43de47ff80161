#pragma once

#include "model/base/text.h"

#include <QJsonObject>

// Text from a file may hold characters that a terminal would obey. These write each as an escape such as \u001B.
namespace uasmith::cli {

void print(const QString& text);
void printJson(const QJsonObject& object);
/// To standard error.
void printMessage(const QString& text);

} // namespace uasmith::cli
