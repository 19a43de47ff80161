#pragma once

#include "model/query/signal_rows.h"
#include "model/space/unit.h"
#include "model/values/datum.h"

namespace uasmith {

enum class SignalField : std::uint8_t {
    Path,
    DataType,
    Unit,
    Range,
    Access,
    Value,
    States,
    Description,
    DisplayName,
    NodeId,
    Address
};

struct SignalColumn {
    SignalField field = SignalField::Path;
    /// Of a Description or DisplayName. Nothing stands for the first text, and an empty one for the text without a
    /// locale.
    std::optional<QString> locale = {};

    bool operator==(const SignalColumn&) const = default;
    /// Such as `Description [de]`.
    QString title() const;
    bool isLocalized() const { return field == SignalField::Description || field == SignalField::DisplayName; }
    /// Of a column that is localized.
    Attribute attribute() const
    {
        return field == SignalField::Description ? Attribute::Description : Attribute::DisplayName;
    }
    bool appliesTo(NodeClass nodeClass) const;
};
using SignalColumns = std::vector<SignalColumn>;

/// One for each field.
SignalColumns plainSignalColumns();

struct SignalRange {
    double low = 0;
    double high = 0;

    bool operator==(const SignalRange&) const = default;
    /// `0..300`
    QString text() const;
};

/// A DataType with a ValueRank, as in `Int16[8]`.
struct SignalType {
    Node dataType = ua::BaseDataType;
    std::int32_t valueRank = rank::scalar;
    Dimensions dimensions = {};

    bool operator==(const SignalType&) const = default;
    QString text(const AddressSpace& space) const;
};

SignalType signalTypeOf(const AddressSpace& space, Node variable);

/// CurrentRead and CurrentWrite of an AccessLevel (Part 3 §8.57).
enum class Access : std::uint8_t { None, Read, Write, ReadWrite };

Access accessOf(const AddressSpace& space, Node variable);
/// `R`, `W`, `RW`, or empty.
QString accessText(Access access);

/// `Off; On`, or `1 = Slow; 5 = Fast` if they do not count up from 0.
QString statesText(const std::vector<DataTypeField>& states);

/// The locales of the Descriptions and DisplayNames of the nodes, sorted. An empty one stands for texts without any.
QStringList localesOf(const AddressSpace& space, const Nodes& nodes, Attribute attribute);

/// Reads the cells of signals. Make a new one after DataTypes have changed.
class SignalReader {
public:
    /// Paths are given from `top` down.
    explicit SignalReader(const Model& model, Node top = Node::None) : m_model(model), m_top(top), m_codec(model) {}

    /// In full; empty if the column does not apply to the node.
    QString text(const Signal& signal, const SignalColumn& column);

    std::optional<Unit> unit(Node variable);
    std::optional<SignalRange> range(Node variable);
    /// Of a two-state Variable, the false one first.
    std::vector<DataTypeField> states(Node variable);
    DecodedValue value(Node variable);
    /// Whether its cell holds the whole value, so that it can be typed there.
    bool hasPlainValue(Node variable);

private:
    DecodedValue propertyValue(Node variable, std::string_view name);
    QString valueText(Node variable);

    const Model& m_model;
    Node m_top;
    Codec m_codec;
};

/// The text of a Description or DisplayName that a column shows.
QString textInColumn(const LocalizedTexts& texts, const SignalColumn& column);
/// What a table shows for it: its symbol, or failing that its name or code.
QString unitSymbol(const Unit& unit);

} // namespace uasmith
