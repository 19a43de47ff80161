#include "model/merge/content_merge.h"

#include "model/merge/three_way.h"

#include <set>

namespace uasmith {
namespace {

template <class Item>
std::optional<Item> mergeContent(const Item& base, const Item& ours, const Item& theirs)
{
    return mergeWhole(base, ours, theirs);
}

std::optional<LocalizedTexts> mergeContent(const LocalizedTexts& base, const LocalizedTexts& ours,
                                           const LocalizedTexts& theirs)
{
    return mergeLists(base, ours, theirs, &LocalizedText::locale, mergeWhole<LocalizedText>);
}

std::optional<RolePermissions> mergeContent(const RolePermissions& base, const RolePermissions& ours,
                                            const RolePermissions& theirs)
{
    return mergeLists(base, ours, theirs, &RolePermission::role, mergeWhole<RolePermission>);
}

std::optional<ArgumentDescriptions> mergeContent(const ArgumentDescriptions& base, const ArgumentDescriptions& ours,
                                                 const ArgumentDescriptions& theirs)
{
    return mergeLists(base, ours, theirs, &NamedTexts::name, mergeWhole<NamedTexts>);
}

std::optional<QStringList> mergeContent(const QStringList& base, const QStringList& ours, const QStringList& theirs)
{
    const auto listOf = [](const QStringList& texts) { return std::vector(texts.begin(), texts.end()); };
    const auto merged = mergeLists(listOf(base), listOf(ours), listOf(theirs), std::identity(), mergeWhole<QString>);
    return merged ? std::optional(QStringList(merged->begin(), merged->end())) : std::nullopt;
}

std::optional<DataTypeField> mergeField(const DataTypeField& base, const DataTypeField& ours,
                                        const DataTypeField& theirs)
{
    using F = DataTypeField;
    return mergeMembers(base, ours, theirs, &F::symbolicName, &F::displayName, &F::description, &F::dataType,
                        &F::valueRank, &F::dimensions, &F::maxStringLength, &F::value, &F::isOptional,
                        &F::allowSubTypes);
}

bool repeatsANumber(const std::vector<DataTypeField>& fields)
{
    std::set<std::int64_t> numbers;
    return std::ranges::any_of(fields, [&numbers](const DataTypeField& field) {
        return field.value != -1 && !numbers.insert(field.value).second;
    });
}

std::optional<OptionalDefinition> mergeContent(const OptionalDefinition& base, const OptionalDefinition& ours,
                                               const OptionalDefinition& theirs)
{
    if (!base || !ours || !theirs)
        return std::nullopt;
    using D = Definition;
    OptionalDefinition merged =
        mergeMembers(*base, *ours, *theirs, &D::name, &D::symbolicName, &D::isUnion, &D::isOptionSet, &D::baseType);
    auto fields = mergeLists(base->fields, ours->fields, theirs->fields, &DataTypeField::name, mergeField);
    if (!merged || !fields || (repeatsANumber(*fields) && !repeatsANumber(ours->fields)))
        return std::nullopt;
    merged->fields = std::move(*fields);
    return std::optional<OptionalDefinition>(std::in_place, std::move(merged));
}

/// The name of an Argument or the number of an EnumValueType; empty for any other item.
std::string identityOf(const XmlValue& item)
{
    const XmlValue* body = item.child("Body");
    if (!body || body->children.size() != 1)
        return {};
    const XmlValue& structure = body->children.front();
    if (structure.name == "Argument")
        return structure.childText("Name");
    return structure.name == "EnumValueType" ? std::string(trimmed(structure.childText("Value"))) : std::string();
}

class ValueMerger {
public:
    explicit ValueMerger(const FactReader& reader) : m_reader(reader) {}

