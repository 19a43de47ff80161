#pragma once

#include "ui/features/signal_table/signals_model.h"

class QLabel;
class QLineEdit;

namespace uasmith {

/// The Signals table with its filter and commands.
class SignalsPage : public CellTable {
public:
    /// `import` is the window's command.
    SignalsPage(Session& session, QAction* import);

protected:
    void showEvent(QShowEvent* event) override;
    void hideEvent(QHideEvent* event) override;

private:
    SignalsPage(Session& session, QAction* import, SignalsModel* model);

    void addFilterRow(QAction* import);
    void addSorting();
    void keepCursorAcrossResets();
    void showCount();

    Session& m_session;
    SignalsModel* m_model;
    QLineEdit* m_filter;
    QLabel* m_count;
    struct Cursor {
        Node top = Node::None;
        Node node = Node::None;
        int row = -1;
        int column = 0;
    };
    Cursor m_cursor;
};

} // namespace uasmith
