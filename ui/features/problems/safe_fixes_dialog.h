#pragma once

#include "model/repair/safe_fixes.h"

#include <QDialog>

namespace uasmith {

/// Lists the safe fixes before they are applied.
class SafeFixesDialog : public QDialog {
    Q_OBJECT

public:
    SafeFixesDialog(std::vector<AppliedFix> fixes, QWidget* parent);
};

} // namespace uasmith
