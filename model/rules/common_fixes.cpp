#include "model/rules/common_fixes.h"
#include "model/operations/add_node.h"
#include "model/operations/delete_nodes.h"
#include "model/operations/relink.h"
#include "model/operations/set_attribute.h"
#include "model/operations/variables.h"
#include "model/query/search.h"
#include "model/types/conventions.h"

namespace uasmith {
namespace {

constexpr std::size_t mostChoices = 15;

Fix retypingFix(const Fault& fault, Node type, bool isSafe = false)
{
    return {tr("Use %1").arg(fault.name(type)),
            [node = fault.node, type](Transaction& transaction) { setTypeDefinition(transaction, node, type); },
            isSafe};
}

Fix ruleFix(const Fault& fault, Node rule)
{
    return {rule == Node::None ? tr("Remove the ModellingRule") : tr("Make it %1").arg(fault.name(rule)),
            [node = fault.node, rule](Transaction& transaction) { setModellingRule(transaction, node, rule); }};
}

Fix linkingFix(QString label, const Reference& reference, bool isSafe)
{
    return {std::move(label), [reference](Transaction& transaction) { addReference(transaction, reference); }, isSafe};
}

Fixes unlinking(const Fault& fault)
{
    if (!fault.finding.reference)
        return {};
    return {{tr("Remove the reference"), [reference = *fault.finding.reference](Transaction& transaction) {
                 removeReference(transaction, reference);
             }}};
}

Fixes renaming(const Fault& fault, const QString& name, std::optional<Namespace> ns = {})
{
    const Node node = fault.node;
    const Namespace space = ns.value_or(fault.space[node].browseName.ns);
    return {{ns ? tr("Put the name in %1").arg(namespaceLabel(fault.space, space)) : tr("Rename to %1").arg(name),
             [=](Transaction& transaction) {
                 setAttribute(transaction, node, Attribute::BrowseName, transaction.name(space, name));
             }}};
}

Fixes addingMember(const Fault& fault)
{
    return {safeFix(tr("Add %1").arg(fault.name(fault.related)),
                    [node = fault.node, name = qualifiedText(fault.space, fault.space[fault.related].browseName)](
                        Transaction& transaction) { addMembers(transaction, node, {{name}}); })};
}

Fixes fillingPlaceholder(const Fault& fault)
{
    const QString name =
        freeName(fault.space, fault.node, numberedName(fault.name(fault.related).remove(u'<').remove(u'>'), 0));
    return {{tr("Add %1").arg(name),
             [node = fault.node, name, member = qualifiedText(fault.space, fault.space[fault.related].browseName)](
                 Transaction& transaction) { addMembers(transaction, node, {{member, name}}); }}};
}

Fixes choosingConcreteType(const Fault& fault)
{
    Fixes fixes;
    for (const Node type : withSubtypes(fault.space, fault.finding.culprit))
        if (!fault.space[type].isAbstract && fixes.size() < mostChoices)
            fixes.push_back(retypingFix(fault, type));
    return fixes;
}

Fixes settlingTypeDefinition(const Fault& fault)
{
    Fixes fixes;
    for (const Node type : targetsOf(fault.space, fault.node, ua::HasTypeDefinition))
        fixes.push_back(retypingFix(fault, type));
    if (!fixes.empty())
        return fixes;
    const Nodes declarations = Inheritance(fault.space).declarationsOf(fault.node);
    Node type = declarations.empty() ? Node::None : typeDefinition(fault.space, declarations[0]);
    if (type == Node::None && fault.space.classOf(fault.node) == NodeClass::Object)
        type =
            sourcesOf(fault.space, fault.node, ua::HasEncoding).empty() ? ua::BaseObjectType : ua::DataTypeEncodingType;
    else if (type == Node::None)
        type = isProperty(fault.space, fault.node) ? ua::PropertyType : ua::BaseDataVariableType;
    return {retypingFix(fault, type, true)};
}

Fixes settlingSupertype(const Fault& fault)
{
    Nodes candidates = sourcesOf(fault.space, fault.node, ua::HasSubtype);
    const std::map<NodeClass, Nodes> usual{
        {NodeClass::ObjectType, {ua::BaseObjectType}},
        {NodeClass::VariableType, {ua::BaseDataVariableType}},
        {NodeClass::DataType, {ua::Structure, ua::Enumeration}},
        {NodeClass::ReferenceType, {ua::NonHierarchicalReferences, ua::HierarchicalReferences}}};
    Fixes fixes;
    for (const Node base : candidates.empty() ? usual.at(fault.space.classOf(fault.node)) : candidates)
        fixes.push_back(
            {tr("Derive from %1").arg(fault.name(base)),
             [node = fault.node, base](Transaction& transaction) { setSupertype(transaction, node, base); }});
    return fixes;
}

Fixes settlingVariableKind(const Fault& fault)
{
    const Node node = fault.node;
    const Node type = fault.finding.culprit;
    if (fault.space.classOf(node) != NodeClass::Variable)
        return {{tr("Derive from BaseDataVariableType"),
                 [node](Transaction& transaction) { setSupertype(transaction, node, ua::BaseDataVariableType); }}};
    const auto relinking = [node](const QString& label, Node referenceType) {
        return Fix{label, [=](Transaction& transaction) { setParentReference(transaction, node, referenceType); }};
    };
    if (type == Node::None)
        return {};
    if (isProperty(fault.space, node))
        return {retypingFix(fault, ua::PropertyType, type == ua::BaseVariableType),
                relinking(tr("Make it a component"), ua::HasComponent)};
    return {retypingFix(fault, ua::BaseDataVariableType, type == ua::BaseVariableType),
            relinking(tr("Make it a Property"), ua::HasProperty)};
}

Fixes settlingParent(const Fault& fault)
{
    const Node owner = ownerOf(fault.space, fault.node);
    const Node named = fault.space[fault.node].parent;
    if (owner != Node::None)
        return {settingFix(tr("Set ParentNodeId to %1").arg(fault.name(owner)), fault.node, Attribute::ParentNodeId,
                           owner, true)};
    Fixes fixes{settingFix(tr("Remove the ParentNodeId"), fault.node, Attribute::ParentNodeId, Node::None)};
    if (fault.space.exists(named)) {
        const Node type = usualReferenceType(fault.space, named, fault.space.classOf(fault.node),
                                             typeDefinition(fault.space, fault.node) == ua::PropertyType);
        // Where the two are linked in some other way, that may be all that the author meant.
        const auto joinsThem = [named](const Reference& reference) {
            return reference.source == named || reference.target == named;
        };
        const bool isOnlyLink = std::ranges::none_of(fault.space.referencesOf(fault.node), joinsThem);
        fixes.insert(fixes.begin(),
                     linkingFix(tr("Link it below %1").arg(fault.name(named)), {named, type, fault.node}, isOnlyLink));
    }
    return fixes;
}

Fixes givingOwner(const Fault& fault)
{
    const bool isLeaf = typeDefinition(fault.space, fault.node) == ua::PropertyType;
    return {linkingFix(
        (isLeaf ? tr("Make it a Property of %1") : tr("Make it a component of %1")).arg(fault.name(fault.related)),
        {fault.related, isLeaf ? ua::HasProperty : ua::HasComponent, fault.node},
        parentsOf(fault.space, fault.node).size() == 1)};
}

Fixes settlingInverseName(const Fault& fault)
{
    if (fault.finding.detail == 0)
        return {settingFix(tr("Remove the InverseName"), fault.node, Attribute::InverseName, LocalizedTexts())};
    const QString name = usualInverseName(fault.name(fault.node));
    return {settingFix(tr("Name it %1").arg(name), fault.node, Attribute::InverseName, LocalizedTexts{{{}, name}})};
}

Fixes mendingArgumentProperty(const Fault& fault)
{
    if (fault.related == Node::None)
        return {};
    return {{tr("Make it a standard argument list"), [property = fault.related](Transaction& transaction) {
                 convertVariable(transaction, property, true);
                 transaction.set(property, Attribute::BrowseName,
                                 QualifiedName{Namespace::Core, transaction.space()[property].browseName.text});
                 transaction.set(property, Attribute::DataType, ua::Argument);
                 setAttribute(transaction, property, Attribute::ValueRank, std::int64_t(1));
             }}};
}

Fixes removingDanglingReferences(const Fault& fault)
{
    return {{tr("Remove the references"), [missing = fault.finding.culprit](Transaction& transaction) {
                 for (const Reference& reference : transaction.space().referencesOf(missing))
                     if (transaction.space().references().stated(reference).byEditedFile())
                         removeReference(transaction, reference);
             }}};
}

} // namespace

FixTable structureFixes()
{
    return {
        {"mandatory-missing", addingMember},
        {"interface-member-missing", addingMember},
        {"placeholder-unfilled", fillingPlaceholder},
        {"abstract-type-instance", choosingConcreteType},
        {"type-definition-count", settlingTypeDefinition},
        {"supertype-count", settlingSupertype},
        {"variable-kind", settlingVariableKind},
        {"parent-nodeid", settlingParent},
        {"member-without-owner", givingOwner},
        {"inverse-name", settlingInverseName},
        {"method-arguments", mendingArgumentProperty},
        {"node-unresolved", removingDanglingReferences},
        {"reference-endpoints", unlinking},
        {"reference-type-invalid", unlinking},
        {"hierarchy-loop", unlinking},
        {"nodeid-invalid", unlinking},
        {"reference-duplicate",
         [](const Fault& fault) -> Fixes {
             const Reference implied{fault.finding.reference->source, fault.finding.culprit,
                                     fault.finding.reference->target};
             return {{tr("Remove the %1").arg(fault.name(implied.type)),
                      [implied](Transaction& transaction) { removeReference(transaction, implied); }}};
         }},
        {"property-has-children",
         [](const Fault& fault) -> Fixes {
             return {
                 {tr("Convert to DataVariable"), [node = fault.finding.reference->source](Transaction& transaction) {
                      convertVariable(transaction, node, false);
                  }}};
         }},
        {"member-type-definition", [](const Fault& fault) -> Fixes { return {retypingFix(fault, fault.related)}; }},
        {"member-reference-type",
         [](const Fault& fault) -> Fixes {
             return {{tr("Use %1").arg(fault.name(fault.related)),
                      [node = fault.node, type = fault.related](Transaction& transaction) {
                          setParentReference(transaction, node, type);
                      }}};
         }},
        {"modelling-rule-count",
         [](const Fault& fault) {
             Fixes fixes;
             for (const Node rule : targetsOf(fault.space, fault.node, ua::HasModellingRule))
                 fixes.push_back(ruleFix(fault, rule));
             return fixes;
         }},
        {"modelling-rule-absent",
         [](const Fault& fault) -> Fixes { return {ruleFix(fault, ua::Optional), ruleFix(fault, ua::Mandatory)}; }},
        {"modelling-rule-loosened", [](const Fault& fault) -> Fixes { return {ruleFix(fault, fault.related)}; }},
        {"type-contains-itself", [](const Fault& fault) -> Fixes { return {ruleFix(fault, ua::Optional)}; }},
        {"state-has-modelling-rule", [](const Fault& fault) -> Fixes { return {ruleFix(fault, Node::None)}; }},
        {"default-name-misplaced",
         [](const Fault& fault) {
             return fault.finding.culprit == Node::None ? Fixes{ruleFix(fault, Node::None)} : Fixes();
         }},
        {"interface-invalid",
         [](const Fault& fault) {
             return isType(fault.space.classOf(fault.node))
                        ? Fixes{settingFix(tr("Make it abstract"), fault.node, Attribute::IsAbstract, true)}
                        : Fixes();
         }},
        {"addin-default-name",
         [](const Fault& fault) {
             const Node addIn = fault.finding.reference->target;
             const Fix naming{tr("Make %1 the default name").arg(fault.name(addIn)),
                              [type = fault.finding.culprit, name = fault.space[addIn].browseName](
                                  Transaction& transaction) { provideDefaultName(transaction, type, name); }};
             return fault.space.isOwn(fault.finding.culprit) ? Fixes{naming} : Fixes();
         }},
        {"event-notifier-unset",
         [](const Fault& fault) -> Fixes {
             return {settingFix(tr("Set SubscribeToEvents"), fault.node, Attribute::EventNotifier,
                                fault.space.get<std::int64_t>(fault.node, Attribute::EventNotifier) | 1, true)};
         }},
        {"effect-not-generated",
         [](const Fault& fault) -> Fixes {
             return {linkingFix(tr("Add GeneratesEvent"), {fault.node, ua::GeneratesEvent, fault.related}, true)};
         }},
        {"method-declaration-id",
         [](const Fault& fault) -> Fixes {
             return {settingFix(tr("Correct it"), fault.node, Attribute::MethodDeclarationId, fault.related, true)};
         }},
        {"node-unreachable",
         [](const Fault& fault) -> Fixes {
             const Node folder =
                 fault.space.classOf(fault.node) == NodeClass::View ? ua::ViewsFolder : ua::ObjectsFolder;
             const Node type = usualReferenceType(fault.space, folder, fault.space.classOf(fault.node),
                                                  typeDefinition(fault.space, fault.node) == ua::PropertyType);
             return {linkingFix(tr("Put it below %1").arg(fault.name(folder)), {folder, type, fault.node}, false),
                     {tr("Delete it"),
                      [node = fault.node](Transaction& transaction) { deleteNodes(transaction, {node}); }}};
         }},
        {"nodeid-duplicate",
         [](const Fault& fault) -> Fixes {
             return {{tr("Give it a free id"), [node = fault.node](Transaction& transaction) {
                          transaction.renumber(node, transaction.freeId(transaction.space()[node]));
                      }}};
         }},
        {"browsename-namespace",
         [](const Fault& fault) {
             return renaming(fault, fault.name(fault.node), fault.space[fault.related].browseName.ns);
         }},
        {"type-name-namespace",
         [](const Fault& fault) { return renaming(fault, fault.name(fault.node), fault.space.id(fault.node).ns); }},
        {"name-style",
         [](const Fault& fault) {
             return fault.related == Node::None ? Fixes() : renaming(fault, styledName(fault.name(fault.node)));
         }},
        {"name-suffix", [](const Fault& fault) { return renaming(fault, suffixedName(fault.space, fault.node)); }},
        {"placeholder-name",
         [](const Fault& fault) { return renaming(fault, bracketedName(fault.space, fault.node)); }},
        {"browsename-odd",
         [](const Fault& fault) { return renaming(fault, fault.name(fault.node).trimmed().section(";s="_L1, -1)); }},
        {"symbolic-name-invalid",
         [](const Fault& fault) -> Fixes {
             const QString valid = symbolicName(fault.space.get<QString>(fault.node, Attribute::SymbolicName));
             return {settingFix(tr("Write %1").arg(valid), fault.node, Attribute::SymbolicName, valid, true)};
         }},
    };
}

} // namespace uasmith
