#include "model/diagram/graph_layout.h"

#include "model/base/text.h"

#include <QtMath>
#include <graphviz/gvc.h>

namespace uasmith {
namespace {

constexpr double pointsPerInch = 72;

// Its functions take names as `char*`.
void setAttribute(void* object, QByteArray name, QByteArray value)
{
    QByteArray fallback = "";
    agsafeset(object, name.data(), value.data(), fallback.data());
}

/// An empty table of a fixed size, so that Graphviz measures no text.
void reserveLabel(Agedge_t* edge, QSizeF size)
{
    QByteArray table =
        uR"(<TABLE FIXEDSIZE="TRUE" WIDTH="%1" HEIGHT="%2"><TR><TD></TD></TR></TABLE>)"_s.arg(qCeil(size.width()))
            .arg(qCeil(size.height()))
            .toLatin1();
    Agraph_t* graph = agraphof(edge);
    char* markup = agstrdup_html(graph, table.data());
    agsafeset(edge, QByteArray("label").data(), markup, QByteArray("").data());
    agstrfree(graph, markup);
}

QByteArray inches(double points)
{
    return QByteArray::number(points / pointsPerInch, 'f', 4);
}

QList<QPointF> flattened(const bezier& curve, const std::function<QPointF(pointf)>& place)
{
    constexpr int steps = 12;
    QList<QPointF> points{place(curve.list[0])};
    for (decltype(curve.size) i = 0; i + 3 < curve.size; i += 3) {
        for (int step = 1; step <= steps; ++step) {
            const double t = double(step) / steps;
            const double s = 1 - t;
            const QPointF point = s * s * s * place(curve.list[i]) + 3 * s * s * t * place(curve.list[i + 1]) +
                                  3 * s * t * t * place(curve.list[i + 2]) + t * t * t * place(curve.list[i + 3]);
            if (point != points.last())
                points.append(point);
        }
    }
    return points;
}

} // namespace

std::size_t GraphLayout::add(QSizeF size)
{
    boxes.emplace_back(QPointF(), size);
    return boxes.size() - 1;
}

void GraphLayout::arrange(QPointF origin, double layerGap)
{
    static GVC_t* const context = gvContext();
    const std::unique_ptr<Agraph_t, int (*)(Agraph_t*)> graph(agopen(QByteArray("g").data(), Agdirected, nullptr),
                                                              agclose);
    setAttribute(graph.get(), "ranksep", inches(layerGap));
    setAttribute(graph.get(), "nodesep", inches(16));
    std::vector<Agnode_t*> nodes;
    for (const QRectF& box : boxes) {
        Agnode_t* node = nodes.emplace_back(agnode(graph.get(), QByteArray::number(nodes.size()).data(), 1));
        setAttribute(node, "shape", "box");
        setAttribute(node, "label", "");
        setAttribute(node, "fixedsize", "true");
        setAttribute(node, "width", inches(box.width()));
        setAttribute(node, "height", inches(box.height()));
    }
    std::vector<Agedge_t*> lines;
    for (const Edge& edge : edges) {
        setAttribute(lines.emplace_back(agedge(graph.get(), nodes[edge.from], nodes[edge.to], nullptr, 1)), "dir",
                     "none");
        if (!edge.label.isEmpty())
            reserveLabel(lines.back(), edge.label.size());
    }
    if (gvLayout(context, graph.get(), "dot") != 0)
        throw Error(tr("Graphviz's layout engine \"dot\" is not installed."));

    const double top = GD_bb(graph.get()).UR.y;
    const auto place = [&](pointf point) { return origin + QPointF(point.x, top - point.y); };
    for (std::size_t i = 0; i < boxes.size(); ++i)
        boxes[i].moveCenter(place(ND_coord(nodes[i])));
    for (std::size_t i = 0; i < edges.size(); ++i) {
        if (const splines* curves = ED_spl(lines[i]); curves && curves->size > 0)
            edges[i].route = flattened(curves->list[0], place);
        if (const textlabel_t* label = ED_label(lines[i]))
            edges[i].label.moveCenter(place(label->pos));
        if (edges[i].route.size() < 2)
            edges[i].route = {boxes[edges[i].from].center(), boxes[edges[i].to].center()};
    }
    gvFreeLayout(context, graph.get());
}

} // namespace uasmith
