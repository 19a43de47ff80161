#pragma once

#include "ui/widgets/actions.h"

#include "ui/session/session.h"

class QWidget;

namespace uasmith {

class ResultPanel;

/// Connects the commands that compare, search and document. `showResults` brings the panel forward.
void connectReviewCommands(Session& session, const Actions& actions, ResultPanel* results,
                           const std::function<void()>& showResults);

namespace command {
inline constexpr CommandId compareWithFile{"compareWithFile"};
inline constexpr CommandId compareWithSaved{"compareWithSaved"};
inline constexpr CommandId findUses{"findUses"};
inline constexpr CommandId report{"report"};
inline constexpr CommandId documentation{"documentation"};
} // namespace command

Commands reviewCommands();

} // namespace uasmith
