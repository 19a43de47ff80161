#include "ui/features/references/reference_dialog.h"

#include "model/operations/relink.h"
#include "model/query/picker_candidates.h"
#include "model/query/search.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "ui/widgets/look.h"
#include "ui/widgets/node_picker.h"

namespace uasmith {

ReferenceDialog::ReferenceDialog(Session& session, Node node, Node type, QWidget* parent)
    : EditDialog(session, tr("Add reference"), tr("Add"), parent),
      m_node(node),
      m_direction(new ChoiceBox),
      m_type(new NodePicker(session.model(), {[this] { return nodesOfClass(space(), {NodeClass::ReferenceType}); },
                                              [this](Node each) { return refusalReasonForType(each); }})),
      m_other(new NodePicker(session.model(), {.candidates = [this] { return otherEnds(); },
                                               .refusalReason =
                                                   [this](Node other) {
                                                       return m_type->node() == Node::None
                                                                  ? QString()
                                                                  : this->session().refusalReason(
                                                                        linking(m_type->node(), other));
                                                   },
                                               .near = node}))
{
    m_direction->addItem(icon(u"outgoing"_s), tr("From %1 to the other node").arg(nodeName(space(), node)));
    m_direction->addItem(icon(u"incoming"_s), tr("From the other node to %1").arg(nodeName(space(), node)));
    addRow(tr("&Direction"), m_direction);
    addRow(tr("&ReferenceType"), m_type);
    addRow(tr("&Other node"), m_other);
    connect(m_direction, &QComboBox::currentIndexChanged, this, &ReferenceDialog::validate);
    connect(m_type, &NodePicker::picked, this, &ReferenceDialog::validate);
    connect(m_other, &NodePicker::picked, this, &ReferenceDialog::validate);
    m_type->setNode(type);
    (type == Node::None ? m_type : m_other)->setFocus();
    validate();
}

Nodes ReferenceDialog::otherEnds() const
{
    return targetsToOffer(space(), m_direction->currentIndex() == 0 ? m_type->node() : Node::None);
}

Operation ReferenceDialog::linking(Node type, Node other) const
{
    const Reference reference =
        m_direction->currentIndex() == 0 ? Reference{m_node, type, other} : Reference{other, type, m_node};
    return [reference, node = m_node](Transaction& transaction) {
        addReference(transaction, reference);
        return node;
    };
}

// Until the other end is chosen, a node that is not loaded stands in: no rule can object to that end.
QString ReferenceDialog::refusalReasonForType(Node type) const
{
    return session().refusalReason([&](Transaction& transaction) {
        const Node standIn = transaction.handleFor(
            transaction.makeId(Namespace::Core, {IdKind::Remote, 0, tr("the other node").toStdString()}));
        return linking(type, m_other->node() == Node::None ? standIn : m_other->node())(transaction);
    });
}

Operation ReferenceDialog::operation() const
{
    return linking(m_type->node(), m_other->node());
}

QString ReferenceDialog::unfinished() const
{
    if (m_type->node() == Node::None)
        return tr("Choose a ReferenceType.");
    return m_other->node() == Node::None ? tr("Choose the other node.") : QString();
}

} // namespace uasmith
