#include "model/diagram/notation.h"

#include "model/types/hierarchy.h"
#include "model/types/naming.h"

#include <QLineF>
#include <numbers>

namespace uasmith {
namespace {

constexpr int nameSize = 12;
constexpr int captionSize = 10;
constexpr double tip = 12; ///< How far a pointed or slanted side reaches.

void addArc(QList<QPointF>& points, QPointF centre, QSizeF radii, double fromQuarter, int quarters, int steps)
{
    for (int step = 0; step <= steps; ++step) {
        const double angle = (fromQuarter + double(quarters) * step / steps) * std::numbers::pi / 2;
        points.append(centre + QPointF(radii.width() * std::cos(angle), radii.height() * std::sin(angle)));
    }
}

QList<QPointF> outlineOf(NodeClass shape, const QRectF& area)
{
    const QPointF across(tip, 0);
    const QPointF left(area.left(), area.center().y());
    const QPointF right(area.right(), area.center().y());
    QList<QPointF> points;
    switch (shape) {
    case NodeClass::Variable:
    case NodeClass::VariableType: {
        constexpr double radius = 10;
        const QRectF inner = area.adjusted(radius, radius, -radius, -radius);
        double quarter = 0;
        for (const QPointF corner : {inner.bottomRight(), inner.bottomLeft(), inner.topLeft(), inner.topRight()})
            addArc(points, corner, {radius, radius}, quarter++, 1, 5);
        return points;
    }
    case NodeClass::Method:
        addArc(points, area.center(), area.size() / 2, 0, 4, 48);
        return points;
    case NodeClass::DataType:
        return {left,  area.topLeft() + across,     area.topRight() - across,
                right, area.bottomRight() - across, area.bottomLeft() + across};
    case NodeClass::ReferenceType:
        return {left + across,    area.topLeft(), area.topRight() - across, right, area.bottomRight() - across,
                area.bottomLeft()};
    case NodeClass::View:
        return {area.topLeft() + across, area.topRight() - across, area.bottomRight(), area.bottomLeft()};
    default:
        return {area.topLeft(), area.topRight(), area.bottomRight(), area.bottomLeft()};
    }
}

Figure::Label nameLabel(const Notation::Glyph& glyph)
{
    return {.text = labelText(glyph.name), .size = nameSize, .isBold = glyph.isBold, .isItalic = glyph.isAbstract};
}

Figure::Label captionLabel(const Notation::Glyph& glyph)
{
    return {.text = labelText(glyph.caption), .size = captionSize, .ink = ColorRole::Dim};
}

} // namespace

QString labelText(const QString& text)
{
    constexpr qsizetype longest = 80;
    const QString line = text.simplified();
    return line.size() > longest ? line.left(line[longest - 2].isHighSurrogate() ? longest - 2 : longest - 1) + u'…'
                                 : line;
}

QSizeF Notation::Glyph::size() const
{
    const double text = std::max(nameLabel(*this).bounds().width(), captionLabel(*this).bounds().width());
    const double height = caption.isEmpty() ? 28 : 34;
    if (shape == NodeClass::Method)
        return {std::ceil(text * 1.15) + 28, height};
    const bool isPointed =
        shape == NodeClass::DataType || shape == NodeClass::ReferenceType || shape == NodeClass::View;
    return {std::ceil(text) + 20 + (isPointed ? tip : 0), height};
}

Notation::Glyph Notation::glyphOf(Node node) const
{
    const AddressSpace& space = m_model.space;
    const NodeData& data = space[node];
    QStringList caption;
    // The line says that it is a Property, and a plain Variable has nothing to tell but its DataType.
    if (const Node type = typeDefinition(space, node);
        type != Node::None && type != ua::PropertyType && type != ua::BaseDataVariableType)
        caption.append(nodeName(space, type));
    if (hasValue(data.nodeClass))
        caption.append(nodeName(space, data.dataType) + rankSuffix(data.valueRank));
    if (const std::optional<Unit> unit = data.nodeClass == NodeClass::Variable ? m_reader.unit(node) : std::nullopt)
        caption.append(unitSymbol(*unit));
    caption.removeAll(QString());
    return {data.nodeClass, nodeName(space, node), caption.join(u" · "_s), space.id(node).ns, node, data.isAbstract};
}

// The colour follows from the URI alone, so it is the same in every file. The models that most others build on have one
// each.
ColorRole Notation::fillOf(Namespace ns) const
{
    static const QStringList common{toQt(coreUri), u"http://opcfoundation.org/UA/DI/"_s,
                                    u"http://opcfoundation.org/UA/Machinery/"_s, u"http://opcfoundation.org/UA/IA/"_s};
    const QString uri = toQt(m_model.space.uri(ns));
    if (common.contains(uri))
        return namespaceFill(std::size_t(common.indexOf(uri)));
    const auto reserved = std::size_t(common.size());
    return namespaceFill(reserved + qChecksum(uri.toUtf8()) % (namespaceFillCount - reserved));
}

double Notation::drawToggle(QPointF start, const QString& key, bool isOpen)
{
    const QRectF area(start.x(), start.y() - 5.5, 11, 11);
    m_figure.paths.push_back({outlineOf(NodeClass::Object, area), ColorRole::Shadow, ColorRole::Paper});
    m_figure.paths.push_back({{area.center() - QPointF(3, 0), area.center() + QPointF(3, 0)}});
    if (!isOpen)
        m_figure.paths.push_back({{area.center() - QPointF(0, 3), area.center() + QPointF(0, 3)}});
    m_figure.toggles.push_back({area.adjusted(-4, -4, 4, 4), key});
    return area.right();
}

void Notation::draw(const Glyph& glyph, const QRectF& area)
{
    if (isType(glyph.shape))
        m_figure.paths.push_back({outlineOf(glyph.shape, area.translated(3, 3)), ColorRole::None, ColorRole::Shadow});
    const auto mark = m_marks.outlines.find(glyph.node);
    const bool isMarked = mark != m_marks.outlines.end();
    m_figure.paths.push_back({outlineOf(glyph.shape, area), isMarked ? mark->second : ColorRole::Line, fillOf(glyph.ns),
                              isMarked ? 3.0 : 1.0});
    m_figure.boxes.push_back({area, glyph.node});
    m_namespaces.insert(glyph.ns);
    if (const auto badge = m_marks.badges.find(glyph.node); badge != m_marks.badges.end()) {
        m_figure.paths.push_back({outlineOf(NodeClass::Method, {area.topRight() - QPointF(8, 3), QSizeF(11, 11)}),
                                  ColorRole::Paper, badge->second});
        m_badges.insert(badge->second);
    }
    const auto centre = [&](Figure::Label label, double drop) {
        label.start = area.center() + QPointF(-label.bounds().width() / 2, drop);
        write(label);
    };
    centre(nameLabel(glyph), glyph.caption.isEmpty() ? 4 : -2);
    if (!glyph.caption.isEmpty())
        centre(captionLabel(glyph), 11);
}

bool Notation::hasOwnMarks(Node referenceType)
{
    return contains(std::array{ua::HasComponent, ua::HasProperty, ua::HasTypeDefinition, ua::HasSubtype},
                    referenceType);
}

void Notation::connect(const QList<QPointF>& points, Node referenceType)
{
    m_figure.paths.push_back({points});
    const QPointF end = points.last();
    const QLineF unit = QLineF(end, points[points.size() - 2]).unitVector();
    const QPointF back(unit.dx(), unit.dy());
    const QPointF side(-back.y() * 4.5, back.x() * 4.5);
    const auto stroke = [&](double distance) {
        m_figure.paths.push_back({{end + back * distance + side, end + back * distance - side}});
    };
    const auto head = [&](double distance, ColorRole fill) {
        const QPointF point = end + back * distance;
        m_figure.paths.push_back({{point + back * 8 + side, point, point + back * 8 - side}, ColorRole::Line, fill});
    };
    if (referenceType == ua::HasComponent || referenceType == ua::HasProperty) {
        stroke(7);
        if (referenceType == ua::HasProperty)
            stroke(11);
    } else if (hasOwnMarks(referenceType)) {
        for (const double distance : {0.0, 8.0})
            head(distance, referenceType == ua::HasSubtype ? ColorRole::Paper : ColorRole::Line);
    } else {
        head(0,
             isSubtypeOf(m_model.space, referenceType, ua::HierarchicalReferences) ? ColorRole::None : ColorRole::Line);
    }
}

QRectF Notation::write(Figure::Label label)
{
    label.text = labelText(label.text);
    return m_figure.labels.emplace_back(std::move(label)).bounds();
}

Figure Notation::finish()
{
    const QRectF bounds = m_figure.bounds();
    QPointF place(bounds.left() + 16, bounds.bottom() + 6);
    const auto addEntry = [&](const QString& text, ColorRole stroke, ColorRole fill, double width,
                              NodeClass shape = NodeClass::Object) {
        if (place.x() > std::max(bounds.right(), 400.0) - 60)
            place = {bounds.left() + 16, place.y() + 18};
        m_figure.paths.push_back({outlineOf(shape, {place, QSizeF(12, 12)}), stroke, fill, width});
        place.setX(write({place + QPointF(17, 10), text, captionSize, ColorRole::Dim}).right() + 16);
    };
    for (const Namespace ns : m_namespaces)
        addEntry(namespaceLabel(m_model.space, ns), ColorRole::Line, fillOf(ns), 1);
    for (const ColorRole badge : m_badges)
        addEntry(badge == ColorRole::Removed ? tr("errors in or below it") : tr("warnings"), ColorRole::Paper, badge, 1,
                 NodeClass::Method);
    if (!m_marks.outlines.empty()) {
        addEntry(tr("added"), ColorRole::Added, ColorRole::Paper, 3);
        addEntry(tr("changed"), ColorRole::Changed, ColorRole::Paper, 3);
    }
    return std::move(m_figure);
}

} // namespace uasmith
