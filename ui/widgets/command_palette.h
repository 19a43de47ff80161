#pragma once

#include <QFrame>

class QLabel;
class QLineEdit;
class QTreeWidget;

namespace uasmith {

/// Finds a command by some words of its name, and runs it. It deletes itself when it closes.
class CommandPalette : public QFrame {
public:
    CommandPalette(QList<QAction*> actions, QWidget* window);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void search(const QString& typed);
    QAction* currentAction() const;
    void runCurrent();

    QList<QAction*> m_actions;
    QLineEdit* m_search;
    QTreeWidget* m_list;
    QLabel* m_reason;
};

} // namespace uasmith
