#pragma once

#include "model/operations/instantiate.h"
#include "ui/widgets/cell_table.h"
#include "ui/widgets/lazy_tree_model.h"

namespace uasmith {

struct ChoiceRow : MemberRow {
    int fill = -1; ///< Counts the children that fill one placeholder; -1 for the member itself.

    std::uint64_t id() const { return qHashMulti(0, name.key(), fill, std::uint32_t(child)); }
};

/// A preview of the members that a node will get. Ticking an optional one adds it, ticking a placeholder adds a child
/// to name, and the type of each can be narrowed.
class ChoiceTreeModel : public LazyTreeModel<ChoiceRow>, public EditableCells {
    Q_OBJECT

public:
    enum Column : std::uint8_t { Name, Type, Rule, ColumnCount };

    explicit ChoiceTreeModel(const Model& model, QObject* parent = nullptr);

    /// For a node that exists (`top.child`), or a new one of `type`. The choices start afresh if anything differs.
    void setSubject(const MemberRow& top, Node type, bool makesDeclarations);
    const MemberChoices& choices() const { return m_choices; }
    /// By its name in the core. Does nothing if there is no such optional member.
    void tick(std::string_view member);

    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant cellData(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;
    CellEditor editorFor(const QModelIndex& index) const override;
    EditResult commitCell(const QModelIndex& index, const QVariant& value) override;

signals:
    void choicesChanged();
    void needsName(const QModelIndex& index);

protected:
    std::vector<ChoiceRow> childRows(const Item& parent) const override;

private:
    bool isPlaceholder(const ChoiceRow& row) const;
    bool isMandatory(const ChoiceRow& row) const;
    bool isMade(const Item& item) const;
    Node typeOf(const Item& item) const;
    bool needsConcreteType(const Item& item) const;
    /// Null if the user has no wish about it.
    const MemberChoice* choiceOf(const Item& item) const;
    MemberChoice& ensureChoice(const Item& item);
    MemberChoices& siblingChoices(const Item& item);
    void publish();

    const Model& m_model;
    MemberRow m_top;
    Node m_type = Node::None;
    bool m_makesDeclarations = false;
    MemberChoices m_choices;
};

CellView* newChoiceView(const Model& model, ChoiceTreeModel* choices);

} // namespace uasmith
