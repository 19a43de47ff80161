#pragma once

#include "model/nodeset/value_memo.h"

namespace uasmith {

/// A hash of two numbers. It is never 0, and can be the key of a NumberMap.
constexpr std::uint64_t hashOfPair(std::uint64_t first, std::uint64_t second)
{
    constexpr std::uint64_t goldenRatio = 0x9E3779B97F4A7C15;
    std::uint64_t hash = (first * goldenRatio + second + 1) * goldenRatio;
    hash = (hash ^ hash >> 32U) * goldenRatio;
    return hash >> 1U | 1U;
}

/// Equal for literals that convert to the same DataTypes. A number counts by the types that can hold it, and a whole
/// one below `exactBelow` by itself, since an enumeration may have it. Other text counts by where its letters, digits
/// and signs stand.
std::uint64_t literalKindOf(std::string_view literal, double exactBelow);

/// Tells what the rules can see of an instance apart from its name and its children: its class, attributes, references
/// and value. It is valid for one state of the model.
class TraitReader {
public:
    explicit TraitReader(const Model& model) : m_model(model), m_space(model.space) {}

    std::uint64_t traitOf(Node instance);

private:
    std::uint64_t kindOfEnd(Node node) const;
    std::uint64_t kindOfLinks(Node node) const;
    std::uint64_t kindOfAttributes(const NodeData& data) const;
    std::uint64_t kindOfStoredValue(const NodeData& data);
    std::uint64_t kindOfValue(const XmlValue& value, double exactBelow) const;

    const Model& m_model;
    const AddressSpace& m_space;
    ValueMemo<std::uint64_t> m_values;
};

} // namespace uasmith
