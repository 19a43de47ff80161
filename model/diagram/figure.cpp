#include "model/diagram/figure.h"

#include "model/base/text.h"

namespace uasmith {
namespace {

/// In ems.
double advanceOf(QChar character)
{
    static const std::array<std::pair<QLatin1StringView, double>, 7> classes{{{"ijl'"_L1, 0.28},
                                                                              {"IJ.,:;| /\\"_L1, 0.34},
                                                                              {"frt()[]!-"_L1, 0.42},
                                                                              {"cszL_*?\""_L1, 0.56},
                                                                              {"w<>=+#&^~MDGHNOQU"_L1, 0.85},
                                                                              {"mW@%"_L1, 1.0},
                                                                              {"ABCKRUVXZ"_L1, 0.71}}};
    if (character.unicode() > 0x7e)
        return character == u'·' ? 0.34 : 1.05;
    for (const auto& [members, advance] : classes)
        if (members.contains(character))
            return advance;
    return 0.64;
}

QString number(double value)
{
    return QString::number(std::round(value * 10) / 10);
}

} // namespace

ColorRole namespaceFill(std::size_t position)
{
    return static_cast<ColorRole>(std::size_t(ColorRole::FirstFill) + position % namespaceFillCount);
}

QString inkColor(ColorRole ink, bool isDark)
{
    using Colors = std::array<const char*, std::size_t(ColorRole::FirstFill) + namespaceFillCount>;
    static constexpr Colors light{"none",    "#ffffff", "#4a5360", "#1b2027", "#59626e", "#aab1bb",
                                  "#1a7f37", "#b26a00", "#cf222e", "#f0f1f3", "#dff3e0", "#fdeed3",
                                  "#ede1f8", "#dceafd", "#d7f2f2", "#fbe0e4", "#f6f4c4", "#d3d9fb",
                                  "#ffdcc7", "#c9ebfa", "#f7d9f3", "#d9ecb9"};
    static constexpr Colors dark{"none",    "#1e2126", "#a9b2bf", "#eef1f5", "#b4bcc8", "#5a626e", "#4fc46a", "#f0b03c",
                                 "#ff7b72", "#353a42", "#25502f", "#5c4419", "#473266", "#24446e", "#1c5052", "#612b36",
                                 "#535016", "#333a80", "#6b361c", "#144c68", "#5f2a58", "#3f5418"};
    return QString::fromLatin1((isDark ? dark : light).at(std::size_t(ink)));
}

QRectF Figure::Label::bounds() const
{
    double width = 0;
    for (const QChar character : text)
        width += advanceOf(character) * (isBold ? 1.15 : 1);
    return {start.x(), start.y() - 0.9 * size, width * size, 1.12 * size};
}

QRectF Figure::bounds() const
{
    constexpr double margin = 16;
    QRectF all;
    for (const Path& path : paths)
        for (const QPointF& point : path.points)
            all |= QRectF(point, QSizeF(1, 1));
    for (const Label& label : labels)
        all |= label.bounds();
    return all.adjusted(-margin, -margin, margin, margin);
}

QString svgOf(const Figure& figure, const QString& title, const std::function<QString(Node)>& linkTo)
{
    const auto place = [](const QRectF& area) {
        return uR"(x="%1" y="%2" width="%3" height="%4")"_s.arg(number(area.x()), number(area.y()),
                                                                number(area.width()), number(area.height()));
    };
    const QRectF bounds = figure.bounds();
    QString svg =
        uR"(<svg xmlns="http://www.w3.org/2000/svg" role="img" width="%3" height="%4" viewBox="%1 %2 %3 %4" )"
        R"(font-family="%5, Verdana, sans-serif" stroke-linejoin="round">)"_s.arg(
            number(bounds.x()), number(bounds.y()), number(bounds.width()), number(bounds.height()), figureFont);
    svg += u"<title>%1</title>\n<rect %2 fill=\"%3\"/>\n"_s.arg(title.toHtmlEscaped(), place(bounds),
                                                                inkColor(ColorRole::Paper, false));
    for (const Figure::Path& path : figure.paths) {
        QStringList points;
        for (const QPointF& point : path.points)
            points.append(number(point.x()) + u',' + number(point.y()));
        svg += u"<%1 points=\"%2\" fill=\"%3\" stroke=\"%4\" stroke-width=\"%5\"/>\n"_s.arg(
            path.fill == ColorRole::None ? "polyline"_L1 : "polygon"_L1, points.join(u' '), inkColor(path.fill, false),
            inkColor(path.stroke, false), number(path.width));
    }
    for (const Figure::Label& label : figure.labels)
        svg += u"<text x=\"%1\" y=\"%2\" font-size=\"%3\" fill=\"%4\"%5%6>%7</text>\n"_s.arg(
            number(label.start.x()), number(label.start.y()), QString::number(label.size), inkColor(label.ink, false),
            label.isBold ? " font-weight=\"bold\""_L1 : ""_L1, label.isItalic ? " font-style=\"italic\""_L1 : ""_L1,
            label.text.toHtmlEscaped());
    for (const Figure::Box& box : figure.boxes)
        if (const QString address = linkTo ? linkTo(box.node) : QString(); !address.isEmpty())
            svg +=
                u"<a href=\"%1\"><rect %2 fill-opacity=\"0\"/></a>\n"_s.arg(address.toHtmlEscaped(), place(box.area));
    return svg + "</svg>"_L1;
}

} // namespace uasmith
