#pragma once

#include "model/signal_lists/import_plan.h"

#include <QAbstractItemModel>

namespace uasmith {

/// The tree that an import would make or update.
class PlanModel : public QAbstractItemModel {
public:
    enum Column : std::uint8_t { Name, Effect, DataType, Unit, Range, Access, Address, Description, ColumnCount };

    PlanModel(const Model& model, QObject* parent) : QAbstractItemModel(parent), m_model(model), m_reader(model) {}

    void setPlan(std::shared_ptr<const ImportPlan> plan);
    /// Invalid if that row of the list is no signal.
    QModelIndex indexOfListRow(int row) const;

    QModelIndex index(int row, int column, const QModelIndex& parent = {}) const override;
    QModelIndex parent(const QModelIndex& index) const override;
    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

private:
    QModelIndex indexOf(std::size_t node) const { return createIndex(m_positions[node], 0, node); }
    QString cellText(const PlannedNode& node, int column) const;
    QIcon iconOf(const PlannedNode& node) const;

    const Model& m_model;
    mutable SignalReader m_reader;
    std::shared_ptr<const ImportPlan> m_plan;
    std::vector<std::vector<std::size_t>> m_children;
    std::vector<int> m_positions; ///< Of each node among its siblings.
};

} // namespace uasmith
