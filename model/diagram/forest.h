#pragma once

#include "model/diagram/diagrams.h"

namespace uasmith {

/// A node at one place of a tree.
struct Twig {
    Node node = Node::None;
    Node referenceType = Node::None; ///< From its parent. With None, the line has no marks.
    QString note = {};
};
using Twigs = std::vector<Twig>;

struct Forest {
    Twigs roots;
    /// `level` is 0 for a root.
    std::function<Twigs(Node parent, int level)> childrenOf;
    QString emptyText;
};

/// As indented trees in columns. What the options do not decide is opened as far as the room lets it be read.
Figure drawForest(const Model& model, const Forest& forest, const DiagramOptions& options);

} // namespace uasmith
