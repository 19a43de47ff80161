#pragma once

#include "model/space/ids.h"

/// Handles of the core nodes that the rules speak of. What these nodes are is read from the core NodeSet.
namespace uasmith::ua {

/// Every address space starts with handles for the core ids below this number, then for those in the list.
inline constexpr std::uint32_t directIds = 128;
inline constexpr std::uint32_t listedIds[] = {
    129,   131,   296,   297,   884,   887,   2041,  2253,  2299,  2307,  2309,  2310,  2311,  2340,
    2365,  2368,  2372,  2373,  2376,  2771,  2782,  2915,  2955,  3065,  7594,  8995,  9006,  9482,
    9623,  9764,  9906,  10060, 10214, 10368, 10637, 11164, 11238, 11508, 11510, 11616, 11715, 12021,
    12029, 12038, 12047, 12057, 12068, 12079, 12171, 12172, 12755, 12756, 13225, 15109, 15112, 15113,
    15317, 15318, 15620, 17497, 17570, 17602, 17603, 17604, 19815, 19819, 19846, 23562};

consteval Node standard(std::uint32_t id)
{
    if (id < directIds)
        return Node(id);
    std::uint32_t position = 0;
    while (listedIds[position] != id) // An unlisted id runs off the end, which does not compile.
        ++position;
    return Node(directIds + position);
}

inline constexpr Node Boolean = standard(1);
inline constexpr Node Byte = standard(3);
inline constexpr Node Int16 = standard(4);
inline constexpr Node Int32 = standard(6);
inline constexpr Node UInt32 = standard(7);
inline constexpr Node Double = standard(11);
inline constexpr Node String = standard(12);
inline constexpr Node DateTime = standard(13);
inline constexpr Node QualifiedName = standard(20);
inline constexpr Node LocalizedText = standard(21);
inline constexpr Node Structure = standard(22);
inline constexpr Node BaseDataType = standard(24);
inline constexpr Node Number = standard(26);
inline constexpr Node Integer = standard(27);
inline constexpr Node UInteger = standard(28);
inline constexpr Node Enumeration = standard(29);
inline constexpr Node References = standard(31);
inline constexpr Node NonHierarchicalReferences = standard(32);
inline constexpr Node HierarchicalReferences = standard(33);
inline constexpr Node HasChild = standard(34);
inline constexpr Node Organizes = standard(35);
inline constexpr Node HasEventSource = standard(36);
inline constexpr Node HasModellingRule = standard(37);
inline constexpr Node HasEncoding = standard(38);
inline constexpr Node HasDescription = standard(39);
inline constexpr Node HasTypeDefinition = standard(40);
inline constexpr Node GeneratesEvent = standard(41);
inline constexpr Node Aggregates = standard(44);
inline constexpr Node HasSubtype = standard(45);
inline constexpr Node HasProperty = standard(46);
inline constexpr Node HasComponent = standard(47);
inline constexpr Node HasNotifier = standard(48);
inline constexpr Node Decimal = standard(50);
inline constexpr Node FromState = standard(51);
inline constexpr Node ToState = standard(52);
inline constexpr Node HasCause = standard(53);
inline constexpr Node HasEffect = standard(54);
inline constexpr Node BaseObjectType = standard(58);
inline constexpr Node FolderType = standard(61);
inline constexpr Node BaseVariableType = standard(62);
inline constexpr Node BaseDataVariableType = standard(63);
inline constexpr Node PropertyType = standard(68);
inline constexpr Node DataTypeDescriptionType = standard(69);
inline constexpr Node DataTypeDictionaryType = standard(72);
inline constexpr Node DataTypeEncodingType = standard(76);
inline constexpr Node ModellingRuleType = standard(77);
inline constexpr Node Mandatory = standard(78);
inline constexpr Node Optional = standard(80);
inline constexpr Node ExposesItsArray = standard(83);
inline constexpr Node RootFolder = standard(84);
inline constexpr Node ObjectsFolder = standard(85);
inline constexpr Node TypesFolder = standard(86);
inline constexpr Node ViewsFolder = standard(87);
inline constexpr Node HasSubStateMachine = standard(117);
inline constexpr Node HasArgumentDescription = standard(129);
inline constexpr Node HasOptionalInputArgumentDescription = standard(131);
inline constexpr Node Argument = standard(296);
inline constexpr Node ArgumentXmlEncoding = standard(297);
inline constexpr Node Range = standard(884);
inline constexpr Node EUInformation = standard(887);
inline constexpr Node BaseEventType = standard(2041);
inline constexpr Node Server = standard(2253);
inline constexpr Node StateMachineType = standard(2299);
inline constexpr Node StateType = standard(2307);
inline constexpr Node InitialStateType = standard(2309);
inline constexpr Node TransitionType = standard(2310);
inline constexpr Node TransitionEventType = standard(2311);
inline constexpr Node AggregateFunctionType = standard(2340);
inline constexpr Node DataItemType = standard(2365);
inline constexpr Node AnalogItemType = standard(2368);
inline constexpr Node DiscreteItemType = standard(2372);
inline constexpr Node TwoStateDiscreteType = standard(2373);
inline constexpr Node MultiStateDiscreteType = standard(2376);
inline constexpr Node FiniteStateMachineType = standard(2771);
inline constexpr Node ConditionType = standard(2782);
inline constexpr Node AlarmConditionType = standard(2915);
inline constexpr Node LimitAlarmType = standard(2955);
inline constexpr Node AlwaysGeneratesEvent = standard(3065);
inline constexpr Node EnumValueType = standard(7594);
inline constexpr Node TwoStateVariableType = standard(8995);
inline constexpr Node HasCondition = standard(9006);
inline constexpr Node ExclusiveLevelAlarmType = standard(9482);
inline constexpr Node ExclusiveRateOfChangeAlarmType = standard(9623);
inline constexpr Node ExclusiveDeviationAlarmType = standard(9764);
inline constexpr Node NonExclusiveLimitAlarmType = standard(9906);
inline constexpr Node NonExclusiveLevelAlarmType = standard(10060);
inline constexpr Node NonExclusiveRateOfChangeAlarmType = standard(10214);
inline constexpr Node NonExclusiveDeviationAlarmType = standard(10368);
inline constexpr Node OffNormalAlarmType = standard(10637);
inline constexpr Node ProcessConditionClassType = standard(11164);
inline constexpr Node MultiStateValueDiscreteType = standard(11238);
inline constexpr Node OptionalPlaceholder = standard(11508);
inline constexpr Node MandatoryPlaceholder = standard(11510);
inline constexpr Node NamespaceMetadataType = standard(11616);
inline constexpr Node ServerNamespaces = standard(11715);
inline constexpr Node ArrayItemType = standard(12021);
inline constexpr Node YArrayItemType = standard(12029);
inline constexpr Node XYArrayItemType = standard(12038);
inline constexpr Node ImageItemType = standard(12047);
inline constexpr Node CubeItemType = standard(12057);
inline constexpr Node AxisInformation = standard(12079);
inline constexpr Node ComplexNumberType = standard(12171);
inline constexpr Node DoubleComplexNumberType = standard(12172);
inline constexpr Node OptionSet = standard(12755);
inline constexpr Node Union = standard(12756);
inline constexpr Node CertificateExpirationAlarmType = standard(13225);
inline constexpr Node ChoiceStateType = standard(15109);
inline constexpr Node HasGuard = standard(15112);
inline constexpr Node GuardVariableType = standard(15113);
inline constexpr Node ElseGuardVariableType = standard(15317);
inline constexpr Node BaseAnalogType = standard(15318);
inline constexpr Node RoleType = standard(15620);
inline constexpr Node AnalogUnitType = standard(17497);
inline constexpr Node AnalogUnitRangeType = standard(17570);
inline constexpr Node BaseInterfaceType = standard(17602);
inline constexpr Node HasInterface = standard(17603);
inline constexpr Node HasAddIn = standard(17604);
inline constexpr Node HasFieldDescription = standard(19815);
inline constexpr Node AllowedSubtype = standard(19819);
inline constexpr Node HasDataTypeRefinement = standard(19846);
inline constexpr Node IsDeprecated = standard(23562);

} // namespace uasmith::ua
