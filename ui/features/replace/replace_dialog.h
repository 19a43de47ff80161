#pragma once

#include "model/operations/replace_text.h"
#include "ui/session/session.h"

#include <QDialog>

class QCheckBox;
class QLabel;
class QLineEdit;
class QPushButton;

namespace uasmith {

class ReplacementModel;

/// Find and replace in names and descriptions, with a preview. It deletes itself when it closes.
class ReplaceDialog : public QDialog {
public:
    ReplaceDialog(Session& session, QWidget* parent);

    void accept() override;

private:
    QCheckBox* newOption(const QString& text, bool& option);
    void searchSoon();
    void search();
    void showCount();
    void showFault(const QString& fault);

    Session& m_session;
    TextSearch m_search;
    bool m_keepsToSelection = false;
    QTimer m_searchTimer;
    ReplacementModel* m_found;
    QLabel* m_verdict;
    QPushButton* m_accept = nullptr;
};

} // namespace uasmith
