#pragma once

#include "ui/session/session.h"

class QMimeData;

namespace uasmith {

/// Nodes on the clipboard or in a drag. With `isCut`, pasting in the same model moves them, and pasting in another
/// window of this program takes them out of the first.
QMimeData* newNodeMimeData(Session& session, const Nodes& nodes, bool isCut);

bool holdsNodes(const QMimeData* data);
QString nodeMimeType();

/// What pasting or dropping on `parent` does: it moves if `moves` and the nodes are the session's own, else it copies.
Operation transferring(const Session& session, const QMimeData* data, Node parent, bool moves);

/// Pastes the clipboard below the current node.
void pasteFromClipboard(Session& session);

} // namespace uasmith
