#pragma once

#include "model/operations/add_node.h"
#include "ui/session/session.h"
#include "ui/widgets/actions.h"

namespace uasmith {

/// Carries out the commands that edit nodes, and keeps their actions enabled for what the selection allows.
class NodeCommands : public QObject {
    Q_OBJECT

public:
    NodeCommands(Session& session, const Actions& actions, QWidget* parent);

private:
    /// What a command that adds a node would start from, given the current node.
    NewNode startOf(Command command) const;
    QString objectionTo(Command command) const;
    QString objectionToLink(Node type, Node target) const;
    void updateActions();
    void updateVariableActions();
    Operation converting() const;

    Session& m_session;
    const Actions& m_actions;
    QWidget* m_dialogParent;
};

} // namespace uasmith
