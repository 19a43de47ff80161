#pragma once

#include "model/base/static_id.h"

namespace uasmith {

/// Users' scripts and ignore lists hold these, so one never changes.
using RuleId = StaticId<struct RuleTag>;

/// The ids that code outside their rule refers to, mostly to refuse an edit before the guard would.
namespace rule_id {
inline constexpr RuleId abstractTypeInstance{"abstract-type-instance"};
inline constexpr RuleId arrayDimensions{"array-dimensions"};
inline constexpr RuleId browsenameDuplicate{"browsename-duplicate"};
inline constexpr RuleId datatypeInvalid{"datatype-invalid"};
inline constexpr RuleId fieldDuplicate{"field-duplicate"};
inline constexpr RuleId hierarchyLoop{"hierarchy-loop"};
inline constexpr RuleId hierarchyTooDeep{"hierarchy-too-deep"};
inline constexpr RuleId mandatoryMissing{"mandatory-missing"};
inline constexpr RuleId memberTypeDefinition{"member-type-definition"};
inline constexpr RuleId namespaceIndexUnknown{"namespace-index-unknown"};
inline constexpr RuleId nodeidDuplicate{"nodeid-duplicate"};
inline constexpr RuleId nodeidInvalid{"nodeid-invalid"};
inline constexpr RuleId optionsetInvalid{"optionset-invalid"};
inline constexpr RuleId propertyHasChildren{"property-has-children"};
inline constexpr RuleId referenceDuplicate{"reference-duplicate"};
inline constexpr RuleId referenceEndpoints{"reference-endpoints"};
inline constexpr RuleId requiredModelUndeclared{"required-model-undeclared"};
inline constexpr RuleId supertypeCount{"supertype-count"};
inline constexpr RuleId typeContainsItself{"type-contains-itself"};
inline constexpr RuleId typeDefinitionCount{"type-definition-count"};
inline constexpr RuleId typeNameDuplicate{"type-name-duplicate"};
inline constexpr RuleId valueType{"value-type"};

// These two only refuse edits, and are not in the catalogue.
inline constexpr RuleId dataLoss{"data-loss"};
inline constexpr RuleId readOnly{"read-only"};
} // namespace rule_id

} // namespace uasmith
