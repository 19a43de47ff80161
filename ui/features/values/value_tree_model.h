#pragma once

#include "model/values/datum_editing.h"
#include "ui/forms/value_access.h"
#include "ui/widgets/cell_table.h"
#include "ui/widgets/lazy_tree_model.h"

class QPlainTextEdit;

namespace uasmith {

struct ValueRow {
    enum class Part : std::uint8_t { DecodedValue, Bit, Locale };

    std::size_t index = 0; ///< Of the item or field, or the number of the bit.
    Part part = Part::DecodedValue;

    std::uint64_t id() const { return index * 4 + std::uint64_t(part); }
};

/// Any value as a tree of its items and fields, driven by its DataType. Each edit of a cell is one undo step.
class ValueTreeModel : public LazyTreeModel<ValueRow>, public EditableCells {
public:
    enum Column : std::uint8_t { Name, Content, Type, ColumnCount };

    explicit ValueTreeModel(const ValueAccess& access);

    void setAccess(const ValueAccess& access);
    const ValueAccess& access() const { return m_access; }
    /// Why a part of the value is kept as XML; empty if none is.
    const QString& undecodedReason() const { return m_undecodedReason; }

    /// These act on the row, or on the array that it is an item of.
    EditResult insert(const QModelIndex& index);
    /// The cell of the item that the last insert() has added; invalid if it has added none.
    QModelIndex insertedCell() const;
    EditResult remove(const QModelIndex& index);
    EditResult paste(const QModelIndex& index, const QString& table);

    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant cellData(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;
    Qt::ItemFlags flags(const QModelIndex& index) const override;
    bool setData(const QModelIndex& index, const QVariant& value, int role) override;
    CellEditor editorFor(const QModelIndex& index) const override;
    EditResult commitCell(const QModelIndex& index, const QVariant& value) override;

protected:
    std::vector<ValueRow> childRows(const Item& parent) const override;

private:
    /// A row's DecodedValue; for a bit or a locale, the DecodedValue that it is a part of. Null while the rows are out
    /// of date.
    struct Place {
        const DecodedValue* decoded = nullptr;
        ValueType valueType;
        const DecodedValue* parent = nullptr;
        std::vector<std::size_t> path;
    };

    Place placeOf(const Item& item) const;
    Node typeAt(const Place& place) const;
    bool takesArray(const Place& place) const;
    QString nameText(const Item& item, const Place& place) const;
    QString contentText(const Item& item, const Place& place, bool isForEditing) const;
    /// If `edit` adds to m_losses, the user is asked first.
    EditResult change(const std::vector<std::size_t>& path, const std::function<void(DecodedValue&)>& edit);
    EditResult insertAt(const QModelIndex& array, std::size_t position);
    void setContent(const ValueRow& row, const Place& place, DecodedValue& decoded, const QVariant& value);
    void read();

    ValueAccess m_access;
    mutable std::optional<Codec> m_codec;
    DecodedValue m_decoded;
    ValueType m_valueType;
    QString m_undecodedReason;
    Losses m_losses;
    QPersistentModelIndex m_grownArray;
    std::size_t m_insertedPosition = 0;
};

/// The tree with its buttons, and the value's XML for those who ask.
class ValueEditor : public CellTable {
public:
    explicit ValueEditor(const ValueAccess& access);
    void setAccess(const ValueAccess& access);

private:
    explicit ValueEditor(ValueTreeModel* model);
    void refresh();

    ValueTreeModel* m_model;
    QPlainTextEdit* m_xml;
    QAction* m_showXml;
    QList<QAction*> m_editTools;
};

} // namespace uasmith
