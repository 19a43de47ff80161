#pragma once

#include "model/signal_lists/vocabulary.h"

namespace uasmith {

/// What a row of a list says about a Variable and the model does not say yet. Each part is there only if it changes.
struct RowChanges {
    std::optional<SignalType> type;
    std::optional<std::optional<Unit>> unit;
    std::optional<std::optional<SignalRange>> range;
    std::optional<std::vector<DataTypeField>> states;
    std::optional<Access> access;
    std::shared_ptr<const DecodedValue> value; ///< A Null value removes it.
    std::optional<LocalizedTexts> description;
    std::optional<LocalizedTexts> displayName;
    std::optional<QString> address;
    std::optional<QString> name;

    /// The titles of the columns that change.
    QStringList titles() const;
};

/// Reads the rows of one list against the Variables that they stand for.
class RowReader {
public:
    RowReader(const Model& model, const SignalList& list, RowNotes& warnings);

    /// `variable` is None for a new one. A cell that cannot be used is a warning, and changes nothing.
    RowChanges changesOf(const TableRow& row, Node variable, const QString& name);
    const Vocabulary& vocabulary() const { return m_vocabulary; }

private:
    /// Null if the list has no such column or the cell says nothing.
    const Cell* cell(ColumnRole role);
    const Cell* cellIn(std::size_t column);
    QString cleanText(const Cell& cell);
    std::optional<QString> numberText(const Cell& cell, const QString& text) const;
    std::optional<double> number(const Cell& cell, const QString& text) const;
    void warn(const QString& message);

    void readScale();
    void readType();
    void readUnit();
    void readRange();
    std::optional<std::optional<SignalRange>> statedRange();
    void readStates();
    void settleKind();
    void readAccess();
    void readValue();
    QString valueLiteral(const Cell& written) const;
    void readTexts(ColumnRole role, const QString& name, std::optional<LocalizedTexts>& change);

    const Model& m_model;
    const SignalList& m_list;
    RowNotes& m_warnings;
    Vocabulary m_vocabulary;
    SignalReader m_reader;
    Codec m_codec;
    std::vector<std::optional<std::size_t>> m_columns; ///< By role.
    std::vector<std::optional<QString>> m_locales;     ///< By column.

    // Of the row that is being read.
    const TableRow* m_row = nullptr;
    Node m_variable = Node::None;
    SignalType m_type;
    bool m_isScaled = false;
    double m_divisor = 1;
    RowChanges m_changes;
};

} // namespace uasmith
