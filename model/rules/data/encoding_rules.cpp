#include "model/operations/data_types.h"
#include "model/operations/delete_nodes.h"
#include "model/rules/data/data_type_support.h"
#include "model/rules/families.h"

namespace uasmith {
namespace {

void checkEncodingPresent(RuleContext& context, Node type, DataTypeKind /*kind*/)
{
    const AddressSpace& space = context.space;
    const auto isStandard = [&space](Node encoding) {
        return space[encoding].browseName.ns == Namespace::Core &&
               (space.nameOf(encoding) == "Default Binary" || space.nameOf(encoding) == "Default XML");
    };
    if (isSubtypeOf(space, type, ua::Structure) && !space[type].isAbstract &&
        std::ranges::none_of(targetsOf(space, type, ua::HasEncoding), isStandard))
        context.report(tr("%1 has neither a Default Binary nor a Default XML encoding.").arg(context.name(type)));
}

Fixes addingEncodings(const FixContext& context)
{
    // They may be there already, but named in the model's own namespace.
    const auto add = [node = context.node](Transaction& transaction) {
        const AddressSpace& space = transaction.space();
        for (const Node encoding : targetsOf(space, node, ua::HasEncoding))
            if (space.isOwn(encoding) && space.nameOf(encoding).starts_with("Default "))
                transaction.set(encoding, Attribute::BrowseName,
                                QualifiedName{Namespace::Core, space[encoding].browseName.text});
        for (const QString& name : {u"Default Binary"_s, u"Default XML"_s})
            if (encodingOf(space, node, name.toStdString()) == Node::None)
                addEncoding(transaction, node, name);
    };
    return {{{FixId("add-encodings"), tr("Add the encodings")}, add, Safety::Safe}};
}

constexpr Rule encodingMissingRule{
    .id = RuleId("encoding-missing"),
    .clause = "Part 3 §5.8.3",
    .finds = "A concrete structure has neither a Default Binary nor a Default XML encoding.",
    .reason = "A value names its type by the id of an encoding, so none can be sent.",
    .remedy = "Every concrete structure needs its encoding Objects.",
    .wrong = "BoxDataType, with no HasEncoding",
    .right = "BoxDataType HasEncoding Default Binary",
    .classes = NodeClasses{NodeClass::DataType},
    .checkNode = onDataTypes<checkEncodingPresent>,
    .fixes = addingEncodings,
};

void checkEncodingsValid(RuleContext& context, Node type, DataTypeKind /*kind*/)
{
    const AddressSpace& space = context.space;
    const Nodes encodings = targetsOf(space, type, ua::HasEncoding);
    if (!encodings.empty() && !isSubtypeOf(space, type, ua::Structure)) {
        context.report(tr("%1 has encodings but is not a structure.").arg(context.name(type)));
        return;
    }
    for (auto encoding = encodings.begin(); encoding != encodings.end(); ++encoding) {
        const auto isNamesake = [&](Node other) { return space[other].browseName == space[*encoding].browseName; };
        const QString fault = !space.exists(*encoding) ? QString()
                              : !isSubtypeOf(space, typeDefinition(space, *encoding), ua::DataTypeEncodingType)
                                  ? tr("is not an Object of DataTypeEncodingType")
                              : sourcesOf(space, *encoding, ua::HasEncoding).size() > 1
                                  ? tr("also serves another DataType")
                              : std::any_of(encodings.begin(), encoding, isNamesake) ? tr("is there twice")
                                                                                     : QString();
        if (!fault.isEmpty())
            context.report(tr("The encoding %1 of %2 %3.").arg(context.name(*encoding), context.name(type), fault),
                           *encoding);
    }
}

Fixes erasingEncodings(const FixContext& context)
{
    if (context.finding.offendingNode != Node::None)
        return {};
    return {{{FixId("delete-encodings"), tr("Delete the encodings")}, [node = context.node](Transaction& transaction) {
                 deleteNodes(transaction, targetsOf(transaction.space(), node, ua::HasEncoding));
             }}};
}

constexpr Rule encodingInvalidRule{
    .id = RuleId("encoding-invalid"),
    .clause = "Part 3 §5.8.3, §7.14",
    .finds = "A DataType that is not a structure has encodings, or an encoding is of the wrong type, shared, or there "
             "twice.",
    .reason = "The id of an encoding must lead to exactly one structure and format.",
    .remedy = "Give each structure its own Objects of DataTypeEncodingType, one for each format.",
    .wrong = "BoxDataType and BagDataType share one Default Binary",
    .right = "Each has a Default Binary of its own",
    .classes = NodeClasses{NodeClass::DataType},
    .checkNode = onDataTypes<checkEncodingsValid>,
    .fixes = erasingEncodings,
};

void checkAbstractEncodings(RuleContext& context, Node type, DataTypeKind /*kind*/)
{
    if (context.space[type].isAbstract && !targetsOf(context.space, type, ua::HasEncoding).empty())
        context.report(tr("%1 is abstract but has encodings.").arg(context.name(type)));
}

constexpr Rule encodingOnAbstractRule{
    .id = RuleId("encoding-on-abstract"),
    .severity = Severity::Warning,
    .clause = "Part 3 §5.8.3",
    .finds = "An abstract DataType has encodings.",
    .reason = "No value can have an abstract type.",
    .remedy = "Remove the encodings.",
    .wrong = "The abstract ShapeDataType HasEncoding Default Binary",
    .right = "Its concrete subtype BoxDataType HasEncoding Default Binary",
    .classes = NodeClasses{NodeClass::DataType},
    .checkNode = onDataTypes<checkAbstractEncodings>,
    .fixes = erasingEncodings,
};

} // namespace

Rules encodingRules()
{
    return {encodingMissingRule, encodingInvalidRule, encodingOnAbstractRule};
}

} // namespace uasmith
