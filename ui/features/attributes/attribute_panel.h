#pragma once

#include "ui/forms/field.h"

class QFormLayout;
class QLabel;
class QScrollArea;

namespace uasmith {

/// A form with every attribute of the current node. The rarely needed ones are folded away.
class AttributePanel : public QWidget {
    Q_OBJECT

public:
    explicit AttributePanel(Session& session, QWidget* parent = nullptr);

    /// Unfolds the field if need be. Does nothing if the node has no such field.
    void focusField(const QString& label);

signals:
    void valueEditorRequested();

private:
    void rebuild();
    void reload();
    void followInspected();
    /// The edited file's nodes among the inspected ones, if there are several.
    Nodes severalNodes() const;
    void describeSelection();
    void addMainFields(QFormLayout* form, Node node);
    void addAdvancedFields();
    void addField(QFormLayout* form, FormField* field);
    void setAdvancedShown(bool isShown);

    Session& m_session;
    QLabel* m_selectionNote;
    QScrollArea* m_scroll;
    std::vector<FormField*> m_fields;
    Nodes m_several; ///< Empty while the form is about the current node.
    QWidget* m_advanced = nullptr;
    bool m_showsAdvanced = false;
};

} // namespace uasmith
