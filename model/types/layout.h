#pragma once

#include "model/types/builtin.h"

namespace uasmith {

enum class DataTypeKind : std::uint8_t { Simple, Enumeration, OptionSet, Structure, Union };

DataTypeKind kindOfDataType(const AddressSpace& space, Node dataType);

/// A place for a value: a Variable, a field, or an item of an array.
struct ValueType {
    Node dataType = ua::BaseDataType;
    std::int32_t valueRank = rank::scalar;
    Dimensions dimensions = {};
    bool allowsSubtypes = true; ///< A structure then comes in an ExtensionObject that names its type.
    bool isOptional = false;

    ValueType item() const { return {dataType, rank::scalar, {}, allowsSubtypes}; }
    bool operator==(const ValueType&) const = default;
};

ValueType valueTypeOf(const AddressSpace& space, Node variable);

/// All fields of a structure, the inherited ones first (Part 6 §F.12).
struct StructureLayout {
    struct Entry {
        QString name;
        std::string element;      ///< Its XML name, which no other field of the structure has.
        std::string symbolicName; ///< Some tools write this in its place.
        Namespace definedIn;
        ValueType valueType;
        QString description = {};
    };

    std::vector<Entry> fields;
    bool isUnion = false;
    bool hasMask = false;
    bool isKnown = true; ///< False if a supertype or every Definition is missing.
};

/// Remembers the layouts that it has worked out, so make a new one after an edit.
class Layouts {
public:
    explicit Layouts(const AddressSpace& space) : m_space(space) {}

    /// DataValue, DiagnosticInfo and Decimal have one too, though the core gives them no Definition.
    const StructureLayout& of(Node dataType);
    /// The XML name of a DataType, which no other in its namespace has.
    const std::string& typeName(Node dataType);

private:
    void nameTypesOf(Namespace ns);

    const AddressSpace& m_space;
    std::unordered_map<Node, StructureLayout> m_known;
    std::unordered_map<Node, std::string> m_typeNames;
};

/// Whether values of the type are made of fields.
bool hasFields(const AddressSpace& space, Node dataType);

/// How a value of an enumeration is written inside a structure, such as `Running_2` (Part 6 §5.3.3).
std::string enumValueText(const DataTypeField& value);

/// `name` is such as `Default XML`.
Node encodingOf(const AddressSpace& space, Node dataType, std::string_view name);

} // namespace uasmith
