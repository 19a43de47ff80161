#include "model/xml/layout.h"

#include "model/xml/dom.h"

namespace uasmith {
namespace {

QString describeForeignRoot(std::string_view name)
{
    if (name == "ModelDesign")
        return tr("This is a ModelDesign file, not a NodeSet. Compile it with the UA-ModelCompiler and open the "
                  "NodeSet2.xml that it writes.");
    if (name == "TypeDictionary")
        return tr("This is a binary type dictionary (.bsd), not a NodeSet.");
    if (name == "schema")
        return tr("This is an XML schema (.xsd), not a NodeSet.");
    if (toQt(name).toLower() == "html"_L1)
        return tr(
            "This is an HTML page, not a NodeSet. If you saved it from a browser, download the raw file instead.");
    return tr("This is not a NodeSet: its root element is <%1>, not <UANodeSet>.").arg(toQt(name));
}

bool isSection(std::string_view name)
{
    return name == "NamespaceUris" || name == "ServerUris" || name == "Models" || name == "Aliases" ||
           name == "Extensions";
}

void readRoot(const SourceText& source, const Tag& tag, Layout& layout)
{
    if (localName(tag.name) != "UANodeSet")
        source.fail(tag.span.begin, describeForeignRoot(localName(tag.name)));
    layout.root = layout.rootEnd = tag;
    Dom dom(source);
    const pugi::xml_node root = dom.parseTag(tag);
    dom.rejectRepeatedAttributes(root);
    for (const pugi::xml_attribute attribute : root.attributes())
        layout.scope.read(attribute.name(), attribute.value());
}

Layout scan(const SourceText& source, bool headOnly)
{
    Layout layout;
    Scanner scanner(source);
    if (!headOnly)
        scanner.watchLapses();
    Tag tag = scanner.next();
    if (!tag.opens())
        source.fail(0, trimmed(source.view()).empty() ? tr("The file is empty.")
                                                      : tr("This is not a NodeSet: it holds no XML element."));
    if (classOfElement(tag.name) == NodeClass::Missing) {
        readRoot(source, tag, layout);
        tag = scanner.next();
    }
    for (; tag.kind != Tag::Kind::EndOfText; tag = scanner.next()) {
        const std::size_t depth = scanner.depth() - (tag.kind == Tag::Kind::Start ? 1 : 0);
        if (tag.kind == Tag::Kind::End) {
            if (depth == 0 && layout.hasRoot())
                layout.rootEnd = tag;
        } else if (depth == 0 && layout.hasRoot()) {
            source.fail(
                tag.span.begin,
                tr("The XML is not well-formed: <%1> stands after the end of the root element.").arg(toQt(tag.name)));
        } else if (classOfElement(tag.name) != NodeClass::Missing) {
            layout.nodes.push_back(headOnly ? tag.span : scanner.skipElement(tag));
            if (headOnly)
                break;
        } else if (isSection(localName(tag.name))) {
            layout.sections.push_back({localName(tag.name), scanner.skipElement(tag)});
        } else {
            layout.unknownElements.push_back(tag);
        }
    }
    layout.lapses = scanner.lapses();
    return layout;
}

} // namespace

NodeClass classOfElement(std::string_view name)
{
    name = localName(name);
    return name.starts_with("UA") ? classNamed(name.substr(2)) : NodeClass::Missing;
}

std::size_t schemaRank(std::string_view name)
{
    static constexpr std::string_view order[] = {
        "NamespaceUris", "ServerUris",    "Models",     "Aliases",         "Name",       "DisplayName", "Description",
        "Category",      "Documentation", "References", "RolePermissions", "Extensions", "Value"};
    return static_cast<std::size_t>(std::ranges::find(order, name) - std::begin(order));
}

Layout scanLayout(const SourceText& source)
{
    return scan(source, false);
}

Layout scanHead(const SourceText& source)
{
    return scan(source, true);
}

} // namespace uasmith
