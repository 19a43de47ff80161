#pragma once

#include "ui/common/session.h"

#include <QAbstractTableModel>
#include <QWidget>

class QLabel;

namespace uasmith {

class HintedView;

/// The session's findings, the gravest first.
class ProblemModel : public QAbstractTableModel {
public:
    explicit ProblemModel(Session& session, QObject* parent = nullptr);

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;

private:
    Session& m_session;
    Findings m_findings;
};

class ProblemPanel : public QWidget {
    Q_OBJECT

public:
    explicit ProblemPanel(Session& session, QWidget* parent = nullptr);

private:
    void showCounts();

    Session& m_session;
    QLabel* m_counts;
    HintedView* m_view;
};

} // namespace uasmith
