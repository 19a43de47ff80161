#pragma once

#include "model/nodeset/model.h"
#include "model/types/layout.h"

namespace uasmith {

/// A value understood through its DataTypes: every field is there, under its name and with its type.
struct DecodedValue {
    enum class Kind : std::uint8_t {
        Null, ///< No value, an absent optional field, or a field of a union that is not the chosen one.
        Scalar,
        Array,
        Structure,
        Undecoded ///< A whole value, an ExtensionObject or a field of an unknown type, which is kept as its XML.
    };

    Kind kind = Kind::Null;
    /// A built-in type, an enumeration, an option set or a structure. For an array, what its items are declared as.
    Node dataType = Node::None;
    /// A scalar, named after its built-in type; or what is undecoded. Of the others only whether they are nil, and of a
    /// structure the XML namespace that its body was read in.
    XmlValue xml = {};
    std::vector<DecodedValue> items =
        {};                     ///< Of an array, the last index running fastest; or the fields of a structure.
    Dimensions dimensions = {}; ///< Of a matrix.
    QString fieldName = {};
    bool isWrittenNull = false;    ///< Its element is there and says null, so an optional field counts as present.
    bool isOfRemovedField = false; ///< While a value is fitted to a changed Definition: no field takes this item.

    bool operator==(const DecodedValue&) const = default;

    const DecodedValue* field(const QString& name) const;
    DecodedValue* field(const QString& name);
    bool isAbsent() const { return kind == Kind::Null && !isWrittenNull; }
    /// Whether no part of it is Undecoded.
    bool isWhole() const;
    /// Whether it holds nothing but zeros, empty texts and nulls.
    bool isBlank() const;
};

/// Why a part of a value could not be read as it is declared.
struct ValueFault {
    enum class Kind : std::uint8_t {
        Malformed,
        Structure,
        Spelling,  ///< Its meaning is plain and is what the DecodedValue holds, but XML Schema or Part 6 writes it
                   ///< otherwise.
        Unknowable ///< No fault of the value: a binary body, or a type that is not loaded or not defined.
    };
    Kind kind;
    QString reason;

    bool isError() const { return kind == Kind::Malformed || kind == Kind::Structure; }
};

/// Turns values into data and back (Part 6 §5.3). Make a new one after DataTypes have changed.
class Codec {
public:
    explicit Codec(const Model& model) : m_model(model), m_space(model.space), m_layouts(model.space) {}

    const Model& model() const { return m_model; }
    const StructureLayout& layoutOf(Node dataType) { return m_layouts.of(dataType); }

    const std::string& typeName(Node dataType) { return m_layouts.typeName(dataType); }

    /// It never fails. If an element, attribute or text has no place in the DataType, the value, or the ExtensionObject
    /// around it, is Undecoded, and faults() says why.
    DecodedValue decode(const OptionalXmlValue& value, const ValueType& valueType);
    const std::vector<ValueFault>& faults() const { return m_faults; }
    bool hasErrors() const { return std::ranges::any_of(m_faults, &ValueFault::isError); }
    /// For Model::rolesByDataType.
    static PartRoles rolesByDataType(const Model& model, const XmlValue& value);
    /// Writes every field that is not optional, in the form and XML namespace that its place needs.
    OptionalXmlValue encode(const DecodedValue& decoded);

    /// Zero, empty, or the first choice. `type` settles an abstract DataType.
    DecodedValue defaultFor(const ValueType& valueType, Node type = Node::None);
    /// The DataType that a DecodedValue in this ValueType carries; None if the ValueType takes values of several.
    Node fixedType(const ValueType& valueType) const;

private:
    friend class Decoder;
    friend class Encoder;

    const Model& m_model;
    const AddressSpace& m_space;
    Layouts m_layouts;
    std::vector<ValueFault> m_faults;
    std::map<Namespace, std::string> m_schemaUris;
    Nodes m_defaulting;
    std::size_t m_defaultedCount = 0;
};

/// The zero or empty value of a built-in type that has a text form.
XmlValue zeroOf(Builtin builtin);

} // namespace uasmith
