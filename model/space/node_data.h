#pragma once

#include "model/base/shared.h"
#include "model/space/attribute.h"
#include "model/space/string_pool.h"
#include "model/space/value.h"

#include <memory>

namespace uasmith {

/// A range of a file's text.
struct Span {
    std::uint32_t begin = 0;
    std::uint32_t end = 0;

    bool isEmpty() const { return begin == end; }
    std::uint32_t size() const { return end - begin; }
    bool operator==(const Span&) const = default;
};

/// All that a node holds apart from its id and references. It is small and cheap to copy: an edit swaps it whole.
/// What most nodes have is a member. Reach any attribute through get() and set().
struct NodeData {
    NodeClass nodeClass = NodeClass::Missing;
    bool isAbstract : 1 = false;
    bool isRewritten : 1 = false; ///< Saving writes it anew in standard form instead of patching its text.
    bool isReordered : 1 = false; ///< Saving lists its references in their present order, not in that of its text.
    /// The attribute has no default: a node without it takes the Model's, so a stated 0 has a meaning of its own.
    bool statesAccessRestrictions : 1 = false;
    FileId file = FileId::Edited;
    StatedDefaults statedDefaults;
    Span source; ///< Empty for a new node.
    QualifiedName browseName;
    Symbol displayName = Symbol::Empty; ///< Packed by packTexts().
    Symbol description = Symbol::Empty;
    Node parent = Node::None;
    Node dataType = ua::BaseDataType;
    std::int32_t valueRank = rank::scalar;
    Symbol dimensions = Symbol::Empty;
    std::uint32_t accessLevel = 1;
    std::uint32_t userAccessLevel = 1;
    Symbol carriedExtensions = Symbol::Empty; ///< Replaces the XML inside Extensions; a space for none.
    std::uint32_t valueOffset = 0;            ///< Where the unedited Value element starts in the file; 0 for none.
    Shared<XmlValue> editedValue;             ///< Set in place of valueOffset.
    Shared<std::vector<std::pair<Attribute, AttributeValue>>> otherAttributes;

    AttributeValue get(Attribute attribute, const StringPool& strings) const;
    void set(Attribute attribute, AttributeValue value, StringPool& strings);
    /// Null if there is none. Unlike get(), it does not copy the fields.
    const Definition* definition() const;
    void setValue(OptionalXmlValue value);
    bool hasStoredValue() const { return valueOffset != 0 || editedValue; }
    bool operator==(const NodeData&) const = default;
};

/// One text without a locale is packed as itself, so a DisplayName usually shares its BrowseName's Symbol.
Symbol packTexts(const LocalizedTexts& texts, StringPool& strings);
LocalizedTexts unpackTexts(Symbol packed, const StringPool& strings);

} // namespace uasmith
