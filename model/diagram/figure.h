#pragma once

#include "model/space/ids.h"

#include <QList>
#include <QRectF>
#include <QString>

namespace uasmith {

/// A colour by its purpose. The fills of namespaces follow FirstFill.
enum class ColorRole : std::uint8_t { None, Paper, Line, Text, Dim, Shadow, Added, Changed, Removed, FirstFill };

inline constexpr std::size_t namespaceFillCount = 13;
ColorRole namespaceFill(std::size_t position);
/// `#rrggbb`, or `none`.
QString inkColor(ColorRole ink, bool isDark);

/// A drawing that needs no display. The window, SVG, PNG and PDF all show the same one.
struct Figure {
    struct Path {
        QList<QPointF> points;
        ColorRole stroke = ColorRole::Line;
        ColorRole fill = ColorRole::None; ///< A filled path is closed.
        double width = 1;
    };
    struct Label {
        QPointF start; ///< On the baseline.
        QString text;
        int size = 12;
        ColorRole ink = ColorRole::Text;
        bool isBold = false;
        bool isItalic = false;

        /// It holds the text in DejaVu Sans, which is as wide as any usual sans-serif font.
        QRectF bounds() const;
    };
    struct Box {
        QRectF area;
        Node node;
    };
    /// Clicking it expands or collapses the part with that key.
    struct Toggle {
        QRectF area;
        QString key;
    };

    std::vector<Path> paths;
    std::vector<Label> labels;
    std::vector<Box> boxes;
    std::vector<Toggle> toggles;

    /// With a margin.
    QRectF bounds() const;
};

inline constexpr QLatin1StringView figureFont{"DejaVu Sans"};

/// An `<svg>` element. `linkTo` may give an address for a node's box.
QString svgOf(const Figure& figure, const QString& title, const std::function<QString(Node)>& linkTo = {});

} // namespace uasmith
