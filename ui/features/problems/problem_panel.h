#pragma once

#include "ui/features/problems/problem_model.h"

#include <QWidget>

class QLabel;
class QLineEdit;
class QMenu;

namespace uasmith {

class HintedView;

/// The findings with their fixes.
class ProblemPanel : public QWidget {
    Q_OBJECT

public:
    explicit ProblemPanel(Session& session, QWidget* parent = nullptr);

    /// For the title bar.
    QWidget* tools() const { return m_tools; }

signals:
    /// The row of the attribute form where the activated finding is fixed.
    void fieldRequested(const QString& label);

private:
    void createTools();
    void showState();
    void showRemedy();
    void expandFewRows();
    void goTo(const QModelIndex& index);
    void fix(const QModelIndex& index);
    void showMenu(const QModelIndex& index, bool hasOnlyFixes);
    void addFixEntries(QMenu* menu, const QModelIndex& index);
    void addNoteEntries(QMenu* menu, const Findings& findings);
    void offerSafeFixes();
    void fixAll(const Findings& findings);
    void showIgnoredRules(QMenu* menu);

    Session& m_session;
    ProblemModel* m_model;
    HintedView* m_view;
    QLabel* m_counts;
    QLabel* m_caveats;
    QLabel* m_remedy;
    QWidget* m_tools;
    QLineEdit* m_filter;
    QWidget* m_fixSafe;
    QWidget* m_ignored;
};

} // namespace uasmith
