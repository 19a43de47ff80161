#pragma once

#include "ui/forms/edit_dialog.h"

class QCheckBox;
class QTreeWidget;

namespace uasmith {

/// Says what else a deletion takes with it and what still points there, before it is done.
class DeleteDialog : public EditDialog {
    Q_OBJECT

public:
    DeleteDialog(Session& session, Nodes nodes, Node next, QWidget* parent = nullptr);

protected:
    Operation operation() const override;

private:
    void refresh();
    void addGroup(const QString& title, std::size_t count,
                  const std::function<std::pair<Node, QString>(std::size_t)>& entry);

    Nodes m_nodes;
    Node m_next;
    QTreeWidget* m_list;
    QCheckBox* m_dependents;
};

/// Deletes at once if nothing else is affected, and else opens the dialog. `next` is selected afterwards if given.
void deleteWithNotice(Session& session, const Nodes& nodes, QWidget* parent, Node next = Node::None);

} // namespace uasmith
