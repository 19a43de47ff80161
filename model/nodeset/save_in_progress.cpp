#include "model/nodeset/save_in_progress.h"

#include "model/nodeset/writer.h"

namespace uasmith {

SaveInProgress::SaveInProgress(const Model& saved)
    : model(saved),
      scope(saved.file().layout.scope),
      idsAsRead(saved.space, saved.file().header, IdWriter::Ids::AsRead),
      ids(saved.space, saved.header),
      style(detectStyle(saved.file().text, saved.file().layout)),
      splicer(saved.file().text.view(), style)
{
    const NodeSetFile& file = model.file();
    for (const auto& [alias, target] : file.headerText.aliases)
        if (const Node node = file.aliases.at(alias); model.space.exists(node))
            style.aliases.try_emplace(ids.id(node), alias);
    if (wrapsFragment()) {
        scope = NodeSetWriter::rootScope();
        style.elementPrefix.clear();
    } else if (isFixed(ReadNote::Kind::XmlNamespace)) {
        scope.declare(prefixOf(file.layout.root.name), nodeSetXmlNamespace);
    }
}

Element SaveInProgress::rootElement() const
{
    const Layout& layout = model.file().layout;
    Element root{layout.root, {layout.root.span.begin, layout.rootEnd.span.end}};
    root.content = {layout.root.span.end, std::max(layout.root.span.end, layout.rootEnd.span.begin)};
    for (const Layout::Section& section : layout.sections)
        root.children.push_back(elementAt(model.file().text, section.span.begin));
    if (root.children.empty() && !layout.nodes.empty())
        root.children.push_back(elementAt(model.file().text, layout.nodes[0].begin));
    return root;
}

} // namespace uasmith
