#pragma once

#include "model/space/standard.h"

#include <QStringList>

#include <optional>
#include <span>
#include <variant>

namespace uasmith {

/// What UANodeSet.xsd stores on a node, apart from its NodeId, Value, references and extensions.
/// Those up to Purpose are XML attributes; the rest are elements.
enum class Attribute : std::uint8_t {
    BrowseName,
    SymbolicName,
    ParentNodeId,
    MethodDeclarationId,
    DataType,
    ValueRank,
    ArrayDimensions,
    AccessLevel,
    UserAccessLevel,
    MinimumSamplingInterval,
    Historizing,
    IsAbstract,
    Symmetric,
    ContainsNoLoops,
    EventNotifier,
    Executable,
    UserExecutable,
    WriteMask,
    UserWriteMask,
    AccessRestrictions,
    HasNoPermissions,
    ReleaseStatus,
    DesignToolOnly,
    Purpose,
    DisplayName,
    Description,
    Category,
    Documentation,
    RolePermissions,
    Translation,
    ArgumentDescription,
    Definition,
    InverseName
};

struct LocalizedText {
    QString locale;
    QString text;

    bool operator==(const LocalizedText&) const = default;
};
using LocalizedTexts = std::vector<LocalizedText>;

/// The most items in each dimension; 0 leaves it open.
using Dimensions = std::vector<std::uint32_t>;

struct RolePermission {
    Node role = Node::None;
    std::uint32_t permissions = 0;

    bool operator==(const RolePermission&) const = default;
};
using RolePermissions = std::vector<RolePermission>;

/// An ArgumentDescription, or the texts of one field in a Translation.
struct NamedTexts {
    QString name;
    LocalizedTexts texts;

    bool operator==(const NamedTexts&) const = default;
};
using ArgumentDescriptions = std::vector<NamedTexts>;

/// Translations of one item of a Value: plain texts, or texts for each field of a structure.
struct Translation {
    LocalizedTexts texts;
    std::vector<NamedTexts> fields;

    bool operator==(const Translation&) const = default;
};
using Translations = std::vector<Translation>;

namespace rank {
inline constexpr std::int32_t scalarOrArray = -3;
inline constexpr std::int32_t any = -2;
inline constexpr std::int32_t scalar = -1;
inline constexpr std::int32_t oneOrMore = 0;
} // namespace rank

/// Which attributes the file writes out although they have their default, so that an export does too. That is no
/// difference in meaning, so any two compare as equal.
class StatedDefaults {
public:
    template <class Which>
    bool has(Which attribute) const
    {
        return (m_bits >> unsigned(attribute) & 1U) != 0;
    }
    template <class Which>
    void set(Which attribute, bool isStated)
    {
        m_bits = (m_bits & ~(1U << unsigned(attribute))) | unsigned(isStated) << unsigned(attribute);
    }
    std::uint32_t bits() const { return m_bits; }
    bool operator==(const StatedDefaults& /*other*/) const { return true; }

private:
    std::uint32_t m_bits = 0;
};

/// The XML attributes of a Definition and its Fields that have a default.
enum class FieldAttribute : std::uint8_t {
    DataType,
    ValueRank,
    ArrayDimensions,
    MaxStringLength,
    Value,
    IsOptional,
    AllowSubTypes,
    IsUnion,
    IsOptionSet
};

struct DataTypeField {
    QString name;
    QString symbolicName;
    LocalizedTexts displayName;
    LocalizedTexts description;
    Node dataType = ua::BaseDataType;
    std::int32_t valueRank = rank::scalar;
    Dimensions dimensions;
    std::uint32_t maxStringLength = 0;
    std::int64_t value = -1; ///< A Definition holds only 32 bits of it, an EnumValueType all 64.
    bool isOptional = false;
    bool allowSubTypes = false;
    StatedDefaults statedDefaults = {};

    bool operator==(const DataTypeField&) const = default;
};

struct Definition {
    QualifiedName name;
    QString symbolicName;
    bool isUnion = false;
    bool isOptionSet = false;
    std::vector<DataTypeField> fields;
    std::optional<QualifiedName> baseType = {}; ///< Obsolete, and only kept.
    StatedDefaults statedDefaults = {};

    bool operator==(const Definition&) const = default;
};
using OptionalDefinition = std::optional<Definition>;

using AttributeValue =
    std::variant<bool, std::int64_t, double, QString, QStringList, Node, QualifiedName, LocalizedTexts, Dimensions,
                 RolePermissions, Translations, ArgumentDescriptions, OptionalDefinition>;

struct AttributeInfo {
    Attribute attribute;
    std::string_view name;
    std::vector<NodeClass> classes; ///< Empty for every class.
    AttributeValue fallback;        ///< The schema's default; it also gives the attribute's type.
    QStringList names = {};         ///< The choices of a text, or the bits of a number from bit 0 up.
    std::int64_t minimum = 0;
    std::int64_t maximum = UINT32_MAX;

    bool appliesTo(NodeClass nodeClass) const { return classes.empty() || contains(classes, nodeClass); }
    bool isElement() const { return attribute > Attribute::Purpose; }
};

std::span<const AttributeInfo> allAttributes();
const AttributeInfo& infoOf(Attribute attribute);
const AttributeInfo* attributeNamed(std::string_view name);

/// The bits of RolePermission::permissions (Part 3 §8.55).
QStringList permissionNames();

/// Reads `2,0,3`.
std::optional<Dimensions> parseDimensions(std::string_view text);
std::string dimensionsText(const Dimensions& dimensions);

/// Calls `visit` with each Node and Namespace that the value holds, as references that it may assign to.
template <class Visit>
void forEachLink(AttributeValue& value, const Visit& visit)
{
    if (auto* node = std::get_if<Node>(&value)) {
        visit(*node);
    } else if (auto* name = std::get_if<QualifiedName>(&value)) {
        visit(name->ns);
    } else if (auto* permissions = std::get_if<RolePermissions>(&value)) {
        for (RolePermission& permission : *permissions)
            visit(permission.role);
    } else if (auto* definition = std::get_if<OptionalDefinition>(&value); definition && *definition) {
        visit((*definition)->name.ns);
        if ((*definition)->baseType)
            visit((*definition)->baseType->ns);
        for (DataTypeField& field : (*definition)->fields)
            visit(field.dataType);
    }
}

} // namespace uasmith
