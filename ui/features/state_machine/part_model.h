#pragma once

#include "ui/session/session.h"
#include "ui/widgets/cell_table.h"

#include <QAbstractTableModel>

namespace uasmith {

/// The states or the transitions of one machine type.
class PartModel : public QAbstractTableModel, public EditableCells {
public:
    /// `partType` is StateType or TransitionType.
    PartModel(Session& session, Node partType);

    /// Call it also after each edit.
    void showMachine(Node machine);
    Node partAt(const QModelIndex& index) const
    {
        return index.isValid() ? m_parts[std::size_t(index.row())] : Node::None;
    }
    QModelIndex indexOfPart(Node part) const;

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;
    CellEditor editorFor(const QModelIndex& index) const override;
    EditResult commitCell(const QModelIndex& index, const QVariant& value) override;

private:
    enum class Field : std::uint8_t { Name, Number, Kind, SubMachine, From, To, Causes, Effects, Guard, Description };

    Node nodeIn(Node part, Field field) const;
    QString textIn(Node part, Field field) const;
    Operation changing(Node part, Field field, const QVariant& value) const;

    Session& m_session;
    Node m_partType;
    std::vector<Field> m_fields;
    Node m_machine = Node::None;
    Nodes m_parts;
};

/// Those of the machine, then those of its sub-machines' types.
Nodes statesToConnect(const AddressSpace& space, Node machine);

} // namespace uasmith
