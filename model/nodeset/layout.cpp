#include "model/nodeset/layout.h"

#include "model/nodeset/dom.h"
#include "model/nodeset/patch_check.h"
#include <numeric>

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

/// The runs of plain nodes in the order of the text, for a scan that passes over them.
class PlainRuns {
public:
    explicit PlainRuns(const PlainNodes& stretches)
    {
        for (const PlainStretch& stretch : stretches)
            for (const PlainStretch::Run& run : stretch.runs)
                m_runs.push_back({run.span, std::span(stretch.spans).subspan(run.first, run.count)});
    }

    std::vector<Span> spansBetween(std::size_t textSize) const
    {
        std::vector<Span> spans;
        std::uint32_t covered = 0;
        for (const Run& run : m_runs) {
            if (run.span.begin > covered)
                spans.push_back({covered, run.span.begin});
            covered = std::max(covered, run.span.end);
        }
        spans.push_back({covered, std::uint32_t(textSize)});
        return spans;
    }

    /// Empty if no run begins there. The offsets must not go down from call to call.
    std::span<const Span> nodesFrom(std::uint32_t offset)
    {
        while (m_next < m_runs.size() && m_runs[m_next].span.begin < offset)
            ++m_next;
        const bool isThere = m_next < m_runs.size() && m_runs[m_next].span.begin == offset;
        return isThere ? m_runs[m_next].nodes : std::span<const Span>();
    }

private:
    struct Run {
        Span span;
        std::span<const Span> nodes;
    };

    std::vector<Run> m_runs;
    std::size_t m_next = 0;
};

enum class ScanExtent : std::uint8_t { Head, Whole };

Layout scan(const SourceText& source, ScanExtent extent, const PlainNodes& plainNodes)
{
    const bool headOnly = extent == ScanExtent::Head;
    PlainRuns runs(plainNodes);
    Layout layout;
    constexpr std::size_t roomForOthers = 1024;
    layout.nodes.reserve(std::transform_reduce(plainNodes.begin(), plainNodes.end(), std::size_t(0), std::plus(),
                                               [](const PlainStretch& stretch) { return stretch.spans.size(); }) +
                         roomForOthers);
    Scanner scanner(source);
    std::optional<SyntaxChecker> checker;
    if (!headOnly)
        scanner.reportTo(checker.emplace(source, runs.spansBetween(source.view().size())));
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
        } else if (const auto run = runs.nodesFrom(tag.span.begin); !run.empty() && depth == 1 && layout.hasRoot()) {
            layout.nodes.insert(layout.nodes.end(), run.begin(), run.end());
            layout.plainRuns.push_back({tag.span.begin, run.back().end});
            scanner.skipUnseen(tag, run.back().end);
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

bool Layout::isPlain(Span node) const
{
    const auto later = std::ranges::upper_bound(plainRuns, node.begin, {}, &Span::begin);
    return later != plainRuns.begin() && later[-1].end >= node.end;
}

std::size_t schemaRank(std::string_view name)
{
    static constexpr std::string_view order[] = {
        "NamespaceUris", "ServerUris",    "Models",     "Aliases",         "Name",       "DisplayName", "Description",
        "Category",      "Documentation", "References", "RolePermissions", "Extensions", "Value"};
    return static_cast<std::size_t>(std::ranges::find(order, name) - std::begin(order));
}

Layout scanLayout(SourceText& source, const PlainNodes& plainNodes)
{
    source.setCorrections({});
    Layout layout = scan(source, ScanExtent::Whole, plainNodes);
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
    return scan(source, ScanExtent::Head, {});
}

} // namespace uasmith
