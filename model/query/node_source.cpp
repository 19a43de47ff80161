#include "model/query/node_source.h"

#include "model/nodeset/saver.h"

#include <QFileInfo>

namespace uasmith {

NodeSource sourceOf(const Model& model, Node node)
{
    if (!model.space.exists(node))
        return {{}, tr("No loaded file defines this node.")};
    const NodeData& data = model.space[node];
    if (data.source.isEmpty())
        return {QString::fromUtf8(savedElement(model, node)), tr("Added since the file was opened")};
    const SourceText& text = model.file(data.file).text;
    const QString asRead = toQt(text.view(data.source));
    QString xml = model.space.isOwn(node) ? QString::fromUtf8(savedElement(model, node)) : asRead;
    const QString origin = (xml == asRead ? tr("%1, line %2") : tr("%1, line %2; edited since the file was opened"))
                               .arg(QFileInfo(text.path()).fileName(), QString::number(text.lineAt(data.source.begin)));
    const std::string_view before = text.view().substr(0, data.source.begin);
    const QString margin = u'\n' + toQt(before.substr(before.find_last_not_of(" \t") + 1));
    return {xml.remove(u'\r').replace(margin, "\n"_L1), origin};
}

} // namespace uasmith
