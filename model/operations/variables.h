#pragma once

#include "model/operations/add_node.h"
#include "model/space/unit.h"
#include "model/values/datum.h"

namespace uasmith {

/// What a Variable stands for, and the standard type for that (Part 8 §5.3).
struct VariableKind {
    std::string_view id;
    QString label;
    Node type;
    Node dataType; ///< None leaves it to the type.
};

const std::vector<VariableKind>& variableKinds();
/// The most specific kind that a VariableType belongs to.
const VariableKind& kindOfVariableType(const AddressSpace& space, Node type);

/// A VariableType itself, or the type definition of any other node.
Node variableTypeOf(const AddressSpace& space, Node node);
bool isDataItem(const AddressSpace& space, Node node);
/// Whether a new Variable of the type must be given them. A type that is not the core's brings its own.
bool needsRangeAndUnit(const AddressSpace& space, Node type);

/// Gives a Variable the kind's type, first making it a DataVariable if it is a Property, and fills its Properties.
void setVariableKind(Transaction& transaction, Node variable, const VariableKind& kind);
/// Gives the Data Access Properties of a Variable that have no value a sensible one to start from.
void fillDataAccess(Transaction& transaction, Node variable);

/// Sets the value of a member that the core names, such as EURange, which is overridden or added first if it is only
/// declared. In a type, an optional member becomes mandatory by that. No value removes an optional member again.
Node setMemberValue(Transaction& transaction, Node owner, const QString& member, const DecodedValue& decoded);
/// findUnit(), with a notice if the text is only taken for a code.
Unit findUnitOrSaySo(Transaction& transaction, const QString& typed);
/// For a Variable of any kind: it becomes a measurement if its type declares no unit.
void setUnit(Transaction& transaction, Node variable, const QString& unit);
/// TrueState and FalseState (false first), EnumStrings or EnumValues, whichever its type declares.
void setStates(Transaction& transaction, Node variable, const std::vector<DataTypeField>& states);

enum class VariableRole : std::uint8_t { Property, DataVariable };

/// Between Property and DataVariable, with the overrides and instances of a declaration.
void convertVariable(Transaction& transaction, Node variable, VariableRole role);

/// Makes a VariableType from what the first Variable has beyond its type, and gives it to all of them.
Node extractVariableType(Transaction& transaction, const Nodes& variables, const QString& name);
QString extractedTypeName(const AddressSpace& space, Node variable);
/// The reverse: its uses get its supertype, and it is deleted.
void dissolveVariableType(Transaction& transaction, Node type);

} // namespace uasmith
