#pragma once

#include "model/operations/set_attribute.h"
#include "ui/session/session.h"

#include <QWidget>

class QBoxLayout;
class QLabel;

namespace uasmith {

/// One row of a form about a node: controls that show a value and commit changes, and a line for a refusal below.
class FormField : public QWidget {
    Q_OBJECT

public:
    FormField(Session& session, Node node, QString label);

    const QString& label() const { return m_label; }
    /// Shows the model's state. What the user is typing, or was refused, is left alone while that state stays the same.
    virtual void load() = 0;
    QString note() const;

protected:
    Session& session() const { return m_session; }
    const AddressSpace& space() const { return m_session.space(); }
    Node node() const { return m_node; }
    bool isEditable() const { return space().isOwn(m_node) && !m_session.isReviewing(); }

    using Edit = std::function<void(Transaction&)>;
    /// True if the edit is applied. On a refusal the reason appears below the controls.
    bool commit(const Edit& edit);
    /// Shows the model's state, whatever the user has typed.
    virtual void revert() { load(); }
    /// What the field is about, for the undo step and for messages.
    virtual QString subject() const;
    QString refusalReason(const Edit& edit) const;
    void showNote(const QString& text, bool isError = true);

    /// Into the row of controls. The first one takes the label's name and its focus.
    void addControl(QWidget* control, int stretch = 1);
    /// Before the others.
    void insertControl(QWidget* control);
    QBoxLayout* column() const { return m_column; }
    /// A button that selects the node that `target` gives.
    void addLinkButton(const std::function<Node()>& target);

private:
    Session& m_session;
    Node m_node;
    QString m_label;
    QBoxLayout* m_column;
    QBoxLayout* m_controls;
    QLabel* m_note;
};

/// A field for one Attribute of the given C++ type.
template <class Type>
class AttributeField : public FormField {
public:
    AttributeField(Session& session, Node node, Attribute attribute)
        : FormField(session, node, toQt(infoOf(attribute).name)), m_attribute(attribute)
    {
    }

    void load() override
    {
        if (m_shown == stored())
            return;
        showNote({});
        display(m_shown.emplace(stored()));
    }

protected:
    virtual void display(const Type& value) = 0;

    const AttributeInfo& info() const { return infoOf(m_attribute); }
    Type stored() const { return space().template get<Type>(node(), m_attribute); }
    bool commitValue(const Type& value) { return commit(setting(value)); }
    void revert() override { display(m_shown.emplace(stored())); }
    QString refusalReasonFor(const Type& value) const { return refusalReason(setting(value)); }

private:
    Edit setting(const Type& value) const
    {
        return
            [this, value](Transaction& transaction) { uasmith::setAttribute(transaction, node(), m_attribute, value); };
    }

    Attribute m_attribute;
    std::optional<Type> m_shown;
};

} // namespace uasmith
