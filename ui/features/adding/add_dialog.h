#pragma once

#include "model/document/addition_check.h"
#include "model/operations/add_node.h"
#include "ui/forms/edit_dialog.h"

class QLineEdit;
class QSpinBox;

namespace uasmith {

class ChoiceBox;
class ChoiceTreeModel;
class NodePicker;

/// Adds a node of one kind. Whatever the user has not chosen follows the other choices.
class AddDialog : public EditDialog {
    Q_OBJECT

public:
    /// `start` has the class and the parent, and perhaps the type.
    AddDialog(Session& session, NewNode start, const QString& what, QWidget* parent = nullptr);

protected:
    Operation operation() const override;
    QString undoLabel() const override;
    QString unfinished() const override;
    QString consequences(const Document::Outcome& outcome) const override;

private:
    using Choose = std::function<void(NewNode&, Node)>;

    void addInstanceRows();
    void addValueRows();
    void addPreview();
    void addVariableRows();

    NodePicker* addPicker(const QString& label, const std::function<Nodes()>& candidates, const Choose& choose);
    void addBox(const QString& label, ChoiceBox* box, const std::function<void(NewNode&, const QVariant&)>& choose);
    void refresh();

    NewNode m_node;
    QLineEdit* m_name;
    QLineEdit* m_description;
    NodePicker* m_parent = nullptr;
    NodePicker* m_type = nullptr;
    NodePicker* m_referenceType = nullptr;
    NodePicker* m_dataType = nullptr;
    ChoiceBox* m_rank = nullptr;
    ChoiceBox* m_rule = nullptr;
    QSpinBox* m_count = nullptr;
    ChoiceTreeModel* m_choices = nullptr;
    QWidget* m_preview = nullptr;
    ChoiceBox* m_kind = nullptr;
    QLineEdit* m_unit = nullptr;
    QWidget* m_range = nullptr;
};

} // namespace uasmith
