#pragma once

#include "ui/session/session.h"

namespace uasmith {

/// Asks where to write a page in one of the document formats; empty if the user cancels. `ending` follows the model's
/// name.
QString askForPageFile(Session& session, QWidget* parent, const QString& title, const QString& ending);

} // namespace uasmith
