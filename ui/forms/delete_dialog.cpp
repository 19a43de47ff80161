#include "ui/forms/delete_dialog.h"

#include "model/operations/delete_nodes.h"
#include "model/types/naming.h"
#include "ui/widgets/look.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QTreeWidget>

namespace uasmith {
namespace {

QString deletionLabel(const AddressSpace& space, const Nodes& nodes)
{
    return nodes.size() == 1 ? tr("Delete %1").arg(nodePath(space, nodes[0])) : tr("Delete %1 nodes").arg(nodes.size());
}

Operation deleting(const Nodes& nodes, Dependents dependents, Node next)
{
    return [=](Transaction& transaction) {
        const Node neighbour = deleteNodes(transaction, nodes, dependents);
        return transaction.space().exists(next) ? next : neighbour;
    };
}

} // namespace

void deleteWithNotice(Session& session, const Nodes& nodes, QWidget* parent, Node next)
{
    const Deletion plan = planDeletion(session.model(), nodes);
    if (plan.nodes.size() > nodes.size() || !plan.references.empty() || !plan.dependents.empty() ||
        !plan.mentions.empty() || !plan.customised.empty())
        (new DeleteDialog(session, nodes, next, parent))->open();
    else
        session.applyOrReport(deletionLabel(session.space(), nodes), deleting(nodes, Dependents::Keep, next));
}

DeleteDialog::DeleteDialog(Session& session, Nodes nodes, Node next, QWidget* parent)
    : EditDialog(session, deletionLabel(session.space(), nodes), tr("Delete"), parent),
      m_nodes(std::move(nodes)),
      m_next(next),
      m_list(new QTreeWidget),
      m_dependents(new QCheckBox(tr("Delete the &dependents too")))
{
    prepareView(m_list, tr("What the deletion affects"), false);
    m_list->setHeaderHidden(true);
    body()->addWidget(m_list, 1);
    body()->addWidget(m_dependents);
    connect(m_dependents, &QCheckBox::toggled, this, &DeleteDialog::refresh);
    refresh();
}

void DeleteDialog::addGroup(const QString& title, std::size_t count,
                            const std::function<std::pair<Node, QString>(std::size_t)>& entry)
{
    constexpr std::size_t maxListed = 200;
    if (count == 0)
        return;
    auto* group = new QTreeWidgetItem(m_list, {u"%1 (%2)"_s.arg(title).arg(count)});
    QFont bold = font();
    bold.setBold(true);
    group->setFont(0, bold);
    for (std::size_t i = 0; i < std::min(count, maxListed); ++i) {
        const auto [node, text] = entry(i);
        (new QTreeWidgetItem(group, {text}))->setIcon(0, nodeIcon(space(), node));
    }
    if (count > maxListed)
        new QTreeWidgetItem(group, {tr("… and %1 more").arg(count - maxListed)});
    group->setExpanded(true);
}

void DeleteDialog::refresh()
{
    const Deletion plan =
        planDeletion(session().model(), m_nodes, m_dependents->isChecked() ? Dependents::Delete : Dependents::Keep);
    const auto addNodes = [this](const QString& title, const Nodes& nodes) {
        addGroup(title, nodes.size(), [&](std::size_t i) { return std::pair(nodes[i], nodePath(space(), nodes[i])); });
    };
    m_list->clear();
    addNodes(tr("Dependents, which cannot stay as they are"), plan.dependents);
    addGroup(tr("References that still point there and will be removed"), plan.references.size(), [&](std::size_t i) {
        const auto [source, type, target] = plan.references[i];
        return std::pair(source, u"%1 — %2 → %3"_s.arg(nodePath(space(), source), nodeName(space(), type),
                                                       nodeName(space(), target)));
    });
    addNodes(tr("Values that will still name a deleted node"), plan.mentions);
    addNodes(tr("Dependents that stay, since they have changes of their own"), plan.customised);
    addNodes(tr("Will be deleted"), plan.nodes);
    m_dependents->setVisible(m_dependents->isChecked() || !plan.dependents.empty() || !plan.customised.empty());
    validate();
}

Operation DeleteDialog::operation() const
{
    return deleting(m_nodes, m_dependents->isChecked() ? Dependents::Delete : Dependents::Keep, m_next);
}

} // namespace uasmith
