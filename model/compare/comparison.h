#pragma once

#include "model/compare/aspect.h"
#include "model/diagram/notation.h"

namespace uasmith {

struct Difference {
    /// What one of the two models says.
    struct Side {
        FactValue value;       ///< std::monostate for nothing.
        QString text;          ///< For people; empty for nothing.
        QString fullText = {}; ///< Where `text` is only a summary.

        const QString& inFull() const { return fullText.isEmpty() ? text : fullText; }
    };

    Aspect aspect;
    Side before;
    Side after;
    bool isBreaking = false;
};

/// How much a change matters, the least first.
enum class Impact : std::uint8_t { Text, Structural, Breaking };

/// What became of one node, or of the model's own entry.
struct NodeChange {
    enum class Kind : std::uint8_t { Added, Removed, Changed, Renumbered };

    Kind kind;
    Node node;  ///< In the new model. For a removed node, its parent there, if any.
    QString id; ///< Portable; empty for the model.
    QString path;
    QString what; ///< Such as `Mandatory Variable`.
    bool isBreaking = false;
    std::vector<Difference> differences = {};
    Node old = Node::None; ///< In the old model, unless it was added.
    QString group = {};    ///< The path of the type that it is part of, or else of its topmost instance.
    QString instanceOf =
        {}; ///< For a part of an instance: the name of the type of the nearest Object that is not a folder.
    bool isBookkeeping = false; ///< It only records the version or the date.

    Impact impact() const;

    /// `added`, `removed`, `changed` or `renumbered`, as scripts read it.
    QString kindId() const;
    QString message() const;
};

using NodeChanges = std::vector<NodeChange>;

/// By meaning, sorted by path. What breaks follows OPC 11030 §3.2: old and new clients and servers must work together.
NodeChanges compareModels(const Model& before, const Model& after);

/// `3 added, 1 removed; 1 breaking`
QString changesSummary(const NodeChanges& changes);
ChangeMarks marksOf(const NodeChanges& changes);

} // namespace uasmith
