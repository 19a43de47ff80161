#pragma once

#include "model/check/rule.h"
#include "model/diagram/notation.h"
#include "model/diagram/state_diagram.h"

namespace uasmith {

/// How often each Toggle of a figure has been clicked, by its key.
using Expansions = std::map<QString, int>;

struct DiagramOptions {
    Expansions expansions = {};
    ChangeMarks marks = {};
    QSizeF room = {1000, 700}; ///< What the diagram is laid out for.
    bool showsInherited = true;
    int depth = 0; ///< The levels that are open in a diagram of the whole model. With 0, as many as can be read.
    bool showsProperties = false; ///< In the topology.
};

/// The node with its members and other references. Beside a type are its supertypes with what they hand down, and
/// beside an instance the mandatory members that it lacks.
Figure structureDiagram(const Model& model, Node node, const DiagramOptions& options = {});

enum class ModelDiagram : std::uint8_t {
    TypeHierarchy,
    Topology,
    DataTypes ///< With what uses them.
};

/// Trees that flow through as many columns as suit the room.
Figure modelDiagram(const Model& model, ModelDiagram kind, const DiagramOptions& options = {});

/// Marks the nodes with errors and warnings, and the nodes that own them.
void markFindings(const AddressSpace& space, const Findings& findings, ChangeMarks& marks);

} // namespace uasmith
