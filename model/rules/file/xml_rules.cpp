#include "model/rules/families.h"

namespace uasmith {
namespace {

template <ReadNote::Kind... Kinds>
void reportNotes(Check& check)
{
    const auto stillHasIt = [&check](Node node) { return check.space.isOwn(node) && !check.space[node].isRewritten; };
    for (const ReadNote& note : check.model.file().notes) {
        if (((note.kind != Kinds) && ...))
            continue;
        const auto first = std::ranges::find_if(note.nodes, stillHasIt);
        if (note.nodes.empty() ? note.isMendable && check.model.header.mended.contains(note.kind)
                               : first == note.nodes.end())
            continue;
        Finding& finding = check.report(note.nodes.size() > 1
                                            ? note.message + u' ' + tr("It is so in %1 nodes.").arg(note.nodes.size())
                                            : note.message);
        finding.offset = note.nodes.empty() ? note.offset : check.space[*first].source.begin;
        finding.detail = qHash(note.message);
        finding.note = &note;
    }
}

void checkIdOfNode(Check& check, Node node)
{
    const AddressSpace& space = check.space;
    for (const Node named : {node, space[node].parent, space[node].dataType})
        if (space.id(named).kind == IdKind::Malformed)
            check.report(tr("%1 has \"%2\" in place of a NodeId or a declared alias.")
                             .arg(check.path(node), toQt(space.identifierText(space.id(named)))),
                         named);
}

void checkIdsOfReference(Check& check, const Reference& reference)
{
    const AddressSpace& space = check.space;
    for (const Node named : {reference.source, reference.type, reference.target})
        if (space.id(named).kind == IdKind::Malformed && !space.exists(named))
            check.report(tr("A reference of %1 has \"%2\" in place of a NodeId or a declared alias.")
                             .arg(check.path(space.isOwn(reference.source) ? reference.source : reference.target),
                                  toQt(space.identifierText(space.id(named)))),
                         named);
}

void checkIndexesKnown(Check& check)
{
    const Header& header = check.model.header;
    for (const ReadNote& note : check.model.file().notes) {
        const auto isStillUnknown = [&](Namespace ns) {
            const std::string& uri = check.space.uri(ns);
            return uri.starts_with(undeclaredUriPrefix) && header.indexOf(ns) >= header.listed &&
                   note.message.contains(u' ' + toQt(uri.substr(undeclaredUriPrefix.size())) + u' ');
        };
        if (note.kind == ReadNote::Kind::UnknownNamespaceIndex &&
            std::ranges::any_of(header.namespaces, isStillUnknown))
            check.report(note.message).about(Node::None, qHash(note.message)).offset = note.offset;
    }
}

void checkAliasesHonest(Check& check)
{
    const AddressSpace& space = check.space;
    const Layout& layout = check.model.file().layout;
    const auto section = std::ranges::find(layout.sections, "Aliases", &Layout::Section::name);
    QSet<QString> seen;
    for (const auto& [alias, text] : check.model.file().headerText.aliases) {
        const Node target = check.model.file().aliases.at(alias);
        const auto name = space.strings().find(alias);
        const bool isOtherCoreNode = name && space.id(target).ns == Namespace::Core && space.nameOf(target) != alias;
        if (isOtherCoreNode && !check.typesNamed({Namespace::Core, *name}).empty())
            check
                .report(tr("The alias %1 stands for %2, not for the core's type of that name.")
                            .arg(toQt(alias), labelledId(space, target)))
                .offset = section->span.begin;
        else if (seen.contains(toQt(alias)))
            check.report(tr("The alias %1 is declared twice. The first counts.").arg(toQt(alias))).offset =
                section->span.begin;
        seen.insert(toQt(alias));
    }
}

} // namespace

Rules readingRules()
{
    using Kind = ReadNote::Kind;
    return {
        {.id = "xml-not-well-formed",
         .clause = "XML 1.0 §2.1",
         .finds = "The text breaks XML's own syntax, though its meaning is plain.",
         .reason = "A server's XML parser stops at the fault.",
         .remedy = "Correct the text at the place named.",
         .checkModel = reportNotes<Kind::NotWellFormed, Kind::IllegalName>},
        {.id = "xml-entity",
         .clause = "XML 1.0 §4.4",
         .finds = "The file uses an entity that its DOCTYPE declares. UASmith does not expand entities.",
         .reason = "The text is shown and exported with the entity's name in it, and servers mostly refuse a DOCTYPE.",
         .remedy = "Write the entity's text in its place.",
         .checkModel = reportNotes<Kind::Entity>},
        {.id = "xml-encoding",
         .clause = "XML 1.0 §4.3.3",
         .finds = "The bytes are not in the encoding that the file declares or implies.",
         .reason = "A parser refuses the file, or garbles its letters.",
         .remedy = "Store the file as UTF-8.",
         .checkModel = reportNotes<Kind::Encoding, Kind::EncodingLabel>},
        {.id = "xml-namespace",
         .clause = "Part 6 §F.2",
         .finds = "The root element is missing, or is not in the XML namespace of UANodeSet.xsd.",
         .reason = "A reader that heeds XML namespaces finds no NodeSet in the file.",
         .remedy = "Put the nodes in a UANodeSet element in that namespace.",
         .checkModel = reportNotes<Kind::XmlNamespace>},
        {.id = "xml-unknown-element",
         .severity = Severity::Warning,
         .clause = "Part 6 §F.2",
         .finds = "An element is not one that UANodeSet.xsd allows in its place. An export leaves it out.",
         .reason = "Servers skip it with all that it holds, or refuse the file.",
         .remedy = "Remove the element, or move it into Extensions.",
         .checkModel = reportNotes<Kind::UnknownElement>},
        {.id = "xml-attribute-malformed",
         .clause = "Part 6 §F.3",
         .finds = "An attribute's text is not of its type, or it is written in the wrong form.",
         .reason = "Servers refuse the file or fall back to a default.",
         .remedy = "Write the attribute as UANodeSet.xsd defines it.",
         .checkModel = reportNotes<Kind::MalformedAttribute, Kind::NonStandardAttribute>},
        {.id = "xml-attribute-unknown",
         .severity = Severity::Warning,
         .clause = "Part 6 §F.3",
         .finds = "An element has an attribute that UANodeSet.xsd does not give it. An export leaves it out.",
         .reason = "The file fails the schema, and a misspelt attribute has no effect.",
         .remedy = "Correct its name, or move it into Extensions.",
         .checkModel = reportNotes<Kind::UnknownAttribute>},
        {.id = "xml-element-order",
         .severity = Severity::Warning,
         .clause = "Part 6 §F.2, §F.3",
         .finds = "The sections of the file, or the elements of a node, are not in the schema's order.",
         .reason = "The file fails the schema, and a reader that works in one pass misses what comes late.",
         .remedy = "Put them in the order of UANodeSet.xsd.",
         .checkModel = reportNotes<Kind::ElementOrder>},
        {.id = "alias-misleading",
         .severity = Severity::Warning,
         .clause = "Part 6 §F.2",
         .finds = "An alias has the name of a core type but stands for another core node, or is declared twice.",
         .reason = "The declaration counts, so every use of the alias means something else than it says.",
         .remedy = "Correct the alias in the file's text.",
         .checkModel = checkAliasesHonest},
        {.id = "core-uri-listed",
         .severity = Severity::Warning,
         .clause = "Part 6 §F.2",
         .finds = "NamespaceUris lists the core's URI.",
         .reason = "The first entry is index 1, but some readers drop this one and so shift every index.",
         .remedy = "Leave the core out of the table.",
         .checkModel = reportNotes<Kind::CoreUriListed>},
        {.id = "alias-undeclared",
         .severity = Severity::Warning,
         .clause = "Part 6 §F.2",
         .finds = "The name of a core node is used as an alias without being declared.",
         .reason = "No alias is predefined, and several servers refuse the file.",
         .remedy = "Declare it under Aliases.",
         .checkModel = reportNotes<Kind::UndeclaredAlias>},
        {.id = "nodeid-invalid",
         .clause = "Part 6 §F.2",
         .finds = "A NodeId's text is neither valid syntax nor a declared alias.",
         .reason = "No server can tell which node is meant.",
         .remedy = "Write it like ns=1;i=5, or declare the alias.",
         .field = "NodeId",
         .checkNode = checkIdOfNode,
         .checkReference = checkIdsOfReference},
        {.id = "namespace-index-unknown",
         .clause = "Part 6 §F.2",
         .finds = "A namespace index, in a value too, lies beyond NamespaceUris.",
         .reason = "A server cannot map the index to a namespace of its own.",
         .remedy = "List the namespace's URI, or correct the index.",
         .checkModel = checkIndexesKnown},
    };
}

} // namespace uasmith
