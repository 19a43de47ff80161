#pragma once

#include "ui/forms/result_model.h"

#include <QWidget>

class QCheckBox;
class QComboBox;
class QToolButton;

namespace uasmith {

/// How a comparison is shown.
class ComparisonBar : public QWidget {
    Q_OBJECT

public:
    ComparisonBar();

    NodeChanges filtered(NodeChanges changes) const;
    ChangeGrouping grouping() const;
    /// Whether the edited model counts as the older one.
    bool isSwapped() const;
    void reset();

signals:
    void viewChanged();
    void swapped();
    void saveRequested();

private:
    QComboBox* m_filter;
    QCheckBox* m_byType;
    QCheckBox* m_swap;
};

} // namespace uasmith
