#include "model/rules/data/data_type_support.h"

#include "model/rules/common_fixes.h"
#include "model/values/enum_values.h"

namespace uasmith {

std::vector<DataTypeField> enumValuesListedOn(const FixContext& context)
{
    for (const char* name : {"EnumValues", "EnumStrings", "OptionSetValues"}) {
        const Node list = findStandardChild(context.space, context.node, name);
        std::vector<DataTypeField> states =
            enumValuesIn(Codec(context.model).decode(context.model.valueOf(list), valueTypeOf(context.space, list)));
        std::erase_if(states, [](const DataTypeField& state) { return state.name.isEmpty(); });
        if (!states.empty())
            return states;
    }
    return {};
}

Fixes definingFromList(const FixContext& context)
{
    const std::vector<DataTypeField> states = enumValuesListedOn(context);
    if (states.empty())
        return {};
    return {definitionFix(context, {FixId("define-from-names"), tr("Define it from its list of names")}, Safety::Safe,
                          [&](Definition& definition) {
                              definition.isOptionSet = !isEnumeration(context.space, context.node);
                              if (definition.fields.empty())
                                  definition.fields = states;
                          })};
}

} // namespace uasmith
