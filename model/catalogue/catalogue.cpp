#include "model/formats/servers/targets.h"
#include "model/formats/servers/verdict.h"
#include "model/rules/families.h"

namespace uasmith {

const Rules& allRules()
{
    // A refusal leads with the first broken rule, so the more telling families come first.
    static const Rules rules = [] {
        Rules all;
        for (const auto family :
             {xmlRules,         nodeIdRules,    identityRules,   variableRules,       narrowingRules,
              typeRules,        referenceRules, endpointRules,   valueRules,          dataTypeRules,
              enumerationRules, encodingRules,  dataAccessRules, variableDesignRules, interfaceRules,
              methodRules,      overrideRules,  memberRules,     stateMachineRules,   alarmRules,
              nameRules,        modelRules,     versionRules,    exportRules,         obstacleRules})
            std::ranges::copy(family(), std::back_inserter(all));
        for (const Target& target : targets())
            std::ranges::copy(target.rules, std::back_inserter(all));
        return all;
    }();
    return rules;
}

} // namespace uasmith
