#pragma once

#include "ui/session/session.h"

#include <QWidget>

class QStandardItemModel;

namespace uasmith {

class HintedView;

/// The reviewer's notes. A click goes to the node, Enter changes the note and Del deletes it.
class NotesPanel : public QWidget {
public:
    explicit NotesPanel(Session& session);

    /// For the title bar.
    QWidget* tools() const { return m_tools; }

private:
    void addTool(const QString& iconName, const QString& purpose, const QKeySequence& keys, void (NotesPanel::*work)());
    void listNotes();
    ReviewNotes selectedNotes() const;
    void editSelected();
    void deleteSelected();

    Session& m_session;
    QStandardItemModel* m_rows;
    HintedView* m_view;
    QWidget* m_tools;
};

} // namespace uasmith
