#pragma once

#include "model/space/attribute.h"

#include <QString>

#include <any>

namespace uasmith {

struct Rule;

/// A hash that stands for a whole shape of nodes.
enum class Fingerprint : std::size_t {};

/// What tells two faults of one rule at one node apart: the name of a field, say, or the number of a bit.
using FaultSubject = std::variant<std::monostate, QString, QualifiedName, Namespace, std::int64_t,
                                  std::pair<std::int64_t, std::int64_t>, Fingerprint>;

struct Finding {
    const Rule* rule = nullptr;
    Node node = Node::None; ///< None for the file as a whole.
    QString message;
    Node offendingNode = Node::None; ///< What is at fault, such as the wrong DataType.
    FaultSubject subject = {};
    /// How far off the rule it is. An edit may lessen a fault but not worsen it.
    std::size_t magnitude = 1;
    std::optional<Reference> reference = {};
    std::optional<std::uint32_t> offset = {}; ///< In the file, where the node's own place would not do.
    Nodes group = {};                         ///< All the nodes that a consolidated finding is about.
    bool isCuredByExport = false;
    /// What the rule's fixes need to know, as a type of the rule's own.
    std::any payload = {};

    Finding& about(FaultSubject faultSubject)
    {
        subject = std::move(faultSubject);
        return *this;
    }

    template <class Payload>
    Finding& with(Payload value)
    {
        payload = std::move(value);
        return *this;
    }

    /// Equal for the same fault before and after an edit, however its message is worded.
    using Identity = std::tuple<const Rule*, Node, Node, FaultSubject, std::optional<Reference>>;
    Identity identity() const { return {rule, node, offendingNode, subject, reference}; }
    std::size_t identityHash() const;
};

using Findings = std::vector<Finding>;

} // namespace uasmith
