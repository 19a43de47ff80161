#pragma once

#include "model/check/rule.h"

namespace uasmith {

// Each is defined in the file of its name.
Rules xmlRules();
Rules nodeIdRules();
Rules identityRules();
Rules variableRules();
Rules narrowingRules();
Rules typeRules();
Rules referenceRules();
Rules endpointRules();
Rules valueRules();
Rules dataTypeRules();
Rules enumerationRules();
Rules encodingRules();
Rules dataAccessRules();
Rules variableDesignRules();
Rules interfaceRules();
Rules methodRules();
Rules overrideRules();
Rules memberRules();
Rules stateMachineRules();
Rules alarmRules();
Rules nameRules();
Rules modelRules();
Rules versionRules();
Rules exportRules();

} // namespace uasmith
