#include "model/rules/families.h"

namespace uasmith {
namespace {

template <ReadNote::Kind Kind>
void reportNotes(Check& check)
{
    for (const ReadNote& note : check.model.file().notes) {
        if (note.kind != Kind)
            continue;
        Finding& finding = check.report(note.message);
        finding.offset = note.offset;
        finding.detail = qHash(note.message);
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
         .checkModel = reportNotes<Kind::NotWellFormed>},
        {.id = "xml-encoding",
         .clause = "XML 1.0 §4.3.3",
         .finds = "The bytes are not in the encoding that the file declares or implies.",
         .reason = "A parser refuses the file, or garbles its letters.",
         .remedy = "Store the file as UTF-8.",
         .checkModel = reportNotes<Kind::Encoding>},
        {.id = "xml-namespace",
         .clause = "Part 6 §F.2",
         .finds = "The root element is missing, or is not in the XML namespace of UANodeSet.xsd.",
         .reason = "A reader that heeds XML namespaces finds no NodeSet in the file.",
         .remedy = "Put the nodes in a UANodeSet element in that namespace.",
         .checkModel = reportNotes<Kind::XmlNamespace>},
        {.id = "xml-unknown-element",
         .severity = Severity::Warning,
         .clause = "Part 6 §F.2",
         .finds = "An element is not one that UANodeSet.xsd allows in its place.",
         .reason = "Servers skip it with all that it holds, or refuse the file.",
         .remedy = "Remove the element, or move it into Extensions.",
         .checkModel = reportNotes<Kind::UnknownElement>},
        {.id = "xml-attribute-malformed",
         .clause = "Part 6 §F.3",
         .finds = "An attribute's text is not of its type, or it is written in the wrong form.",
         .reason = "Servers refuse the file or fall back to a default.",
         .remedy = "Write the attribute as UANodeSet.xsd defines it.",
         .checkModel = reportNotes<Kind::MalformedAttribute>},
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
         .checkModel = reportNotes<Kind::InvalidNodeId>},
        {.id = "namespace-index-unknown",
         .clause = "Part 6 §F.2",
         .finds = "A namespace index lies beyond NamespaceUris.",
         .reason = "A server cannot map the index to a namespace of its own.",
         .remedy = "List the namespace's URI, or correct the index.",
         .checkModel = reportNotes<Kind::UnknownNamespaceIndex>},
    };
}

} // namespace uasmith
