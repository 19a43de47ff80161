#include "model/dictionaries/schema_entries.h"

#include "model/nodeset/dom.h"
#include "model/nodeset/element.h"
#include "model/nodeset/portable_markup.h"
#include "model/nodeset/splicer.h"
#include "model/nodeset/strict_parser.h"
#include "model/types/xml_names.h"

namespace uasmith {
namespace {

class SchemaText {
public:
    struct Part {
        Span span;
        std::string name;     ///< Of an entry.
        std::string imported; ///< The namespace of an import.
    };

    explicit SchemaText(const QByteArray& bytes) : source({}, bytes)
    {
        Scanner scanner(source);
        Dom dom(source);
        root = scanner.next();
        for (const pugi::xml_attribute attribute : dom.parseTag(root).attributes())
            scope.read(attribute.name(), attribute.value());
        for (Tag tag = scanner.next(); tag.opens(); tag = scanner.next()) {
            const pugi::xml_node element = dom.parseTag(tag);
            const auto either = [element](const char* binary, const char* xml) {
                return std::string(element.attribute(binary).value()) + element.attribute(xml).value();
            };
            const std::string name = either("Name", "name");
            parts.push_back({scanner.skipElement(tag), name.empty() ? name : xmlName(toQt(name)),
                             either("Namespace", "namespace")});
        }
    }

    SourceText source;
    Tag root;
    XmlScope scope;
    std::vector<Part> parts;
};

} // namespace

std::optional<EntryNames> entryNamesOf(const QByteArray& schema)
{
    try {
        if (strictObjection({SourceText({}, schema).view()}))
            return std::nullopt;
        EntryNames names;
        for (const SchemaText::Part& part : SchemaText(schema).parts)
            if (!part.name.empty())
                names.insert(part.name);
        return names;
    } catch (const FileError&) {
        return std::nullopt;
    }
}

QByteArray withEntriesOf(const QByteArray& donor, const EntryNames& names, const QByteArray& schema)
{
    const SchemaText from(donor);
    const SchemaText into(schema);
    if (names.empty())
        return schema;
    if (into.parts.empty())
        return donor;
    const auto carried = [&](const SchemaText::Part& part) {
        return "\n  " + withDeclarations(std::string(from.source.view(part.span)), from.scope, &into.scope);
    };
    const Style style;
    Splicer splicer(into.source.view(), style);
    for (const SchemaText::Part& part : into.parts)
        if (names.contains(part.name))
            splicer.remove(part.span);
    for (const SchemaText::Part& part : from.parts) {
        if (!part.imported.empty() && std::ranges::count(into.parts, part.imported, &SchemaText::Part::imported) == 0) {
            // Imports stand before all entries, but after a leading annotation.
            const auto firstEntry =
                std::ranges::find_if(into.parts, [](const auto& each) { return !each.name.empty(); });
            const std::uint32_t offset =
                firstEntry == into.parts.begin() ? into.root.span.end : firstEntry[-1].span.end;
            splicer.replaceText({offset, offset}, carried(part));
        } else if (names.contains(part.name)) {
            const auto replaced = std::ranges::find(into.parts, part.name, &SchemaText::Part::name);
            const std::uint32_t offset = (replaced == into.parts.end() ? into.parts.back() : *replaced).span.end;
            splicer.replaceText({offset, offset}, carried(part));
        }
    }
    return TextPatch{splicer.takeSplices()}.appliedTo(into.source);
}

bool isEntryUsed(const QByteArray& schema, const std::string& name, const EntryNames& except)
{
    const SchemaText text(schema);
    return std::ranges::any_of(text.parts, [&](const SchemaText::Part& part) {
        return !except.contains(part.name) &&
               text.source.view(part.span).find(':' + name + '"') != std::string_view::npos;
    });
}

} // namespace uasmith
