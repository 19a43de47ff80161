#include "ui/session/node_transfer.h"

#include "model/operations/clipboard.h"
#include "model/operations/delete_nodes.h"
#include "model/operations/move_nodes.h"
#include "model/types/hierarchy.h"

#include <QApplication>
#include <QClipboard>
#include <QJsonDocument>
#include <QMimeData>
#include <QPointer>

namespace uasmith {
namespace {

class NodeMimeData : public QMimeData {
public:
    QPointer<Session> origin;
    Nodes nodes;
    bool isCut = false;
};

} // namespace

QString nodeMimeType()
{
    return u"application/x-uasmith-nodes"_s;
}

QMimeData* newNodeMimeData(Session& session, const Nodes& nodes, bool isCut)
{
    const QJsonObject copied = copyNodes(session.model(), nodes);
    auto* data = new NodeMimeData;
    data->origin = &session;
    data->nodes = topmostOf(session.space(), nodes);
    data->isCut = isCut;
    data->setData(nodeMimeType(), QJsonDocument(copied).toJson(QJsonDocument::Compact));
    data->setText(copied[u"nodeSet"].toString());
    return data;
}

bool holdsNodes(const QMimeData* data)
{
    return data && data->hasFormat(nodeMimeType());
}

Operation transferring(const Session& session, const QMimeData* data, Node parent, bool moves)
{
    const auto* local = dynamic_cast<const NodeMimeData*>(data);
    if (moves && local && local->origin == &session) {
        return [nodes = local->nodes, parent](Transaction& transaction) {
            for (const Node node : nodes)
                moveNode(transaction, node, parent);
            return nodes.back();
        };
    }
    return [copied = QJsonDocument::fromJson(data->data(nodeMimeType())).object(), parent](Transaction& transaction) {
        return pasteNodes(transaction, copied, parent);
    };
}

void pasteFromClipboard(Session& session)
{
    const QMimeData* data = QApplication::clipboard()->mimeData();
    if (!holdsNodes(data))
        return;
    const auto* local = dynamic_cast<const NodeMimeData*>(data);
    const bool isCut = local && local->isCut && local->origin;
    Node parent = session.current() == Node::None ? ua::ObjectsFolder : session.current();
    // Copy and Paste without choosing another node means a copy beside the original, not inside it.
    if (local && local->origin == &session && contains(local->nodes, parent) &&
        ownerOf(session.space(), parent) != Node::None)
        parent = ownerOf(session.space(), parent);
    if (!session.applyOrReport(isCut ? tr("Move") : tr("Paste"), transferring(session, data, parent, isCut)) || !isCut)
        return;
    if (local->origin != &session)
        local->origin->applyOrReport(
            tr("Cut"), [local](Transaction& transaction) { return deleteNodes(transaction, local->nodes); });
    QApplication::clipboard()->clear();
}

} // namespace uasmith
