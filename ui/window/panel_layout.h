#pragma once

#include "ui/widgets/actions.h"

class QMainWindow;

namespace uasmith {

class PanelDock;
class Settings;

/// Where the panels of a workspace are, and which of them the user wants.
struct PanelLayout {
    static constexpr double lowerShare = 0.27; ///< Of the window's height, for the problems and the notes.

    QMainWindow* window = nullptr;
    PanelDock* tree = nullptr;
    PanelDock* attributes = nullptr;
    PanelDock* references = nullptr;
    PanelDock* problems = nullptr;
    PanelDock* notes = nullptr;
    PanelDock* results = nullptr;
    PanelDock* merge = nullptr;

    std::vector<PanelDock*> all() const { return {tree, attributes, references, problems, results, merge, notes}; }
    /// Makes the commands that show and hide panels work.
    void connectTo(const Actions& actions) const;
    /// As at the first start.
    void reset() const;
    void save(Settings& settings) const;
    void restore(const Settings& settings) const;
};

} // namespace uasmith
