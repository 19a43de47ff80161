#pragma once

#include "model/types/members.h"
#include "ui/forms/cell_blocks.h"
#include "ui/forms/signal_cell.h"
#include "ui/session/session.h"
#include "ui/widgets/cell_table.h"
#include "ui/widgets/lazy_tree_model.h"

namespace uasmith {

struct MemberTableRow : MemberRow {
    std::uint64_t id() const
    {
        return child == Node::None ? name.key() : std::uint64_t(1) << 63 | std::uint64_t(child);
    }
};

/// The members of the current node as a specification's table shows them, with the inherited ones dimmed.
/// Editing one of those first overrides it, or on an instance adds it.
class MembersModel : public LazyTreeModel<MemberTableRow>, public EditableCells, public BlockCells {
    Q_OBJECT

public:
    /// The signal columns follow these.
    enum Column : std::uint8_t {
        Name,
        TypeDefinition,
        DataType,
        Rule,
        Origin,
        ReferenceType,
        Class,
        FirstSignalColumn
    };

    explicit MembersModel(Session& session, QObject* parent = nullptr);

    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant cellData(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

    Qt::ItemFlags flags(const QModelIndex& index) const override;
    CellEditor editorFor(const QModelIndex& index) const override;
    EditResult commitCell(const QModelIndex& index, const QVariant& value) override;

    Cell copiedCell(const QModelIndex& index) const override;
    Operation pasting(const QModelIndex& index, const QString& text) const override;
    Node nodeOfRow(const QModelIndex& index) const override { return rowAt(index).child; }

    void setSignalColumns(const SignalColumns& columns);
    /// Those that an instance may have and does not. The mandatory ones that it lacks are always shown.
    void setShowsAbsent(bool showsAbsent);
    bool mayProvide(const QModelIndex& index) const;
    /// Overrides or adds an inherited member as it is declared.
    EditResult provide(const QModelIndex& index) { return commitCell(index.siblingAtColumn(Class), {}); }

signals:
    void cellEdited(const QModelIndex& index);

protected:
    std::vector<MemberTableRow> childRows(const Item& parent) const override;
    bool hasChildRows(const Item& parent) const override;

private:
    /// Whether the row is a mandatory member that an instance lacks.
    bool isLacking(const Item& parent, const MemberRow& row) const;
    Node nodeInCell(const MemberRow& row, int column) const;
    QString cellText(const MemberRow& row, int column) const;
    Operation changing(const QModelIndex& index, const QVariant& value) const;
    Nodes candidates(const MemberRow& row, int column) const;

    Signal signalAt(const QModelIndex& index) const;
    SignalCell signalCellAt(const QModelIndex& index) const;

    Session& m_session;
    SignalColumns m_signalColumns;
    bool m_showsAbsent = true;
    mutable std::optional<SignalReader> m_reader;
};

} // namespace uasmith
