#include "model/types/states.h"

#include "model/types/naming.h"
#include "model/types/scalar.h"

namespace uasmith {

std::vector<Field> statesIn(const Datum& list)
{
    std::vector<Field> states;
    for (const Datum& item : list.kind == Datum::Kind::Array ? list.items : std::vector<Datum>()) {
        if (item.kind == Datum::Kind::Scalar) {
            states.push_back(
                {.name = localizedTextOf(item.xml).text, .value = static_cast<std::int32_t>(states.size())});
        } else if (item.items.size() >= 3) {
            states.push_back({.name = localizedTextOf(item.items[1].xml).text,
                              .value = parseNumber<std::int32_t>(item.items[0].xml.text).value_or(-1)});
            if (const LocalizedText description = localizedTextOf(item.items[2].xml); !description.text.isEmpty())
                states.back().description = {description};
        }
    }
    return states;
}

Datum statesDatum(Codec& codec, Node itemType, const std::vector<Field>& states, const Datum& old)
{
    const std::vector<Field> oldStates = statesIn(old);
    Datum list = codec.defaultFor({itemType, 1});
    for (const Field& state : states) {
        const auto same = std::ranges::find(oldStates, state.name, &Field::name);
        const bool isKnown = same != oldStates.end() && oldStates.size() == old.items.size();
        Datum item =
            isKnown ? old.items[static_cast<std::size_t>(same - oldStates.begin())] : codec.defaultFor({itemType});
        if (!isKnown)
            (item.items.empty() ? item : item.items[1]).xml = localizedTextValue({{}, state.name});
        if (item.items.empty()) {
            const auto index = static_cast<std::size_t>(std::max(state.value, 0));
            list.items.resize(std::max(list.items.size(), index + 1), codec.defaultFor({itemType}));
            list.items[index] = std::move(item);
            continue;
        }
        item.items[0].xml.text = std::to_string(state.value);
        if (!isKnown || same->description.size() != state.description.size() ||
            (!state.description.empty() && same->description[0].text != state.description[0].text))
            item.items[2].xml = localizedTextValue(state.description.empty() ? LocalizedText() : state.description[0]);
        list.items.push_back(std::move(item));
    }
    return list;
}

bool countsUpFromZero(const std::vector<Field>& states)
{
    std::int32_t expected = 0;
    return std::ranges::all_of(states, [&expected](const Field& state) { return state.value == expected++; });
}

Field nextState(const std::vector<Field>& states, const QString& name)
{
    const std::int32_t highest = states.empty() ? -1 : std::ranges::max(states, {}, &Field::value).value;
    return {.name = freeFieldName(states, name), .value = highest == INT32_MAX ? 0 : highest + 1};
}

} // namespace uasmith
