#include "model/check/check.h"
#include "model/check/fix.h"
#include "model/edit/transaction.h"
#include "model/rules/families.h"

#include <QSet>

namespace uasmith {
namespace {

/// What the reader noted.
struct FromReading {
    const ReadNote* note;
};

template <ReadNote::Kind... Kinds>
void reportNotes(RuleContext& context)
{
    const auto stillHasIt = [&context](Node node) {
        return context.space.isOwn(node) && !context.space[node].isRewritten;
    };
    for (const ReadNote& note : context.model.file().notes) {
        if (((note.kind != Kinds) && ...))
            continue;
        const auto first = std::ranges::find_if(note.nodes, stillHasIt);
        if (note.nodes.empty() ? note.isFixable && context.model.header.fixed.contains(note.kind)
                               : first == note.nodes.end())
            continue;
        Finding& finding = context.report(note.nodes.size() > 1
                                              ? note.message + u' ' + tr("It is so in %1 nodes.").arg(note.nodes.size())
                                              : note.message);
        finding.offset = note.nodes.empty() ? note.offset : context.space[*first].source.begin;
        finding.about(note.message).with(FromReading{&note});
        finding.isCuredByExport = note.isCuredByExport();
    }
}

Fixes fixingText(const FixContext& context, const FixTitle& title, Safety safety)
{
    return {{title,
             [kind = context.payload<FromReading>().note->kind](Transaction& transaction) {
                 Header header = transaction.model().header;
                 header.fixed.insert(kind);
                 transaction.setHeader(std::move(header));
             },
             context.model.file().layout.hasRoot() ? safety : Safety::NeedsChoice}};
}

Fixes correctingText(const FixContext& context)
{
    return context.payload<FromReading>().note->isFixable
               ? fixingText(context, {FixId("correct-text"), tr("Correct the text")}, Safety::NeedsChoice)
               : Fixes();
}

constexpr Rule xmlNotWellFormedRule{
    .id = RuleId("xml-not-well-formed"),
    .harm = Harm::Loading,
    .clause = "XML 1.0 §2.1",
    .finds = "The text breaks XML's own syntax, though its meaning is plain.",
    .reason = "A server's XML parser stops at the fault.",
    .remedy = "Correct the text at the place named.",
    .wrong = "<Description>Pumps & valves</Description>",
    .right = "<Description>Pumps &amp; valves</Description>",
    .checkModel = reportNotes<ReadNote::Kind::NotWellFormed, ReadNote::Kind::IllegalName>,
    .fixes = correctingText,
};

constexpr Rule xmlEntityRule{
    .id = RuleId("xml-entity"),
    .harm = Harm::Loading,
    .clause = "XML 1.0 §4.4",
    .finds = "The file uses an entity that its DOCTYPE declares. UASmith does not expand entities.",
    .reason = "The text is shown and exported with the entity's name in it, and servers mostly refuse a DOCTYPE.",
    .remedy = "Write the entity's text in its place.",
    .wrong = "<Description>&vendor;</Description>",
    .right = "<Description>Acme</Description>",
    .checkModel = reportNotes<ReadNote::Kind::Entity>,
};

Fixes fixXmlEncoding(const FixContext& context)
{
    return fixingText(context, {FixId("store-as-utf8"), tr("Store it as UTF-8")}, Safety::NeedsChoice);
}

constexpr Rule xmlEncodingRule{
    .id = RuleId("xml-encoding"),
    .harm = Harm::Loading,
    .clause = "XML 1.0 §4.3.3",
    .finds = "The bytes are not in the encoding that the file declares or implies.",
    .reason = "A parser refuses the file, or garbles its letters.",
    .remedy = "Store the file as UTF-8.",
    .wrong = R"(encoding="utf-8" in a file stored as Windows-1252)",
    .right = R"(encoding="utf-8" in a file stored as UTF-8)",
    .checkModel = reportNotes<ReadNote::Kind::Encoding, ReadNote::Kind::EncodingLabel>,
    .fixes = fixXmlEncoding,
};

Fixes fixXmlNamespace(const FixContext& context)
{
    return fixingText(context,
                      {FixId("correct-root"), context.model.file().layout.hasRoot()
                                                  ? tr("Use the namespace of UANodeSet.xsd")
                                                  : tr("Put a UANodeSet around the nodes")},
                      Safety::NeedsChoice);
}

constexpr Rule xmlNamespaceRule{
    .id = RuleId("xml-namespace"),
    .harm = Harm::Loading,
    .clause = "Part 6 §F.2",
    .finds = "The root element is missing, or is not in the XML namespace of UANodeSet.xsd.",
    .reason = "A reader that heeds XML namespaces finds no NodeSet in the file.",
    .remedy = "Put the nodes in a UANodeSet element in that namespace.",
    .wrong = "<UANodeSet>",
    .right = R"(<UANodeSet xmlns="http://opcfoundation.org/UA/2011/03/UANodeSet.xsd">)",
    .checkModel = reportNotes<ReadNote::Kind::XmlNamespace>,
    .fixes = fixXmlNamespace,
};

/// What is written anew loses its comments and instructions, and gets the corrections of its syntax errors.
bool survivesRewriting(const NodeSetFile& file, Span span)
{
    const std::string_view text = file.text.view(span);
    return text.find("<!--") == std::string_view::npos && text.find("<?") == std::string_view::npos &&
           file.text.correctionsIn(span).empty();
}

bool sectionsSurviveRewriting(const NodeSetFile& file)
{
    return std::ranges::all_of(file.layout.sections, [&file](const Layout::Section& section) {
        const auto isInSection = [&](const ReadNote& note) {
            return note.isDroppedByRewriting() && note.offset == section.span.begin;
        };
        return survivesRewriting(file, section.span) && std::ranges::none_of(file.notes, isInSection);
    });
}

Fixes rewritingNodes(const FixContext& context)
{
    const ReadNote& note = *context.payload<FromReading>().note;
    if (note.nodes.empty())
        return note.kind == ReadNote::Kind::ElementOrder
                   ? fixingText(context, {FixId("sort-sections"), tr("Sort the sections")},
                                safeIf(sectionsSurviveRewriting(context.model.file())))
                   : Fixes();
    const auto isPlain = [&](Node node) { return survivesRewriting(context.model.file(), context.space[node].source); };
    const auto isAtRisk = [&](const ReadNote& other) {
        return other.isDroppedByRewriting() && std::ranges::find_first_of(other.nodes, note.nodes) != other.nodes.end();
    };
    return {{{FixId("rewrite-nodes"), counted(note.nodes.size(), tr("Write the node in standard form"),
                                              tr("Write the %1 nodes in standard form"))},
             [nodes = note.nodes](Transaction& transaction) {
                 for (const Node node : nodes) {
                     NodeData data = transaction.space()[node];
                     data.isRewritten = true;
                     if (transaction.space().isOwn(node))
                         transaction.update(node, std::move(data));
                 }
             },
             safeIf(std::ranges::all_of(note.nodes, isPlain) &&
                    std::ranges::none_of(context.model.file().notes, isAtRisk))}};
}

constexpr Rule xmlUnknownElementRule{
    .id = RuleId("xml-unknown-element"),
    .severity = Severity::Warning,
    .harm = Harm::Bookkeeping,
    .clause = "Part 6 §F.2",
    .finds = "An element is not one that UANodeSet.xsd allows in its place. An export leaves it out.",
    .reason = "Servers skip it with all that it holds, or refuse the file.",
    .remedy = "Remove the element, or move it into Extensions.",
    .wrong = "<UAObject …><Colour/></UAObject>",
    .right = "<UAObject …><Extensions><Extension><Colour/></Extension></Extensions></UAObject>",
    .checkModel = reportNotes<ReadNote::Kind::UnknownElement>,
    .fixes = rewritingNodes,
};

constexpr Rule xmlAttributeMalformedRule{
    .id = RuleId("xml-attribute-malformed"),
    .harm = Harm::Loading,
    .clause = "Part 6 §F.3",
    .finds = "An attribute's text is not of its type, or it is written in the wrong form.",
    .reason = "Servers refuse the file or fall back to a default.",
    .remedy = "Write the attribute as UANodeSet.xsd defines it.",
    .wrong = R"(EventNotifier="yes")",
    .right = R"(EventNotifier="1")",
    .checkModel = reportNotes<ReadNote::Kind::MalformedAttribute, ReadNote::Kind::NonStandardAttribute>,
    .fixes = rewritingNodes,
};

constexpr Rule xmlAttributeUnknownRule{
    .id = RuleId("xml-attribute-unknown"),
    .severity = Severity::Warning,
    .harm = Harm::Bookkeeping,
    .clause = "Part 6 §F.3",
    .finds = "An element has an attribute that UANodeSet.xsd does not give it. An export leaves it out.",
    .reason = "The file fails the schema, and a misspelt attribute has no effect.",
    .remedy = "Correct its name, or move it into Extensions.",
    .wrong = R"(Accesslevel="3")",
    .right = R"(AccessLevel="3")",
    .checkModel = reportNotes<ReadNote::Kind::UnknownAttribute>,
    .fixes = rewritingNodes,
};

constexpr Rule xmlElementOrderRule{
    .id = RuleId("xml-element-order"),
    .severity = Severity::Warning,
    .harm = Harm::Bookkeeping,
    .clause = "Part 6 §F.2, §F.3",
    .finds = "The sections of the file, or the elements of a node, are not in the schema's order.",
    .reason = "The file fails the schema, and a reader that works in one pass misses what comes late.",
    .remedy = "Put them in the order of UANodeSet.xsd.",
    .wrong = "<References/><Description/>",
    .right = "<Description/><References/>",
    .checkModel = reportNotes<ReadNote::Kind::ElementOrder>,
    .fixes = rewritingNodes,
};

void checkAliasesHonest(RuleContext& context)
{
    const AddressSpace& space = context.space;
    const Layout& layout = context.model.file().layout;
    const auto section = std::ranges::find(layout.sections, "Aliases", &Layout::Section::name);
    QSet<QString> seen;
    for (const auto& [alias, text] : context.model.file().headerText.aliases) {
        const Node target = context.model.file().aliases.at(alias);
        const auto name = space.strings().find(alias);
        const bool isOtherCoreNode = name && space.id(target).ns == Namespace::Core && space.nameOf(target) != alias;
        if (isOtherCoreNode && !context.typesNamed({Namespace::Core, *name}).empty())
            context
                .report(tr("The alias %1 stands for %2, not for the core's type of that name.")
                            .arg(toQt(alias), labelledId(space, target)))
                .offset = section->span.begin;
        else if (seen.contains(toQt(alias)))
            context.report(tr("The alias %1 is declared twice. The first counts.").arg(toQt(alias))).offset =
                section->span.begin;
        seen.insert(toQt(alias));
    }
}

constexpr Rule aliasMisleadingRule{
    .id = RuleId("alias-misleading"),
    .severity = Severity::Warning,
    .clause = "Part 6 §F.2",
    .finds = "An alias has the name of a core type but stands for another core node, or is declared twice.",
    .reason = "The declaration counts, so every use of the alias means something else than it says.",
    .remedy = "Correct the alias in the file's text.",
    .wrong = R"(<Alias Alias="Guid">i=12</Alias>)",
    .right = R"(<Alias Alias="Guid">i=14</Alias>)",
    .checkModel = checkAliasesHonest,
};

Fixes fixCoreUriListed(const FixContext& context)
{
    return context.model.file().countsFromZero
               ? fixingText(context, {FixId("unlist-core"), tr("Take the core out of the table")}, Safety::Safe)
               : Fixes();
}

constexpr Rule coreUriListedRule{
    .id = RuleId("core-uri-listed"),
    .severity = Severity::Warning,
    .harm = Harm::Loading,
    .clause = "Part 6 §F.2",
    .finds = "NamespaceUris lists the core's URI.",
    .reason = "The first entry is index 1, but some readers drop this one and so shift every index.",
    .remedy = "Leave the core out of the table.",
    .wrong = "NamespaceUris: http://opcfoundation.org/UA/, urn:pumps",
    .right = "NamespaceUris: urn:pumps",
    .checkModel = reportNotes<ReadNote::Kind::CoreUriListed>,
    .fixes = fixCoreUriListed,
};

Fixes fixAliasUndeclared(const FixContext& context)
{
    return fixingText(context, {FixId("declare-aliases"), tr("Declare the aliases")}, Safety::Safe);
}

constexpr Rule aliasUndeclaredRule{
    .id = RuleId("alias-undeclared"),
    .severity = Severity::Warning,
    .harm = Harm::Loading,
    .clause = "Part 6 §F.2",
    .finds = "The name of a core node is used as an alias without being declared.",
    .reason = "No alias is predefined, and several servers refuse the file.",
    .remedy = "Declare it under Aliases.",
    .wrong = R"(DataType="Double", with no Aliases)",
    .right = R"(DataType="Double", with <Alias Alias="Double">i=11</Alias>)",
    .checkModel = reportNotes<ReadNote::Kind::UndeclaredAlias>,
    .fixes = fixAliasUndeclared,
};

} // namespace

Rules xmlRules()
{
    return {xmlNotWellFormedRule,    xmlEntityRule,         xmlEncodingRule,
            xmlNamespaceRule,        xmlUnknownElementRule, xmlAttributeMalformedRule,
            xmlAttributeUnknownRule, xmlElementOrderRule,   aliasMisleadingRule,
            coreUriListedRule,       aliasUndeclaredRule};
}

} // namespace uasmith
