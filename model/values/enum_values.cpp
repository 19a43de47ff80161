#include "model/values/enum_values.h"

#include "model/types/naming.h"
#include "model/values/core_fields.h"
#include "model/values/scalar.h"

namespace uasmith {

namespace {

template <class Item>
Item& nameOf(Item& state)
{
    return state.items.empty() ? state : state.items[enum_value_field::displayName];
}

/// The old state with its name, best also with its number; or the one with its number, if that has been renamed.
std::optional<std::size_t> originOf(const DataTypeField& state, const std::vector<DataTypeField>& old,
                                    const std::vector<DataTypeField>& all)
{
    auto found = std::ranges::find_if(
        old, [&](const DataTypeField& each) { return each.name == state.name && each.value == state.value; });
    if (found == old.end())
        found = std::ranges::find(old, state.name, &DataTypeField::name);
    if (found == old.end())
        found = std::ranges::find_if(old, [&](const DataTypeField& each) {
            return each.value == state.value && std::ranges::find(all, each.name, &DataTypeField::name) == all.end();
        });
    return found == old.end() ? std::nullopt : std::optional(std::size_t(found - old.begin()));
}

} // namespace

std::vector<DataTypeField> enumValuesIn(const DecodedValue& list)
{
    std::vector<DataTypeField> states;
    if (list.kind != DecodedValue::Kind::Array)
        return states;
    for (const DecodedValue& item : list.items) {
        if (item.kind == DecodedValue::Kind::Scalar) {
            states.push_back({.name = localizedTextOf(item.xml).text, .value = std::ssize(states)});
        } else if (item.kind == DecodedValue::Kind::Structure && item.items.size() >= 3) {
            states.push_back(
                {.name = localizedTextOf(item.items[enum_value_field::displayName].xml).text,
                 .value = parseNumber<std::int64_t>(item.items[enum_value_field::value].xml.text).value_or(0)});
            if (const LocalizedText description = localizedTextOf(item.items[enum_value_field::description].xml);
                !description.text.isEmpty())
                states.back().description = {description};
        }
    }
    return states;
}

DecodedValue enumValueList(Codec& codec, Node itemType, const std::vector<DataTypeField>& states,
                           const DecodedValue& old)
{
    const std::vector<DataTypeField> oldStates = enumValuesIn(old);
    DecodedValue list = codec.defaultFor({itemType, 1});
    for (const DataTypeField& state : states) {
        const std::optional<std::size_t> origin = originOf(state, oldStates, states);
        const DataTypeField* same = origin && oldStates.size() == old.items.size() ? &oldStates[*origin] : nullptr;
        const bool isKnown =
            same && old.items[*origin].kind ==
                        (itemType == ua::LocalizedText ? DecodedValue::Kind::Scalar : DecodedValue::Kind::Structure);
        DecodedValue item = isKnown ? old.items[*origin] : codec.defaultFor({itemType});
        if (!isKnown || same->name != state.name)
            nameOf(item).xml = localizedTextValue(
                {same ? localizedTextOf(nameOf(old.items[*origin]).xml).locale : QString(), state.name});
        if (item.items.empty()) {
            if (state.value > maxListedNumber)
                throw Error(tr("The number %1 of %2 is too high for a list of names, which ends at %3.")
                                .arg(QString::number(state.value), state.name, QString::number(maxListedNumber)));
            const auto index = static_cast<std::size_t>(std::max<std::int64_t>(state.value, 0));
            list.items.resize(std::max(list.items.size(), index + 1), codec.defaultFor({itemType}));
            list.items[index] = std::move(item);
            continue;
        }
        item.items[enum_value_field::value].xml.text = std::to_string(state.value);
        if (!isKnown || same->description.size() != state.description.size() ||
            (!state.description.empty() && same->description[0].text != state.description[0].text))
            item.items[enum_value_field::description].xml =
                localizedTextValue(state.description.empty() ? LocalizedText() : state.description[0]);
        list.items.push_back(std::move(item));
    }
    return list;
}

bool countsUpFromZero(const std::vector<DataTypeField>& states)
{
    std::int64_t expected = 0;
    return std::ranges::all_of(states, [&expected](const DataTypeField& state) { return state.value == expected++; });
}

DataTypeField nextEnumValue(const std::vector<DataTypeField>& states, const QString& name)
{
    const std::int64_t highest = states.empty() ? -1 : std::ranges::max(states, {}, &DataTypeField::value).value;
    return {.name = freeFieldName(states, name),
            .value = highest == INT32_MAX || highest == INT64_MAX ? 0 : highest + 1};
}

} // namespace uasmith
