#pragma once

#include <QString>

namespace uasmith {

enum class Theme : std::uint8_t { System, Light, Dark };

/// As the settings have it.
QString themeName(Theme theme);
Theme themeNamed(const QString& name);
/// To all windows, at once.
void applyTheme(Theme theme);

} // namespace uasmith
