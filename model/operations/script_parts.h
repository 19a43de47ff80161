#pragma once

#include "model/operations/instantiate.h"
#include "model/operations/script_arguments.h"
#include "model/operations/variables.h"

// Groups of keys that several operations share, each with the functions that read them.
namespace uasmith {

Parameters joined(std::initializer_list<Parameters> groups);

Parameters memberParameters();
MemberChoices readChoices(Transaction& transaction, Arguments& arguments);

Parameters argumentParameters();
void writeArgumentLists(Transaction& transaction, Arguments& arguments, Node method);

Parameters dataAccessParameters();
const VariableKind& readKind(Arguments& arguments);
/// All but `kind`.
void writeDataAccess(Transaction& transaction, Arguments& arguments, Node variable);

void writeValue(Transaction& transaction, Node node, const QJsonValue& json);
void writeFields(Transaction& transaction, Arguments& arguments, Node dataType);

} // namespace uasmith
