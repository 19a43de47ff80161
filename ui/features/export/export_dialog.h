#pragma once

#include "model/formats/servers/bundle.h"
#include "ui/session/session.h"

#include <QDialog>

class QCheckBox;
class QComboBox;
class QLabel;
class QLineEdit;
class QPlainTextEdit;
class QTabWidget;
class QTreeWidget;

namespace uasmith {

class VerdictTable;

/// Shows what each server would make of the model, writes the export, and then shows the code that loads it.
class ExportDialog : public QDialog {
    Q_OBJECT

public:
    ExportDialog(Session& session, QWidget* parent);

    void accept() override;

private:
    struct Row {
        QString version;
        std::optional<Assessment> assessment; ///< Without its bundle.
        QStringList changes;
    };

    void buildLayout();
    QLayout* folderRow();
    QWidget* findingsPage();
    ExportOptions optionsOf(std::size_t target) const;
    /// False if it was cancelled.
    bool assess(std::size_t target);
    void assessAll();
    void showChosen();
    void listFindings(const Assessment& assessment);
    const Finding* currentFinding() const;
    void offerFix();
    void applyFix();
    void updateVerdict();
    void showVerdict(const QString& text, bool isError);

    Session& m_session;
    std::optional<Findings> m_modelFindings;
    std::vector<Row> m_rows; ///< As targets().
    Findings m_listed;
    QLineEdit* m_folder;
    VerdictTable* m_table;
    QComboBox* m_release;
    QCheckBox* m_dictionaries;
    QTabWidget* m_pages;
    QTreeWidget* m_list;
    QPushButton* m_fix;
    QLabel* m_remedy;
    QPlainTextEdit* m_changes;
    QPlainTextEdit* m_code;
    QCheckBox* m_force;
    QLabel* m_verdict;
    QPushButton* m_export = nullptr;
};

} // namespace uasmith
