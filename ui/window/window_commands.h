#pragma once

#include "ui/widgets/actions.h"

namespace uasmith {

namespace command {
inline constexpr CommandId newModel{"newModel"};
inline constexpr CommandId open{"open"};
inline constexpr CommandId save{"save"};
inline constexpr CommandId saveAs{"saveAs"};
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
