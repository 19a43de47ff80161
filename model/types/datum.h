#pragma once

#include "model/types/layout.h"
#include "model/xml/model.h"

namespace uasmith {

/// A value understood through its DataTypes: every field is there, under its name and with its type.
struct Datum {
    enum class Kind : std::uint8_t {
        Null, ///< No value, an absent optional field, or a field of a union that is not the chosen one.
        Scalar,
        Array,
        Structure,
        Undecoded ///< An ExtensionObject or a whole value that is kept as its XML.
    };

    Kind kind = Kind::Null;
    /// A built-in type, an enumeration, an option set or a structure. For an array, what its items are declared as.
    Node dataType = Node::None;
    Value xml = {};                ///< Of a scalar, named after its built-in type; or what is undecoded.
    std::vector<Datum> items = {}; ///< Of an array, the last index running fastest; or the fields of a structure.
    Dimensions dimensions = {};    ///< Of a matrix.
    QString fieldName = {};

    bool operator==(const Datum&) const = default;

    const Datum* field(const QString& name) const;
    Datum* field(const QString& name);
};

/// Why a part of a value could not be read as it is declared.
struct ValueFault {
    enum class Kind : std::uint8_t {
        Malformed,
        Structure,
        Unknowable ///< No fault of the value: a binary body, or a type that is not loaded or not defined.
    };
    Kind kind;
    QString reason;
};

/// Turns values into data and back (Part 6 §5.3). Make a new one after DataTypes have changed.
class Codec {
public:
    explicit Codec(const Model& model) : m_model(model), m_space(model.space), m_layouts(model.space) {}

    const Model& model() const { return m_model; }
    const StructureLayout& layoutOf(Node dataType) { return m_layouts.of(dataType); }

    /// It never fails: what it cannot read is kept, and faults() says why.
    Datum decode(const OptionalValue& value, const Slot& slot);
    const std::vector<ValueFault>& faults() const { return m_faults; }
    /// Writes every field that is not optional, in the form and XML namespace that its place needs.
    OptionalValue encode(const Datum& datum);

    /// Zero, empty, or the first choice. `type` settles an abstract DataType.
    Datum defaultFor(const Slot& slot, Node type = Node::None);
    /// The DataType that a Datum in this slot carries; None if the slot takes values of several.
    Node fixedType(const Slot& slot) const;

private:
    friend class Decoder;
    friend class Encoder;

    const Model& m_model;
    const AddressSpace& m_space;
    Layouts m_layouts;
    std::vector<ValueFault> m_faults;
    Nodes m_defaulting;
    std::size_t m_defaultedCount = 0;
};

/// The zero or empty value of a built-in type that has a text form.
Value zeroOf(Builtin builtin);

} // namespace uasmith
