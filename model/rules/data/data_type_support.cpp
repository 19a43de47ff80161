#include "model/rules/data/data_type_support.h"

#include "model/rules/common_fixes.h"
#include "model/values/enum_values.h"

namespace uasmith {

std::vector<Field> statesListedOn(const Fault& fault)
{
    for (const char* name : {"EnumValues", "EnumStrings", "OptionSetValues"}) {
        const Node list = findStandardChild(fault.space, fault.node, name);
        std::vector<Field> states =
            statesIn(Codec(fault.model).decode(fault.model.valueOf(list), slotOf(fault.space, list)));
        std::erase_if(states, [](const Field& state) { return state.name.isEmpty(); });
        if (!states.empty())
            return states;
    }
    return {};
}

Fixes definingFromList(const Fault& fault)
{
    const std::vector<Field> states = statesListedOn(fault);
    if (states.empty())
        return {};
    return {definitionFix(fault, {FixId("define-from-names"), tr("Define it from its list of names")}, Safety::Safe,
                          [&](Definition& definition) {
                              definition.isOptionSet = !isEnumeration(fault.space, fault.node);
                              if (definition.fields.empty())
                                  definition.fields = states;
                          })};
}

} // namespace uasmith
