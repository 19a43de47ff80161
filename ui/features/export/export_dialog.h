#pragma once

#include "model/formats/servers/targets.h"
#include "ui/session/session.h"

#include <QDialog>

class QCheckBox;
class QComboBox;
class QLabel;
class QLineEdit;
class QPlainTextEdit;
class QStackedWidget;
class QTreeWidget;

namespace uasmith {

/// Shows what a server would object to, writes the export, and then shows the code that loads it.
class ExportDialog : public QDialog {
    Q_OBJECT

public:
    ExportDialog(Session& session, QWidget* parent);

    void accept() override;

private:
    const Target& target() const;
    QLayout* folderRow();
    void listFindings();
    void updateVerdict();
    void showVerdict(const QString& text, bool isError);

    Session& m_session;
    Findings m_findings;
    QLineEdit* m_folder;
    QComboBox* m_target;
    QCheckBox* m_dictionaries;
    QStackedWidget* m_pages;
    QTreeWidget* m_list;
    QPlainTextEdit* m_code;
    QCheckBox* m_force;
    QLabel* m_verdict;
    QPushButton* m_export = nullptr;
};

} // namespace uasmith
