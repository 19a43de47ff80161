#pragma once

#include "ui/session/session.h"

#include <QDialog>

class QComboBox;
class QLabel;
class QPlainTextEdit;

namespace uasmith {

/// Writes a note, or changes one that is stored. It deletes itself when it closes.
class NoteDialog : public QDialog {
public:
    /// All of `notes` get the same kind and text, which start as those of the first.
    NoteDialog(Session& session, ReviewNotes notes, QWidget* parent);

    void accept() override;

private:
    Session& m_session;
    ReviewNotes m_notes;
    QComboBox* m_kind;
    QPlainTextEdit* m_text;
    QLabel* m_verdict;
};

} // namespace uasmith
