#pragma once

#include "model/diagram/figure.h"

#include <QFont>

class QPainter;

namespace uasmith {

QFont fontOf(const Figure::Label& label);
/// Paints what touches `visible`, in the figure's coordinates.
void paintFigure(QPainter& painter, const Figure& figure, const QRectF& visible, bool isDark);
/// As PNG, PDF or else SVG, by the path's ending, and always on white. Throws FileError.
void saveFigure(const Figure& figure, const QString& title, const QString& path);

} // namespace uasmith
