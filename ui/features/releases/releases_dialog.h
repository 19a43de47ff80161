#pragma once

#include "ui/session/session.h"

#include <QDialog>

class QLabel;
class QPushButton;
class QTreeWidget;

namespace uasmith {

/// For each required model the declared release, the loaded one and its file, and the others that can be chosen.
class ReleasesDialog : public QDialog {
    Q_OBJECT

public:
    ReleasesDialog(Session& session, QWidget* parent);

private:
    QString currentUri() const;
    void listModels();
    void listReleases();
    void updateButtons();
    void useCurrent();
    void useFile();
    /// One that is newer than the declared release is shown as an upgrade first. Throws Error.
    void use(const LibraryEntry& release);
    /// Shows a failure, and the state afterwards.
    void attempt(const std::function<void()>& work);
    void say(const QString& text, bool isError = false);

    Session& m_session;
    QTreeWidget* m_models;
    QTreeWidget* m_releases;
    QPushButton* m_use;
    QPushButton* m_automatic;
    QLabel* m_message;
    std::vector<LibraryEntry> m_listed;
};

} // namespace uasmith
