#include "model/check/check.h"
#include "model/operations/set_attribute.h"
#include "model/operations/variables.h"
#include "model/rules/common_fixes.h"
#include "model/rules/families.h"
#include "model/types/hierarchy.h"
#include "model/values/arguments.h"

namespace uasmith {
namespace {

constexpr ArgumentList bothLists[] = {ArgumentList::Input, ArgumentList::Output};

struct FaultyArgumentList {
    Node property;
};

void checkArgumentProperties(RuleContext& context, Node method)
{
    const AddressSpace& space = context.space;

    for (const Node child : childrenOf(space, method)) {
        if (space.nameOf(child) != "InputArguments" && space.nameOf(child) != "OutputArguments")
            continue;
        const QString fault = space[child].browseName.ns != Namespace::Core ? tr("is not named in the core's namespace")
                              : !isProperty(space, child)                   ? tr("is not a Property")
                              : space[child].dataType != ua::Argument       ? tr("does not have the DataType Argument")
                              : space[child].valueRank != 1                 ? tr("is not an array of one dimension")
                                                                            : QString();
        if (!fault.isEmpty())
            context.report(tr("%1 %2.").arg(context.path(child), fault), child).with(FaultyArgumentList{child});
    }
    QStringList names;
    for (const ArgumentList list : bothLists) {
        for (const Argument& argument : argumentsOf(context.model, method, list)) {
            if (names.count(argument.name) == 1)
                context.report(tr("%1 has two arguments named %2.").arg(context.path(method), argument.name))
                    .about(argument.name);
            names.append(argument.name);
        }
    }
}

Fixes fixingArgumentProperty(const FixContext& context)
{
    if (!context.has<FaultyArgumentList>())
        return {};
    return {{{FixId("standardise-arguments"), tr("Make it a standard argument list")},
             [property = context.payload<FaultyArgumentList>().property](Transaction& transaction) {
                 convertVariable(transaction, property, VariableRole::Property);
                 transaction.set(property, Attribute::BrowseName,
                                 QualifiedName{Namespace::Core, transaction.space()[property].browseName.text});
                 transaction.set(property, Attribute::DataType, ua::Argument);
                 setAttribute(transaction, property, Attribute::ValueRank, std::int64_t(1));
             }}};
}

constexpr Rule methodArgumentsRule{
    .id = RuleId("method-arguments"),
    .clause = "Part 3 §5.7.1",
    .finds = "InputArguments or OutputArguments is not an array Property of Argument named in the core's namespace, or "
             "two arguments of a Method share a name.",
    .reason = "Clients cannot find or tell apart the arguments, and so cannot call the Method.",
    .remedy = "Edit the arguments in the Method's table, each under its own name.",
    .wrong = R"(BrowseName="1:InputArguments")",
    .right = R"(BrowseName="InputArguments")",
    .classes = NodeClasses{NodeClass::Method},
    .checkNode = checkArgumentProperties,
    .fixes = fixingArgumentProperty,
};

bool isOptionalInput(const AddressSpace& space, Node method, const Argument& argument)
{
    return std::ranges::any_of(targetsOf(space, method, ua::HasOptionalInputArgumentDescription),
                               [&](Node description) { return toQt(space.nameOf(description)) == argument.name; });
}

void checkArgumentDescriptions(RuleContext& context, Node method)
{
    const AddressSpace& space = context.space;

    for (const Reference& reference : childReferences(space, method)) {
        if (!isSubtypeOf(space, reference.type, ua::HasArgumentDescription) || !space.exists(reference.target))
            continue;
        const auto describes = [&](ArgumentList list) {
            return std::ranges::any_of(argumentsOf(context.model, method, list), [&](const Argument& argument) {
                return argument.name == toQt(space.nameOf(reference.target)) &&
                       argument.dataType == space[reference.target].dataType;
            });
        };
        if (std::ranges::none_of(bothLists, describes))
            context.report(
                tr("%1 describes an argument, but none has its name and DataType.").arg(context.path(reference.target)),
                reference.target);
        else if (holdsDeclarations(space, method) && modellingRule(space, reference.target) != ua::Mandatory)
            context.report(tr("%1 describes an argument but is not Mandatory.").arg(context.path(reference.target)),
                           reference.target);
    }
    if (targetsOf(space, method, ua::HasOptionalInputArgumentDescription).empty())
        return;
    const MethodArguments inputs = argumentsOf(context.model, method, ArgumentList::Input);
    if (!std::ranges::is_partitioned(
            inputs, [&](const Argument& argument) { return !isOptionalInput(space, method, argument); }))
        context.report(tr("%1 has an optional input before one that is required.").arg(context.path(method)));
}

constexpr Rule argumentDescriptionRule{
    .id = RuleId("argument-description"),
    .clause = "Part 3 §5.7.1, §5.7.2, §5.7.3",
    .finds = "A Variable that describes an argument matches none by name and DataType, or is not Mandatory in a type; "
             "or optional inputs are not last.",
    .reason = "Clients pair descriptions with arguments by name, and leave out only trailing ones.",
    .remedy = "Give it the argument's name and DataType, and put optional inputs last.",
    .wrong = "Start(Speed) HasArgumentDescription Pace",
    .right = "Start(Speed) HasArgumentDescription Speed",
    .classes = NodeClasses{NodeClass::Method},
    .checkNode = checkArgumentDescriptions,
};

QString signatureFault(RuleContext& context, Node method, Node declaration, ArgumentList list)
{
    const AddressSpace& space = context.space;
    // A Property that is absent is inherited, or is reported as a missing member.
    const Node property = findStandardChild(space, method, propertyName(list));
    if (!space[property].hasStoredValue())
        return {};
    const MethodArguments own = argumentsOf(context.model, method, list);
    const MethodArguments declared = argumentsOf(context.model, declaration, list);
    if (!space[findStandardChild(space, declaration, propertyName(list))].hasStoredValue() &&
        declaration != context.declarations().back())
        return {};
    if (own.size() < declared.size())
        return tr("lacks the argument %1").arg(declared[own.size()].name);
    for (std::size_t i = 0; i < own.size(); ++i) {
        if (i >= declared.size()) {
            if (list == ArgumentList::Output || !isOptionalInput(space, method, own[i]))
                return tr("adds the argument %1").arg(own[i].name);
        } else if (own[i].dataType != declared[i].dataType && hasCompleteSupertypeChain(space, own[i].dataType) &&
                   space.exists(declared[i].dataType) &&
                   !(space[declared[i].dataType].isAbstract &&
                     isSubtypeOf(space, own[i].dataType, declared[i].dataType))) {
            return tr("gives %1 the DataType %2 in place of %3")
                .arg(own[i].name, context.name(own[i].dataType), context.name(declared[i].dataType));
        } else if (!rankNarrows(own[i].valueRank, declared[i].valueRank)) {
            return tr("gives %1 the ValueRank \"%2\" in place of \"%3\"")
                .arg(own[i].name, rankName(own[i].valueRank), rankName(declared[i].valueRank));
        }
    }
    return {};
}

void checkSignature(RuleContext& context, Node method)
{
    const AddressSpace& space = context.space;

    for (const Node declaration : context.declarations()) {
        if (space.classOf(declaration) != NodeClass::Method || isPlaceholderRule(modellingRule(space, declaration)))
            continue;
        for (const ArgumentList list : bothLists) {
            if (const QString fault = signatureFault(context, method, declaration, list); !fault.isEmpty()) {
                context.report(tr("Against its declaration %1, %2 %3.")
                                   .arg(context.path(declaration), context.path(method), fault));
                return;
            }
        }
    }
}

constexpr Rule methodSignatureRule{
    .id = RuleId("method-signature"),
    .clause = "Part 3 §6.3.3.3",
    .finds = "A Method drops, adds or retypes an argument of its declaration.",
    .reason = "A call written for the type would fail.",
    .remedy = "Change the arguments where the Method is first declared.",
    .wrong = "PumpType has Start(Speed: Double); Pump1 has Start(Speed: String)",
    .right = "Both have Start(Speed: Double)",
    .classes = NodeClasses{NodeClass::Method},
    .checkNode = checkSignature,
};

struct DeclaredMethod {
    Node method;
};

void checkDeclarationId(RuleContext& context, Node method)
{
    const AddressSpace& space = context.space;
    const Node given = space.get<Node>(method, Attribute::MethodDeclarationId);
    if (given == Node::None || given == method || context.model.isOfMissingModel(given))
        return;
    const Node owner = ownerOf(space, method);
    const Node expected = methodDeclaration(space, owner, space[method].browseName);
    // Tools also name an older version of the same Method, which serves a server just as well.
    const bool isSameMethod =
        space.classOf(given) == NodeClass::Method && space[given].browseName == space[method].browseName;
    if (given == expected || (expected == Node::None && isSameMethod) ||
        (isSameMethod && contains(context.declarations(), given)))
        return;
    if (expected != Node::None)
        context
            .report(tr("The MethodDeclarationId of %1 is %2, but its type declares it as %3.")
                        .arg(context.path(method), context.path(given), context.path(expected)),
                    given)
            .with(DeclaredMethod{expected});
    else if (space.classOf(given) != NodeClass::Method)
        context
            .report(tr("The MethodDeclarationId of %1 is %2, which is not a Method.")
                        .arg(context.path(method), context.path(given)),
                    given)
            .with(DeclaredMethod{Node::None});
}

Fixes fixMethodDeclarationId(const FixContext& context)
{
    return {settingFix({FixId("set-method-declaration"), tr("Correct it")}, context.node,
                       Attribute::MethodDeclarationId, context.payload<DeclaredMethod>().method, Safety::Safe)};
}

constexpr Rule methodDeclarationIdRule{
    .id = RuleId("method-declaration-id"),
    .harm = Harm::Bookkeeping,
    .clause = "Part 6 §F.9",
    .finds = "MethodDeclarationId does not name the Method of the same name in the owning Object's type.",
    .reason = "Servers use it to route calls that name the type's Method.",
    .remedy = "Name that Method, or leave the attribute out.",
    .wrong = "The MethodDeclarationId of Pump1/Start is PumpType/Stop",
    .right = "The MethodDeclarationId of Pump1/Start is PumpType/Start",
    .field = "MethodDeclarationId",
    .classes = NodeClasses{NodeClass::Method},
    .checkNode = checkDeclarationId,
    .fixes = fixMethodDeclarationId,
};

} // namespace

Rules methodRules()
{
    return {methodArgumentsRule, argumentDescriptionRule, methodSignatureRule, methodDeclarationIdRule};
}

} // namespace uasmith
