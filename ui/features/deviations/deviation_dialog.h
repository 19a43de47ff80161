#pragma once

#include "model/query/deviations.h"
#include "ui/forms/edit_dialog.h"

#include <QAbstractTableModel>

namespace uasmith {

/// Each row that can be reset has a check box. Those that `sync` would reset are checked at first.
class DeviationModel : public QAbstractTableModel {
public:
    DeviationModel(const Model& model, Deviations deviations, QObject* parent = nullptr);

    Deviations checkedDeviations() const;
    void checkNone();

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;

private:
    const Model& m_model;
    Deviations m_deviations;
    std::vector<bool> m_isChecked;
};

class DeviationDialog : public EditDialog {
public:
    DeviationDialog(Session& session, Node node, Deviations deviations, QWidget* parent);

protected:
    Operation operation() const override;
    QString undoLabel() const override { return tr("Reset to the type"); }
    QString unfinished() const override;

private:
    DeviationModel* m_rows;
};

} // namespace uasmith
