#pragma once

#include <vector>

class QWidget;

namespace uasmith {

/// Gives the focus to a panel's focus proxy, or else to its first control. False if it has none that can take it.
bool focusInside(QWidget* panel);
/// Moves the focus from the panel that has it to the next one that can take it.
void focusNextPanel(std::vector<QWidget*> panels, bool goesBack);

} // namespace uasmith
