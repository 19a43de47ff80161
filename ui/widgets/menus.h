#pragma once

#include <QString>

class QAction;
class QMenu;

namespace uasmith {

/// A reason disables the action and becomes its tooltip; an empty one enables it.
void setRefusalReason(QAction* action, const QString& reason);

/// Makes a menu show, at its foot, why the entry under the pointer is disabled.
void explainDisabledEntries(QMenu* menu);

} // namespace uasmith
