#include "model/check/check.h"
#include "model/rules/common_fixes.h"
#include "model/rules/families.h"

namespace uasmith {
namespace {

void checkIdOfNode(RuleContext& context, Node node)
{
    const AddressSpace& space = context.space;
    for (const Node named : {node, space[node].parent, space[node].dataType})
        if (space.id(named).kind == IdKind::Malformed)
            context.report(tr("%1 has \"%2\" in place of a NodeId or a declared alias.")
                               .arg(context.path(node), toQt(space.identifierText(space.id(named)))),
                           named);
}

void checkIdsOfReference(RuleContext& context, const Reference& reference)
{
    const AddressSpace& space = context.space;
    for (const Node named : {reference.source, reference.type, reference.target})
        if (space.id(named).kind == IdKind::Malformed && !space.exists(named))
            context.report(tr("A reference of %1 has \"%2\" in place of a NodeId or a declared alias.")
                               .arg(context.path(space.isOwn(reference.source) ? reference.source : reference.target),
                                    toQt(space.identifierText(space.id(named)))),
                           named);
}

constexpr Rule nodeidInvalidRule{
    .id = rule_id::nodeidInvalid,
    .harm = Harm::Loading,
    .clause = "Part 6 §F.2",
    .finds = "A NodeId's text is neither valid syntax nor a declared alias.",
    .reason = "No server can tell which node is meant.",
    .remedy = "Write it like ns=1;i=5, or declare the alias.",
    .wrong = R"(NodeId="ns=1;i=Pump")",
    .right = R"(NodeId="ns=1;s=Pump")",
    .field = "NodeId",
    .checkNode = checkIdOfNode,
    .checkReference = checkIdsOfReference,
    .fixes = referenceRemovingFixes,
};

void checkIndexesKnown(RuleContext& context)
{
    const Header& header = context.model.header;
    for (const ReadNote& note : context.model.file().notes) {
        const auto isStillUnknown = [&](Namespace ns) {
            const std::string& uri = context.space.uri(ns);
            return uri.starts_with(undeclaredUriPrefix) && header.indexOf(ns) >= header.listed &&
                   note.message.contains(u' ' + toQt(uri.substr(undeclaredUriPrefix.size())) + u' ');
        };
        if (note.kind == ReadNote::Kind::UnknownNamespaceIndex &&
            std::ranges::any_of(header.namespaces, isStillUnknown))
            context.report(note.message).about(note.message).offset = note.offset;
    }
}

/// Only its author knows the URI, so this lists the stand-in, which the model's settings can then change.
Fixes listingNamespaces(const FixContext& context)
{
    Header header = context.model.header;
    header.listed = header.namespaces.size();
    return {{{FixId("list-namespace"), tr("List it under a made-up URI")},
             [header](Transaction& transaction) { transaction.setHeader(header); }}};
}

constexpr Rule namespaceIndexUnknownRule{
    .id = rule_id::namespaceIndexUnknown,
    .harm = Harm::Loading,
    .clause = "Part 6 §F.2",
    .finds = "A namespace index, in a value too, lies beyond NamespaceUris.",
    .reason = "A server cannot map the index to a namespace of its own.",
    .remedy = "List the namespace's URI, or correct the index.",
    .wrong = R"(NodeId="ns=2;i=5", with one URI in NamespaceUris)",
    .right = R"(NodeId="ns=1;i=5")",
    .checkModel = checkIndexesKnown,
    .fixes = listingNamespaces,
};

} // namespace

Rules nodeIdRules()
{
    return {nodeidInvalidRule, namespaceIndexUnknownRule};
}

} // namespace uasmith
