#include "ui/widgets/figure_painter.h"

#include "model/document/disk_state.h"
#include "model/nodeset/source_text.h"

#include <QBuffer>
#include <QPainter>
#include <QPdfWriter>

namespace uasmith {
namespace {

void paintWhole(QPaintDevice& device, const Figure& figure, double scale)
{
    QPainter painter(&device);
    painter.scale(scale, scale);
    painter.translate(-figure.bounds().topLeft());
    paintFigure(painter, figure, figure.bounds(), false);
}

} // namespace

QFont fontOf(const Figure::Label& label)
{
    QFont font(figureFont);
    font.setPixelSize(label.size);
    font.setBold(label.isBold);
    font.setItalic(label.isItalic);
    font.setHintingPreference(QFont::PreferNoHinting); // So that widths scale with the zoom.
    return font;
}

void paintFigure(QPainter& painter, const Figure& figure, const QRectF& visible, bool isDark)
{
    const auto color = [isDark](ColorRole ink) {
        return ink == ColorRole::None ? QColor(Qt::transparent) : QColor(inkColor(ink, isDark));
    };
    painter.setRenderHint(QPainter::Antialiasing);
    painter.fillRect(visible, color(ColorRole::Paper));
    for (const Figure::Path& path : figure.paths) {
        const QPolygonF points(path.points);
        if (!points.boundingRect().adjusted(-2, -2, 2, 2).intersects(visible))
            continue;
        painter.setPen(QPen(color(path.stroke), path.width, Qt::SolidLine, Qt::FlatCap, Qt::RoundJoin));
        painter.setBrush(color(path.fill));
        if (path.fill == ColorRole::None)
            painter.drawPolyline(points);
        else
            painter.drawPolygon(points);
    }
    for (const Figure::Label& label : figure.labels) {
        if (!label.bounds().intersects(visible))
            continue;
        painter.setFont(fontOf(label));
        painter.setPen(color(label.ink));
        painter.drawText(label.start, label.text);
    }
}

void saveFigure(const Figure& figure, const QString& title, const QString& path)
{
    const QSizeF size = figure.bounds().size();
    QBuffer buffer;
    buffer.open(QIODevice::WriteOnly);
    if (path.endsWith(".png"_L1, Qt::CaseInsensitive)) {
        constexpr double longestSide = 16000;
        const double scale = std::min(2.0, longestSide / std::max(size.width(), size.height()));
        QImage image((size * scale).toSize(), QImage::Format_RGB32);
        if (image.isNull())
            throw FileError(path, tr("The diagram is too large for a PNG. Save it as SVG."));
        image.fill(Qt::white);
        paintWhole(image, figure, scale);
        image.save(&buffer, "PNG");
    } else if (path.endsWith(".pdf"_L1, Qt::CaseInsensitive)) {
        QPdfWriter pdf(&buffer);
        pdf.setTitle(title);
        pdf.setResolution(72);
        pdf.setPageSize(QPageSize(size, QPageSize::Point, {}, QPageSize::ExactMatch));
        pdf.setPageMargins({});
        paintWhole(pdf, figure, 1);
    } else {
        buffer.write(svgOf(figure, title).toUtf8() + '\n');
    }
    requireNoNodeSetAt(path);
    writeBytes(path, buffer.data());
}

} // namespace uasmith
