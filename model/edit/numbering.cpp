#include "model/edit/numbering.h"

namespace uasmith {
namespace {

constexpr NumberRange countedNumbers{firstCountedNumber, lastCountedNumber};

/// Of the ids in the own namespace that nodes have or references mention, and the retired ones.
std::optional<std::uint32_t> highestNumberIn(const Model& model, NumberRange range)
{
    const AddressSpace& space = model.space;
    std::optional<std::uint32_t> highest;
    for (std::uint32_t handle = 0; handle < space.handleCount(); ++handle) {
        const NodeId id = space.id(Node(handle));
        if (id.ns == model.ownNamespace && id.kind == IdKind::Numeric && range.contains(id.value) &&
            id.value > highest && (space.exists(Node(handle)) || !space.referencesOf(Node(handle)).empty()))
            highest = id.value;
    }
    for (const std::uint32_t number : model.header.retiredNumbers)
        if (range.contains(number) && number > highest)
            highest = number;
    return highest;
}

NumberRanges withAllNumbers(NumberRanges ranges)
{
    ranges.push_back(countedNumbers);
    return ranges;
}

} // namespace

std::uint32_t firstNumberToTry(const Model& model, const NumberRanges& staticRanges)
{
    if (staticRanges.empty() || isInRanges(staticRanges, model.nextNumber))
        return model.nextNumber;
    for (const NumberRange& range : staticRanges) {
        const std::optional<std::uint32_t> highest = highestNumberIn(model, range);
        if (highest < range.last && range.last > 0)
            return highest ? *highest + 1 : std::max(range.first, 1U);
    }
    return std::max(model.nextNumber, highestNumberIn(model, countedNumbers).value_or(0) + 1);
}

std::set<std::uint32_t> highestNumbersOf(const Model& model)
{
    std::set<std::uint32_t> numbers;
    for (const NumberRange& range : withAllNumbers(staticNumberRanges(model, model.ownNamespace)))
        if (const std::optional<std::uint32_t> highest = highestNumberIn(model, range))
            numbers.insert(*highest);
    return numbers;
}

std::set<std::uint32_t> highestAmong(const std::set<std::uint32_t>& numbers, const NumberRanges& ranges)
{
    std::set<std::uint32_t> highest;
    for (const NumberRange& range : withAllNumbers(ranges))
        if (const auto above = numbers.upper_bound(range.last);
            above != numbers.begin() && range.contains(*std::prev(above)))
            highest.insert(*std::prev(above));
    return highest;
}

} // namespace uasmith
