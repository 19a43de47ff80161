#pragma once

#include "ui/forms/edit_dialog.h"

#include <QAbstractTableModel>

namespace uasmith {

/// A row for each right and a column for each role.
class PermissionGridModel : public QAbstractTableModel {
public:
    PermissionGridModel(const AddressSpace& space, RolePermissions permissions, QObject* parent = nullptr);

    const RolePermissions& permissions() const { return m_permissions; }
    /// Gives all rights, or takes all away if the role has them.
    void toggleRole(int column);

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;

private:
    std::uint32_t rightsOf(int column) const;
    void setRights(int column, std::uint32_t rights);

    const AddressSpace& m_space;
    RolePermissions m_permissions;
    Nodes m_roles;
};

/// Edits the RolePermissions of some nodes, or with none the model's default.
class PermissionDialog : public EditDialog {
public:
    PermissionDialog(Session& session, Nodes nodes, QWidget* parent);

protected:
    Operation operation() const override;
    QString consequences(const Document::Outcome& outcome) const override;

private:
    Nodes m_nodes;
    PermissionGridModel* m_grid;
};

} // namespace uasmith
