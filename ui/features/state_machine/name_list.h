#pragma once

#include "model/space/address_space.h"

class QLineEdit;

// Causes and effects are typed as names with commas between them.

namespace uasmith {

QStringList splitNameList(const QString& text);
QString causesText(const AddressSpace& space, Node machine, Node transition);
/// These complete the last name of the line.
void completeCauses(QLineEdit* line, const AddressSpace& space, Node machine);
void completeEffects(QLineEdit* line, const AddressSpace& space);

} // namespace uasmith
