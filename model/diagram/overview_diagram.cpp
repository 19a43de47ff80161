#include "model/diagram/diagrams.h"
#include "model/diagram/graph_layout.h"
#include "model/query/dependencies.h"
#include "model/query/statistics.h"
#include "model/types/naming.h"

namespace uasmith {
namespace {

/// Gives the right edge.
double writeFacts(Notation& notation, const Model& model, const Findings& findings)
{
    const Statistics statistics = statisticsOf(model);
    double right = 0;
    double baseline = 12;
    const auto line = [&](const QString& text, bool isHeading) {
        right = std::max(right, notation.write({{0, baseline}, text, 12, ColorRole::Text, isHeading}).right());
        baseline += 20;
    };
    line(counted(statistics.nodes, tr("1 node"), tr("%1 nodes")), true);
    for (const auto& [nodeClass, count] : statistics.byClass)
        if (count > 0)
            line(u"%1 × %2"_s.arg(QString::number(count), toQt(className(nodeClass))), false);
    line(counted(statistics.references, tr("1 reference"), tr("%1 references")), false);
    baseline += 12;
    line(tr("Findings"), true);
    for (const QString& count : (findings.empty() ? tr("None") : countsText(findings)).split(", "_L1))
        line(count, false);
    return right;
}

std::vector<ModelEntry> allModels(const Model& model)
{
    std::vector<ModelEntry> models{
        model.loadedModel(model.ownNamespace).value_or(ModelEntry{toQt(model.space.uri(model.ownNamespace))})};
    for (const Dependency& dependency : dependenciesOf(model))
        models.push_back(dependency.model);
    for (const QString& uri : model.missingModels)
        models.push_back({.uri = uri, .version = tr("not found")});
    return models;
}

} // namespace

Figure overviewDiagram(const Model& model, const Findings& findings)
{
    const ChangeMarks noMarks;
    Notation notation(model, noMarks);
    const double left = writeFacts(notation, model, findings) + 48;
    const std::vector<ModelEntry> models = allModels(model);
    const auto needs = [&](std::size_t from, std::size_t to) {
        return from != to && std::ranges::count(models[from].required, models[to].uri, &ModelEntry::uri) > 0;
    };
    GraphLayout layout;
    std::vector<Notation::Glyph> glyphs;
    const auto positions = std::views::iota(std::size_t(0), models.size());
    for (const std::size_t to : positions) {
        const std::optional<Namespace> ns = model.space.findNamespace(models[to].uri.toStdString());
        glyphs.push_back({.name = ns ? namespaceLabel(model.space, *ns) : uriLabel(models[to].uri),
                          .caption = versionText(models[to]),
                          .ns = ns.value_or(Namespace::Core),
                          .isBold = to == 0});
        layout.add(glyphs.back().size().expandedTo({110, 42}));
        const std::size_t before = layout.edges.size();
        // A requirement that follows from two others would only add lines.
        for (const std::size_t from : positions)
            if (needs(from, to) &&
                std::ranges::none_of(positions, [&](std::size_t via) { return needs(from, via) && needs(via, to); }))
                layout.edges.push_back({from, to});
        if (to > 0 && layout.edges.size() == before)
            layout.edges.push_back({0, to});
    }
    notation.write({{left, 12}, tr("Required models"), 12, ColorRole::Text, true});
    layout.arrange({left, 26}, 32);
    for (const GraphLayout::Edge& edge : layout.edges)
        notation.connect(edge.route, Node::None);
    for (const std::size_t i : positions)
        notation.draw(glyphs[i], layout.boxes[i]);
    return std::move(notation.figure());
}

} // namespace uasmith
