#pragma once

#include "ui/forms/edit_dialog.h"

namespace uasmith {

class ChoiceTreeModel;
class NodePicker;

/// Adds optional members to a node that exists, or fills its placeholders.
class MembersDialog : public EditDialog {
    Q_OBJECT

public:
    MembersDialog(Session& session, Node node, QWidget* parent = nullptr);

protected:
    Operation operation() const override;
    QString unfinished() const override;

private:
    Node m_node;
    ChoiceTreeModel* m_choices;
};

/// Applies an Interface to a type or an Object, with those of its optional members that the user ticks.
class InterfaceDialog : public EditDialog {
    Q_OBJECT

public:
    InterfaceDialog(Session& session, Node node, QWidget* parent = nullptr);

protected:
    Operation operation() const override;
    QString unfinished() const override;

private:
    Node m_node;
    NodePicker* m_interface;
    ChoiceTreeModel* m_choices;
};

} // namespace uasmith
