#include "ui/widgets/node_picker.h"

#include "model/types/naming.h"
#include "ui/widgets/cell_table.h"
#include "ui/widgets/look.h"

#include <QKeyEvent>
#include <QStandardItemModel>

namespace uasmith {
namespace {

void letShrink(QComboBox* box)
{
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    box->setMinimumContentsLength(6);
    box->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    box->setFocusPolicy(Qt::StrongFocus);
}

} // namespace

NodePicker::NodePicker(const Model& model, NodeChoices choices, QWidget* parent)
    : QComboBox(parent), m_model(model), m_choices(std::move(choices))
{
    letShrink(this);
    addItem(m_choices.noneLabel.isEmpty() ? tr("Choose…") : m_choices.noneLabel);
}

void NodePicker::setNode(Node node)
{
    m_node = node;
    const AddressSpace& space = m_model.space;
    const QString none = m_choices.noneLabel.isEmpty() ? tr("Choose…") : m_choices.noneLabel;
    setItemText(0, node == Node::None ? none : nodeName(space, node));
    setItemIcon(0, node == Node::None ? QIcon() : nodeIcon(space, node));
    setToolTip(nodeRoleData(space, node, Qt::ToolTipRole).toString());
}

void NodePicker::search(const QString& typed)
{
    auto* popup = new NodePopup(m_model, m_choices, this);
    connect(popup, &NodePopup::chosen, this, [this](Node node) {
        setNode(node);
        emit picked(node);
    });
    popup->open(m_node, typed);
}

void NodePicker::keyPressEvent(QKeyEvent* event)
{
    const QString typed = event->text().trimmed();
    if (!typed.isEmpty() && typed[0].isPrint() && !(event->modifiers() & (Qt::ControlModifier | Qt::AltModifier)))
        search(typed);
    else if (event->key() == Qt::Key_Down)
        showPopup();
    else
        QComboBox::keyPressEvent(event);
}

void NodePicker::wheelEvent(QWheelEvent* event)
{
    event->ignore();
}

ChoiceBox::ChoiceBox(QWidget* parent) : QComboBox(parent)
{
    letShrink(this);
}

void ChoiceBox::setValue(const QVariant& value, const QString& fallbackLabel)
{
    if (findData(value) < 0)
        addItem(fallbackLabel, value);
    setCurrentIndex(findData(value));
}

void ChoiceBox::disableRefused()
{
    const auto* entries = qobject_cast<QStandardItemModel*>(model());
    for (int row = 0; m_refusalReason && row < count(); ++row) {
        const QString reason = row == currentIndex() ? QString() : m_refusalReason(itemData(row));
        entries->item(row)->setEnabled(reason.isEmpty());
        entries->item(row)->setToolTip(plainToolTip(reason));
    }
}

void ChoiceBox::showPopup()
{
    disableRefused();
    QComboBox::showPopup();
}

void ChoiceBox::keyPressEvent(QKeyEvent* event)
{
    disableRefused();
    QComboBox::keyPressEvent(event);
}

// Scrolling a panel must not change the value that passes under the pointer.
void ChoiceBox::wheelEvent(QWheelEvent* event)
{
    event->ignore();
}

ChoiceBox* newRankBox()
{
    auto* box = new ChoiceBox;
    for (const CellEditor::Choice& choice : rankChoices())
        box->addItem(choice.label, choice.value);
    return box;
}

ChoiceBox* newRuleBox(const AddressSpace& space)
{
    auto* box = new ChoiceBox;
    for (const CellEditor::Choice& choice : ruleChoices(space))
        box->addItem(choice.label, choice.value);
    return box;
}

void showRule(ChoiceBox* box, const AddressSpace& space, Node rule)
{
    box->setValue(static_cast<uint>(rule), nodeName(space, rule));
}

} // namespace uasmith
