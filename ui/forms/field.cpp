#include "ui/forms/field.h"

#include "model/types/naming.h"
#include "ui/widgets/look.h"
#include "ui/widgets/text_inputs.h"

#include <QBoxLayout>
#include <QLabel>
#include <QToolButton>

namespace uasmith {

FormField::FormField(Session& session, Node node, QString label)
    : m_session(session),
      m_node(node),
      m_label(std::move(label)),
      m_column(new QVBoxLayout),
      m_controls(new QHBoxLayout),
      m_note(plainLabel())
{
    setObjectName(m_label);
    m_controls->setSpacing(3);
    m_column->setSpacing(3);
    m_column->addLayout(m_controls);
    m_note->setTextInteractionFlags(Qt::TextSelectableByMouse);
    m_note->setMinimumWidth(1); // A long word must not widen the form.
    m_note->hide();
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(2);
    layout->addLayout(m_column);
    layout->addWidget(m_note);
}

QString FormField::note() const
{
    return m_note->text();
}

bool FormField::commit(const Edit& edit)
{
    showNote({});
    // A field that loses the focus because another node was selected commits, and must not pull the selection back.
    const bool isCurrent = m_session.current() == m_node;
    const EditResult result =
        m_session.apply(tr("Change %1 of %2").arg(m_label, subject()), [&](Transaction& transaction) {
            edit(transaction);
            return isCurrent ? m_node : Node::None;
        });
    if (result.status == EditResult::Status::Cancelled)
        revert();
    if (result.isRefused())
        showNote(result.reason);
    return result.isApplied();
}

QString FormField::subject() const
{
    return nodeName(space(), m_node);
}

QString FormField::refusalReason(const Edit& edit) const
{
    return m_session.refusalReason([&edit](Transaction& transaction) {
        edit(transaction);
        return Node::None;
    });
}

void FormField::showNote(const QString& text, bool isError)
{
    setTextColor(m_note, isError ? errorColor() : dimColor());
    m_note->setText(text);
    m_note->setVisible(!text.isEmpty());
    if (findChild<LineInput*>() || findChild<TextInput*>())
        m_session.setRefusedTyping(
            this,
            text.isEmpty() ? text : tr("What you typed for %1 of %2 is not stored. %3").arg(m_label, subject(), text));
}

void FormField::addControl(QWidget* control, int stretch)
{
    if (!focusProxy()) {
        setFocusProxy(control);
        control->setAccessibleName(m_label);
    }
    m_controls->addWidget(control, stretch);
}

void FormField::insertControl(QWidget* control)
{
    m_controls->insertWidget(0, control, 3);
}

void FormField::addLinkButton(const std::function<Node()>& target)
{
    QToolButton* button = iconButton(u"outgoing"_s, tr("Go to the %1").arg(m_label));
    connect(button, &QToolButton::clicked, this, [this, target] {
        if (target() != Node::None)
            m_session.setCurrent(target());
    });
    addControl(button, 0);
}

} // namespace uasmith
