#pragma once

#include "model/operations/replace_text.h"

#include <QAbstractTableModel>

namespace uasmith {

/// The replacements that a search has found, each with a check box.
class ReplacementModel : public QAbstractTableModel {
public:
    enum Column : std::uint8_t { Place, Part, Before, After, ColumnCount };

    ReplacementModel(const AddressSpace& space, QObject* parent) : QAbstractTableModel(parent), m_space(space) {}

    void setReplacements(std::vector<Replacement> replacements);
    const Replacement& replacement(std::size_t row) const { return m_rows[row].replacement; }
    std::vector<std::size_t> checkedRows() const;
    /// Clears the row's check box, and shows the reason.
    void setRefused(std::size_t row, const QString& reason);

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;

private:
    struct Row {
        Replacement replacement;
        bool isChecked = true;
        QString refusal = {};
    };

    QString cellText(const Replacement& replacement, int column) const;

    const AddressSpace& m_space;
    std::vector<Row> m_rows;
};

} // namespace uasmith
