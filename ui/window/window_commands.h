#pragma once

#include "ui/widgets/actions.h"

namespace uasmith {

namespace command {
inline constexpr CommandId newModel{"newModel"};
inline constexpr CommandId open{"open"};
inline constexpr CommandId save{"save"};
inline constexpr CommandId saveAs{"saveAs"};
inline constexpr CommandId openForReview{"openForReview"};
inline constexpr CommandId reviewMode{"reviewMode"};
inline constexpr CommandId conformance{"conformance"};
inline constexpr CommandId palette{"palette"};
inline constexpr CommandId systemTheme{"systemTheme"};
inline constexpr CommandId lightTheme{"lightTheme"};
inline constexpr CommandId darkTheme{"darkTheme"};
inline constexpr CommandId treePanel{"treePanel"};
inline constexpr CommandId attributePanel{"attributePanel"};
inline constexpr CommandId referencePanel{"referencePanel"};
inline constexpr CommandId problemPanel{"problemPanel"};
inline constexpr CommandId notePanel{"notePanel"};
inline constexpr CommandId resetPanels{"resetPanels"};
inline constexpr CommandId newWindow{"newWindow"};
inline constexpr CommandId close{"close"};
inline constexpr CommandId quit{"quit"};
inline constexpr CommandId about{"about"};
inline constexpr CommandId openDependency{"openDependency"};
inline constexpr CommandId rename{"rename"};
inline constexpr CommandId back{"back"};
inline constexpr CommandId forward{"forward"};
inline constexpr CommandId overview{"overview"};
inline constexpr CommandId goToNode{"goToNode"};
inline constexpr CommandId filter{"filter"};
inline constexpr CommandId diagram{"diagram"};
inline constexpr CommandId problems{"problems"};
inline constexpr CommandId nextPanel{"nextPanel"};
inline constexpr CommandId previousPanel{"previousPanel"};
} // namespace command

/// Those about files and panels. MainWindow and Workspace carry most of them out.
Commands windowCommands();

} // namespace uasmith
