#pragma once

#include "model/signal_lists/list_import.h"
#include "ui/session/session.h"

#include <QDialog>

class QCheckBox;
class QComboBox;
class QLabel;
class QLayout;
class QLineEdit;
class QPushButton;

namespace uasmith {

class HintedView;
class NodePicker;
class PlanModel;
class ReadingForm;
class TextTable;
class WordTabs;

/// Shows what importing a list would do, lets the user change how it is read, and imports it. It deletes itself when
/// it closes.
class ImportDialog : public QDialog {
public:
    ImportDialog(Session& session, QString path, QByteArray bytes, QWidget* parent);

    ~ImportDialog() override;
    Q_DISABLE_COPY_MOVE(ImportDialog)

    void accept() override;

private:
    QWidget* createChoices();
    QWidget* createPreview();
    QLayout* createButtons();
    void planSoon();
    void plan();
    void showPlan(const QString& fault);
    void showNotes();
    void showMapping();
    void loadMapping();
    void saveMapping();
    void showVerdict(const QString& text, bool isError);

    Session& m_session;
    QString m_path;
    QByteArray m_bytes;
    ListMapping m_chosen;
    std::shared_ptr<const SignalList> m_list;
    std::shared_ptr<const ImportPlan> m_plan;
    std::vector<int> m_rowsOfNotes;
    QTimer m_planTimer;

    ReadingForm* m_reading = nullptr;
    NodePicker* m_parent = nullptr;
    QComboBox* m_result = nullptr;
    QLineEdit* m_typeName = nullptr;
    QComboBox* m_groups = nullptr;
    WordTabs* m_words = nullptr;
    PlanModel* m_planModel = nullptr;
    HintedView* m_tree = nullptr;
    TextTable* m_notes = nullptr;
    QCheckBox* m_deletes = nullptr;
    QLabel* m_verdict = nullptr;
    QPushButton* m_saveMapping = nullptr;
    QPushButton* m_accept = nullptr;
};

} // namespace uasmith
