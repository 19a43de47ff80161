#pragma once

#include "ui/widgets/node_popup.h"

#include <QComboBox>

namespace uasmith {

/// Looks like a combo box and opens a searchable list of nodes, also when one starts typing.
class NodePicker : public QComboBox {
    Q_OBJECT

public:
    NodePicker(const Model& model, NodeChoices choices, QWidget* parent = nullptr);

    Node node() const { return m_node; }
    void setNode(Node node);
    void showPopup() override { search({}); }
    void search(const QString& typed);

signals:
    /// By the user, not by setNode().
    void picked(uasmith::Node node);

protected:
    void keyPressEvent(QKeyEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;

private:
    const Model& m_model;
    NodeChoices m_choices;
    Node m_node = Node::None;
};

/// A combo box whose entries are disabled, with the reason as their tooltip, if choosing them would be refused.
class ChoiceBox : public QComboBox {
public:
    explicit ChoiceBox(QWidget* parent = nullptr);

    /// It gets an entry's data.
    void setRefusalReason(std::function<QString(const QVariant&)> refusalReason)
    {
        m_refusalReason = std::move(refusalReason);
    }
    /// Adds an entry under `fallbackLabel` if there is none for the value.
    void setValue(const QVariant& value, const QString& fallbackLabel);
    void showPopup() override;

protected:
    void keyPressEvent(QKeyEvent* event) override;
    void wheelEvent(QWheelEvent* event) override;

private:
    void disableRefused();

    std::function<QString(const QVariant&)> m_refusalReason;
};

ChoiceBox* newRankBox();
ChoiceBox* newRuleBox(const AddressSpace& space);
void showRule(ChoiceBox* box, const AddressSpace& space, Node rule);

} // namespace uasmith
