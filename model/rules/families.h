#pragma once

#include "model/check/check.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"

namespace uasmith {

Rules readingRules();
Rules identityRules();
Rules referenceRules();
Rules endpointRules();
Rules typeRules();
Rules variableRules();
Rules valueRules();
Rules memberRules();
Rules interfaceRules();
Rules methodRules();
Rules modelRules();
Rules dataTypeRules();
Rules dataAccessRules();
Rules stateMachineRules();
Rules nameRules();

} // namespace uasmith
