#pragma once

#include "model/repair/upgrade.h"

#include <QDialog>

namespace uasmith {

/// Shows what an upgrade would mean for the model. It is accepted to upgrade.
class UpgradeDialog : public QDialog {
    Q_OBJECT

public:
    /// A third result: the release is loaded, but the model goes on requiring what it does.
    static constexpr int onlyLoad = 2;

    UpgradeDialog(const Model& model, const Upgrade& upgrade, QWidget* parent);
};

} // namespace uasmith
