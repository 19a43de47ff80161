#pragma once

#include "ui/session/session.h"

class QWidget;

namespace uasmith {

class Actions;
class ResultPanel;

/// Connects the commands that compare, search and document. `showResults` brings the panel forward.
void connectReviewCommands(Session& session, const Actions& actions, ResultPanel* results,
                           const std::function<void()>& showResults);

} // namespace uasmith
