#pragma once

#include "model/document/document.h"

#include <QDialog>

class QLabel;
class QLineEdit;

namespace uasmith {

class LibraryList;

/// Asks for a new model's URI and the models that it builds on.
class NewModelDialog : public QDialog {
    Q_OBJECT

public:
    explicit NewModelDialog(QStringList libraryFolders, QWidget* parent = nullptr);

    void accept() override;
    /// After the dialog was accepted.
    std::unique_ptr<Document> takeDocument() { return std::move(m_document); }

private:
    QStringList m_libraryFolders;
    QLineEdit* m_uri;
    LibraryList* m_required;
    QLabel* m_verdict;
    std::unique_ptr<Document> m_document;
};

} // namespace uasmith
