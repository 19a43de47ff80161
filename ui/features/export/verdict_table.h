#pragma once

#include "model/formats/servers/bundle.h"

#include <QTreeWidget>

namespace uasmith {

/// A row for each target: its release, its verdict, and the first reason. The current row is the chosen target.
class VerdictTable : public QTreeWidget {
    Q_OBJECT

public:
    VerdictTable();

    std::size_t chosen() const { return static_cast<std::size_t>(indexOfTopLevelItem(currentItem())); }
    /// Null for a target that is not assessed yet.
    void setAssessment(std::size_t target, const QString& release, const Assessment* assessment);
};

QIcon verdictIcon(Verdict verdict);

} // namespace uasmith
