#pragma once

#include "model/space/attribute.h"

#include <QString>

namespace uasmith {

class Check;
struct Finding;
struct Model;
struct ReadNote;

enum class Severity : std::uint8_t { Error, Warning, Advice };
QString severityName(Severity severity);

/// One modelling rule. The same rules guard edits and produce findings. A rule only reads, and has one or more checks.
struct Rule {
    std::string_view id;
    Severity severity = Severity::Error;
    const char* clause = "";
    const char* finds = "";
    const char* reason = "";
    const char* remedy = "";
    const char* field = ""; ///< The row of the attribute form where it is mended, if there is one.
    /// Breaking it only means that the model is not finished yet, so it never stops an edit.
    bool meansUnfinished = false;
    void (*checkNode)(Check&, Node) = nullptr;
    void (*checkReference)(Check&, const Reference&) = nullptr;
    void (*checkModel)(Check&) = nullptr;
    /// For a rule about several nodes together: it turns what the checks have noted into its findings.
    void (*consolidate)(const Model&, std::vector<Finding>&) = nullptr;

    bool guards() const { return severity == Severity::Error && !meansUnfinished; }
};

using Rules = std::vector<Rule>;

const Rules& allRules();
const Rule* ruleNamed(std::string_view id);

struct Finding {
    const Rule* rule = nullptr;
    Node node = Node::None; ///< None for the file as a whole.
    QString message;
    /// What is at fault, such as the wrong DataType. With the rule and the node it tells one fault from another.
    Node culprit = Node::None;
    std::uint64_t detail = 0;
    /// How far off the rule it is. An edit may lessen a fault but not worsen it.
    std::size_t weight = 1;
    std::optional<Reference> reference = {};
    std::optional<std::uint32_t> offset = {}; ///< In the file, where the node's own place would not do.

    Node related = Node::None; ///< What a fix needs to know, such as the declaration that is not followed.

    Nodes group = {}; ///< All the nodes that a consolidated finding is about.

    const ReadNote* note = nullptr;

    Finding& about(Node relatedNode, std::uint64_t distinction)
    {
        related = relatedNode;
        detail = distinction;
        return *this;
    }
    auto identity() const { return std::tuple(rule, node, culprit, detail, reference); }
};

using Findings = std::vector<Finding>;

/// `1 error, 2 warnings`; empty for none.
QString countsText(const Findings& findings);

} // namespace uasmith
