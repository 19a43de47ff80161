#include "model/space/attribute.h"

#include "model/base/text.h"

namespace uasmith {
namespace {

std::vector<AttributeInfo> makeAttributeTable()
{
    using A = Attribute;
    using C = NodeClass;
    const std::vector instances{C::Object, C::Variable, C::Method, C::View};
    const std::vector types{C::ObjectType, C::VariableType, C::DataType, C::ReferenceType};
    const std::vector valued{C::Variable, C::VariableType};
    const auto number = [](std::int64_t value) { return AttributeValue(value); };
    const auto words = [](const QString& text) { return text.split(u' '); };

    // Part 3 §8.57-8.60 and §8.56. An empty name is a reserved bit.
    const QStringList access = words(u"CurrentRead CurrentWrite HistoryRead HistoryWrite SemanticChange StatusWrite "
                                     "TimestampWrite  NonatomicRead NonatomicWrite WriteFullArrayOnly NoSubDataTypes "
                                     "NonVolatile Constant"_s);
    const QStringList writable =
        words(u"AccessLevel ArrayDimensions BrowseName ContainsNoLoops DataType Description DisplayName EventNotifier "
              "Executable Historizing InverseName IsAbstract MinimumSamplingInterval NodeClass NodeId Symmetric "
              "UserAccessLevel UserExecutable UserWriteMask ValueRank WriteMask ValueForVariableType "
              "DataTypeDefinition RolePermissions AccessRestrictions AccessLevelEx"_s);
    const QStringList notifier = words(u"SubscribeToEvents  HistoryRead HistoryWrite"_s);
    const QStringList restrictions =
        words(u"SigningRequired EncryptionRequired SessionRequired ApplyRestrictionsToBrowse"_s);

    return {
        {A::BrowseName, "BrowseName", {}, QualifiedName()},
        {A::SymbolicName, "SymbolicName", {}, QString()},
        {A::ParentNodeId, "ParentNodeId", instances, Node::None},
        {A::MethodDeclarationId, "MethodDeclarationId", {C::Method}, Node::None},
        {A::DataType, "DataType", valued, ua::BaseDataType},
        {A::ValueRank, "ValueRank", valued, number(rank::scalar), {}, INT32_MIN, INT32_MAX},
        {A::ArrayDimensions, "ArrayDimensions", valued, Dimensions()},
        {A::AccessLevel, "AccessLevel", {C::Variable}, number(1), access},
        {A::UserAccessLevel, "UserAccessLevel", {C::Variable}, number(1), access},
        {A::MinimumSamplingInterval, "MinimumSamplingInterval", {C::Variable}, 0.0},
        {A::Historizing, "Historizing", {C::Variable}, false},
        {A::IsAbstract, "IsAbstract", types, false},
        {A::Symmetric, "Symmetric", {C::ReferenceType}, false},
        {A::ContainsNoLoops, "ContainsNoLoops", {C::View}, false},
        {A::EventNotifier, "EventNotifier", {C::Object, C::View}, number(0), notifier, 0, UINT8_MAX},
        {A::Executable, "Executable", {C::Method}, true},
        {A::UserExecutable, "UserExecutable", {C::Method}, true},
        {A::WriteMask, "WriteMask", {}, number(0), writable},
        {A::UserWriteMask, "UserWriteMask", {}, number(0), writable},
        {A::AccessRestrictions, "AccessRestrictions", {}, number(0), restrictions, 0, UINT16_MAX},
        {A::HasNoPermissions, "HasNoPermissions", {}, false},
        {A::ReleaseStatus, "ReleaseStatus", {}, u"Released"_s, words(u"Released Draft Deprecated"_s)},
        {A::DesignToolOnly, "DesignToolOnly", instances, false},
        {A::Purpose, "Purpose", {C::DataType}, u"Normal"_s, words(u"Normal ServicesOnly CodeGenerator"_s)},
        {A::DisplayName, "DisplayName", {}, LocalizedTexts()},
        {A::Description, "Description", {}, LocalizedTexts()},
        {A::Category, "Category", {}, QStringList()},
        {A::Documentation, "Documentation", {}, QString()},
        {A::RolePermissions, "RolePermissions", {}, RolePermissions()},
        {A::Translation, "Translation", {C::Variable}, Translations()},
        {A::ArgumentDescription, "ArgumentDescription", {C::Method}, ArgumentDescriptions()},
        {A::Definition, "Definition", {C::DataType}, OptionalDefinition()},
        {A::InverseName, "InverseName", {C::ReferenceType}, LocalizedTexts()},
    };
}

} // namespace

std::span<const AttributeInfo> allAttributes()
{
    static const std::vector<AttributeInfo> table = makeAttributeTable();
    return table;
}

const AttributeInfo& infoOf(Attribute attribute)
{
    return allAttributes()[static_cast<std::size_t>(attribute)];
}

const AttributeInfo* attributeNamed(std::string_view name)
{
    const auto table = allAttributes();
    const auto found = std::ranges::find(table, name, &AttributeInfo::name);
    return found == table.end() ? nullptr : &*found;
}

QStringList permissionNames()
{
    return u"Browse ReadRolePermissions WriteAttribute WriteRolePermissions WriteHistorizing Read Write ReadHistory "
           "InsertHistory ModifyHistory DeleteHistory ReceiveEvents Call AddReference RemoveReference DeleteNode "
           "AddNode"_s.split(u' ');
}

std::optional<Dimensions> parseDimensions(std::string_view text)
{
    Dimensions dimensions;
    if (trimmed(text).empty())
        return dimensions;
    while (true) {
        const std::size_t comma = text.find(',');
        const auto length = parseNumber<std::uint32_t>(trimmed(text.substr(0, comma)));
        if (!length)
            return std::nullopt;
        dimensions.push_back(*length);
        if (comma == std::string_view::npos)
            return dimensions;
        text.remove_prefix(comma + 1);
    }
}

std::string dimensionsText(const Dimensions& dimensions)
{
    std::string text;
    for (const std::uint32_t length : dimensions)
        text += (text.empty() ? "" : ",") + std::to_string(length);
    return text;
}

} // namespace uasmith
