#pragma once

#include "ui/session/session.h"
#include "ui/widgets/cell_table.h"

#include <QAbstractTableModel>

namespace uasmith {

/// The arguments of a Method or the fields of a DataType as an editable table.
class FieldListModel : public QAbstractTableModel, public EditableCells {
public:
    enum Column : std::uint8_t {
        Name,
        Number,
        DataType,
        Rank,
        ArrayDimensions,
        IsOptional,
        AllowSubTypes,
        Description,
        ColumnCount
    };

    struct Content {
        std::vector<DataTypeField> inherited; ///< Shown first, dimmed.
        std::vector<DataTypeField> own;
        std::vector<Column> columns;
        DataTypeField blank = {}; ///< What a new row starts from; its name is numbered.
        bool isEditable = false;
        bool fixesNumbers = false; ///< The number of a row is its position.
    };
    struct Access {
        std::function<Content()> read;
        /// `origins` has, for each field, its former position, or -1 for a new one.
        std::function<void(Transaction&, const std::vector<DataTypeField>&, const std::vector<int>& origins)> write;
        QString undoLabel;
    };

    FieldListModel(Session& session, Access access);

    const Content& content() const { return m_content; }
    /// Rows count the inherited ones.
    EditResult append();
    EditResult remove(int row);
    EditResult move(int row, int step);
    bool isOwn(int row) const { return m_content.isEditable && position(row) >= 0; }

    int rowCount(const QModelIndex& parent = {}) const override;
    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant data(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;
    CellEditor editorFor(const QModelIndex& index) const override;
    EditResult commitCell(const QModelIndex& index, const QVariant& value) override;

private:
    int position(int row) const { return row - static_cast<int>(m_content.inherited.size()); }
    const DataTypeField& fieldAt(int row) const;
    QString cellText(const DataTypeField& field, int column) const;
    /// The own fields in the order of `origins`, after `change` has had its way with them.
    Operation writing(const std::vector<int>& origins,
                      const std::function<void(std::vector<DataTypeField>&)>& change = {}) const;
    Operation changingCell(const QModelIndex& index, const QVariant& value) const;
    std::vector<int> unchangedOrder() const;
    void reload();

    Session& m_session;
    Access m_access;
    Content m_content;
};

/// The table with its buttons to add, remove and reorder.
CellTable* newFieldTable(Session& session, FieldListModel::Access access, const QString& title, const QString& addText);

QWidget* newArgumentsPage(Session& session);
/// The fields, values or bits of the current DataType.
QWidget* newFieldsPage(Session& session);

} // namespace uasmith
