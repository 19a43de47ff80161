#pragma once

#include "model/types/builtin.h"

namespace uasmith {

enum class DataTypeKind : std::uint8_t { Simple, Enumeration, OptionSet, Structure, Union };

DataTypeKind kindOfDataType(const AddressSpace& space, Node dataType);

/// A place for a value: a Variable, a field, or an item of an array.
struct Slot {
    Node dataType = ua::BaseDataType;
    std::int32_t valueRank = rank::scalar;
    Dimensions dimensions = {};
    bool allowsSubtypes = true; ///< A structure then comes in an ExtensionObject that names its type.
    bool isOptional = false;

    Slot item() const { return {dataType, rank::scalar, {}, allowsSubtypes}; }
    bool operator==(const Slot&) const = default;
};

Slot slotOf(const AddressSpace& space, Node variable);

/// All fields of a structure, the inherited ones first (Part 6 §F.12).
struct StructureLayout {
    struct Entry {
        QString name;
        std::string element;
        std::string symbolicName;
        Namespace definedIn;
        Slot slot;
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

private:
    const AddressSpace& m_space;
    std::unordered_map<Node, StructureLayout> m_known;
};

/// Whether values of the type are made of fields.
bool hasFields(const AddressSpace& space, Node dataType);

/// A name as an XML element or a schema's type may have it (Part 6 §5.1.13).
std::string xmlName(const QString& name);
std::string xmlTypeName(const AddressSpace& space, Node dataType);

/// `name` is such as `Default XML`.
Node encodingOf(const AddressSpace& space, Node dataType, std::string_view name);

} // namespace uasmith