    std::optional<XmlValue> merge(const XmlValue& base, const XmlValue& ours, const XmlValue& theirs) const
    {
        if (isSame(base, theirs) || isSame(ours, theirs))
            return ours;
        if (isSame(base, ours))
            return theirs;
        if (base.name != ours.name || base.name != theirs.name)
            return std::nullopt;
        if (base.name == "EncodingMask")
            return mergeMasks(base, ours, theirs);
        std::optional<XmlValue> merged = mergeMembers(base, ours, theirs, &XmlValue::link, &XmlValue::subtype,
                                                      &XmlValue::attributes, &XmlValue::isNil);
        const bool hasText = !trimmed(ours.text).empty() || !trimmed(theirs.text).empty();
        std::optional<std::vector<XmlValue>> children = mergeChildren(base, ours, theirs);
        if (!merged || hasText || !children || (ours.children.empty() && theirs.children.empty()))
            return std::nullopt;
        merged->children = std::move(*children);
        return merged;
    }

private:
    bool isSame(const XmlValue& left, const XmlValue& right) const
    {
        if (left.name != right.name || left.isNil != right.isNil || left.subtype != right.subtype ||
            left.attributes != right.attributes)
            return false;
        if (left.children.empty() && right.children.empty())
            return m_reader.key(left) == m_reader.key(right) &&
                   (left.text == right.text || (left.name != "Text" && left.name != "Name"));
        return std::ranges::equal(left.children, right.children, [this](const XmlValue& first, const XmlValue& second) {
            return isSame(first, second);
        });
    }

    static std::optional<XmlValue> mergeMasks(const XmlValue& base, XmlValue ours, const XmlValue& theirs)
    {
        const auto bits = [](const XmlValue& mask) {
            return parseNumber<std::uint32_t>(trimmed(mask.text)).value_or(0);
        };
        ours.text = std::to_string(bits(base) ^ ((bits(base) ^ bits(ours)) | (bits(base) ^ bits(theirs))));
        return ours;
    }

    std::optional<std::vector<XmlValue>> mergeChildren(const XmlValue& base, const XmlValue& ours,
                                                       const XmlValue& theirs) const
    {
        const auto mergeItem = [this](const XmlValue& inBase, const XmlValue& inOurs, const XmlValue& inTheirs) {
            return merge(inBase, inOurs, inTheirs);
        };
        const auto same = [this](const XmlValue& left, const XmlValue& right) { return isSame(left, right); };
        const auto all = [&](const auto& test) { return test(base) && test(ours) && test(theirs); };
        if (all([](const XmlValue& list) {
                return std::ranges::none_of(list.children, &std::string::empty, identityOf);
            }))
            return mergeLists(base.children, ours.children, theirs.children, identityOf, mergeItem, same);
        const auto isNoList = [](const XmlValue& part) {
            return !part.name.starts_with("ListOf") &&
                   (part.children.size() < 2 || part.children[0].name != part.children[1].name);
        };
        if (all(isNoList))
            return mergeLists(base.children, ours.children, theirs.children, &XmlValue::name, mergeItem, same);
        return mergeByPosition(base.children, ours.children, theirs.children);
    }

    /// One side may also have appended items. An insertion elsewhere cannot be told from a change of all that follows.
    std::optional<std::vector<XmlValue>> mergeByPosition(const std::vector<XmlValue>& base,
                                                         const std::vector<XmlValue>& ours,
                                                         const std::vector<XmlValue>& theirs) const
    {
        std::vector<XmlValue> merged = ours.size() >= theirs.size() ? ours : theirs;
        if (std::min(ours.size(), theirs.size()) != base.size())
            return std::nullopt;
        for (std::size_t i = 0; i < base.size(); ++i) {
            std::optional<XmlValue> item = merge(base[i], ours[i], theirs[i]);
            if (!item || (merged.size() > base.size() && !isSame(base[i], merged[i])))
                return std::nullopt;
            merged[i] = std::move(*item);
        }
        return merged;
    }

    const FactReader& m_reader;
};

} // namespace

std::optional<AttributeValue> mergeAttributeValues(const AttributeValue& base, const AttributeValue& ours,
                                                   const AttributeValue& theirs)
{
    return std::visit(
        [&]<class Type>(const Type& inBase) -> std::optional<AttributeValue> {
            const std::optional<Type> merged = mergeContent(inBase, std::get<Type>(ours), std::get<Type>(theirs));
            return merged ? std::optional(AttributeValue(std::in_place_type<Type>, *merged)) : std::nullopt;
        },
        base);
}

std::optional<XmlValue> mergeValues(const FactReader& reader, const XmlValue& base, const XmlValue& ours,
                                    const XmlValue& theirs)
{
    return ValueMerger(reader).merge(base, ours, theirs);
}

} // namespace uasmith
