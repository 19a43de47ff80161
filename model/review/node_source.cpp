#include "model/review/node_source.h"

#include "model/xml/writer.h"

#include <QFileInfo>

namespace uasmith {
namespace {

QString presentXml(const Model& model, Node node)
{
    std::vector<std::pair<Reference, Direction>> references;
    for (const Direction direction : {Direction::Inverse, Direction::Forward})
        for (const Reference& each : model.space.referencesOf(node, direction))
            if (direction == Direction::Forward || each.type != ua::HasTypeDefinition)
                references.emplace_back(each, direction);
    const Header header = headerForShowing(model);
    Style style;
    for (const auto& [name, target] : model.file().aliases)
        style.aliases.try_emplace(IdWriter(model.space, header).id(target), name);
    return toQt(style.render(NodeSetWriter(model, header).markupOf(node, model.space[node], references), "\n", {}));
}

} // namespace

NodeSource sourceOf(const Model& model, Node node)
{
    if (!model.space.exists(node))
        return {{}, tr("No loaded file defines this node.")};
    const NodeData& data = model.space[node];
    if (data.source.isEmpty())
        return {presentXml(model, node), tr("Added since the file was opened")};
    const SourceText& text = model.file(data.file).text;
    const Position position = text.positionOf(data.source.begin);
    const QString origin = tr("%1, line %2").arg(QFileInfo(text.path()).fileName(), QString::number(position.line));
    if (model.space.isOwn(node) && model.touched.contains(node))
        return {presentXml(model, node), tr("%1 when it was opened; shown as it is now").arg(origin)};
    const std::string_view before = text.view().substr(0, data.source.begin);
    const QString margin = u'\n' + toQt(before.substr(before.find_last_not_of(" \t") + 1));
    return {toQt(text.view(data.source)).remove(u'\r').replace(margin, "\n"_L1), origin};
}

} // namespace uasmith
