#pragma once

#include "ui/forms/edit_dialog.h"

class QComboBox;
class QLineEdit;
class QListWidget;

namespace uasmith {

class LibraryList;

/// The model's URI, version and date, the models that it requires, and where those are sought.
class ModelDialog : public EditDialog {
    Q_OBJECT

public:
    explicit ModelDialog(Session& session, QWidget* parent = nullptr);
    void accept() override;

protected:
    Operation operation() const override;

private:
    QLineEdit* addLine(const QString& label, const QString& text);
    QWidget* createFolderList();
    QStringList requiredUris() const;
    void setFolders(const QStringList& folders);
    void showLibrary(const QStringList& checked);

    QLineEdit* m_uri;
    QLineEdit* m_version;
    QLineEdit* m_modelVersion;
    QLineEdit* m_date;
    QComboBox* m_ids;
    LibraryList* m_required;
    QListWidget* m_folders;
};

} // namespace uasmith
