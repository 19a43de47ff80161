#include "model/nodeset/layout.h"

#include "model/nodeset/dom.h"
#include "model/nodeset/patch_check.h"

namespace uasmith {
namespace {

/// Empty unless the file's name says that it is one.
QString describeModelerProject(const QString& path)
{
    if (!path.endsWith(".tt2pro"_L1, Qt::CaseInsensitive) && !path.endsWith(".ua"_L1, Qt::CaseInsensitive))
        return {};
    return tr("This looks like a project file of UaModeler, not a NodeSet. Export the model as XML from UaModeler and "
              "open that file.");
}

QString describeTextWithoutElements(const SourceText& source)
{
    if (trimmed(source.view()).empty())
        return tr("The file is empty.");
    if (source.view().starts_with("version https://git-lfs"))
        return tr("This is a Git LFS pointer, not the NodeSet itself. Run git lfs pull to fetch it.");
    const QString project = describeModelerProject(source.path());
    return project.isEmpty() ? tr("This is not a NodeSet: it holds no XML element.") : project;
}

QString describeForeignRoot(std::string_view name, const QString& path)
{
    if (const QString project = describeModelerProject(path); !project.isEmpty())
        return project;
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
        source.fail(tag.span.begin, describeForeignRoot(localName(tag.name), source.path()));
    layout.root = layout.rootEnd = tag;
    Dom dom(source);
    const pugi::xml_node root = dom.parseTag(tag);

    for (const pugi::xml_attribute attribute : root.attributes())
        layout.scope.read(attribute.name(), attribute.value());
}

Layout scan(const SourceText& source, bool headOnly)
{
    Layout layout;
    Scanner scanner(source);
    std::optional<SyntaxChecker> checker;
    if (!headOnly)
        scanner.reportTo(checker.emplace(source));
    Tag tag = scanner.next();
    if (!tag.opens())
        source.fail(0, describeTextWithoutElements(source));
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
    if (checker)
        layout.syntaxErrors = checker->takeErrors();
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

Layout scanLayout(SourceText& source)
{
    source.setCorrections({});
    Layout layout = scan(source, false);
    std::vector<Splice> corrections;
    for (const SyntaxError& error : layout.syntaxErrors)
        corrections.push_back(*error.correction);
    source.setCorrections(std::move(corrections));
    // The XML declaration, a DOCTYPE and unknown elements have a syntax that nothing else here reads.
    if (const std::optional<XmlObjection> objection = objectionOutsideNodes(source, layout))
        layout.syntaxErrors.push_back(
            {ReadNote::Kind::NotWellFormed, std::uint32_t(objection->offset), objection->cause, {}});
    return layout;
}

Layout scanHead(const SourceText& source)
{
    return scan(source, true);
}

} // namespace uasmith
