#pragma once

#include "model/check/rule.h"

namespace uasmith {

struct Target;

/// What a server makes of an export, the best first.
enum class Verdict : std::uint8_t {
    Loads,
    Incomplete, ///< It runs, but lacks a node, a reference or a value.
    Fails
};

/// As scripts see it: `loads`, `incomplete` or `fails`.
QString verdictName(Verdict verdict);

/// What stands between a model and a server. Each has a rule, which is found by adapting the export, not by a check.
enum class Obstacle : std::uint8_t { ModelMissing, TooNew, Refused, NodeLost, ReferenceLost, ValueLost };

Rules obstacleRules();
Finding obstacleFinding(Obstacle obstacle, Node node, QString message);

/// What one finding means for a server. Where the export is not adapted to a stack, this goes by what stacks commonly
/// do about an error.
Verdict verdictOf(const Finding& finding, const Target& target);

} // namespace uasmith
