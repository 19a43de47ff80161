#pragma once

#include "ui/forms/edit_dialog.h"

class QComboBox;

namespace uasmith {

class NodePicker;

/// Adds a reference from or to a node.
class ReferenceDialog : public EditDialog {
    Q_OBJECT

public:
    ReferenceDialog(Session& session, Node node, Node type, QWidget* parent = nullptr);

protected:
    Operation operation() const override;
    QString unfinished() const override;

private:
    Operation linking(Node type, Node other) const;
    QString refusalReasonForType(Node type) const;
    Nodes otherEnds() const;

    Node m_node;
    QComboBox* m_direction;
    NodePicker* m_type;
    NodePicker* m_other;
};

} // namespace uasmith
