#pragma once

#include "ui/forms/field.h"

#include <QScrollArea>

class QFormLayout;

namespace uasmith {

/// What a Variable stands for, and the Properties of Part 8 that say more about it.
class DataAccessPage : public QScrollArea {
    Q_OBJECT

public:
    explicit DataAccessPage(Session& session);

    /// Whether the node is of the DataItemType family.

private:
    void rebuild();
    void reload();
    void addKindRow(QFormLayout* form, Node node);
    void addPropertyRow(QFormLayout* form, Node node, const std::string& name);

    Session& m_session;
    std::vector<FormField*> m_fields;
    Node m_builtForType = Node::None;
};

} // namespace uasmith
