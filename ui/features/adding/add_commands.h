#pragma once

#include "ui/widgets/actions.h"

namespace uasmith {

namespace command {
inline constexpr CommandId addObjectType{"addObjectType"};
inline constexpr CommandId addEventType{"addEventType"};
inline constexpr CommandId addInterfaceType{"addInterfaceType"};
inline constexpr CommandId addMachineType{"addMachineType"};
inline constexpr CommandId addVariableType{"addVariableType"};
inline constexpr CommandId addReferenceType{"addReferenceType"};
inline constexpr CommandId addStructure{"addStructure"};
inline constexpr CommandId addUnion{"addUnion"};
inline constexpr CommandId addEnumeration{"addEnumeration"};
inline constexpr CommandId addOptionSet{"addOptionSet"};
inline constexpr CommandId addSimpleType{"addSimpleType"};
inline constexpr CommandId addView{"addView"};
inline constexpr CommandId addObject{"addObject"};
inline constexpr CommandId addVariable{"addVariable"};
inline constexpr CommandId addProperty{"addProperty"};
inline constexpr CommandId addMethod{"addMethod"};
inline constexpr CommandId addFolder{"addFolder"};
inline constexpr CommandId addAddIn{"addAddIn"};
inline constexpr CommandId addSubtype{"addSubtype"};
inline constexpr CommandId addInstance{"addInstance"};
} // namespace command

Commands addCommands();

} // namespace uasmith
