#pragma once

#include "ui/session/session.h"

#include <QDialog>

class QDialogButtonBox;
class QFormLayout;
class QLabel;
class QPushButton;
class QVBoxLayout;

namespace uasmith {

/// A form that leads to one operation. It rehearses the operation after each change: while that would be refused,
/// the reason is shown and the button is disabled. It deletes itself when it closes.
class EditDialog : public QDialog {
    Q_OBJECT

public:
    void accept() override;

protected:
    EditDialog(Session& session, const QString& title, const QString& verb, QWidget* parent);

    virtual Operation operation() const = 0;
    virtual QString undoLabel() const { return windowTitle(); }
    /// What is still to be filled in; it is shown as a hint, not as a fault.
    virtual QString unfinished() const { return {}; }
    /// What the operation would do beyond the obvious. The model is in the rehearsed state.
    virtual QString consequences(const Document::Outcome& /*outcome*/) const { return {}; }

    Session& session() const { return m_session; }
    const AddressSpace& space() const { return m_session.space(); }
    QFormLayout* form() const { return m_form; }
    /// Below the form.
    QVBoxLayout* body() const { return m_body; }
    void addRow(const QString& label, QWidget* control);
    void validate();
    /// A second button that applies the operation and leaves the dialog open. `prepareNext` then clears the form.
    void offerAnother(const QString& label, const std::function<void()>& prepareNext);
    /// After rows have come or gone. It stays on the screen.
    void fitToContent();
    /// False while the operation is only rehearsed.
    bool isAccepting() const { return m_isAccepting; }

private:
    bool applyOperation();
    void showVerdict(const QString& text, bool isError);

    Session& m_session;
    QFormLayout* m_form;
    QVBoxLayout* m_body;
    QLabel* m_verdict;
    QDialogButtonBox* m_buttons;
    QPushButton* m_accept;
    QPushButton* m_another = nullptr;
    bool m_isAccepting = false;
};

} // namespace uasmith
