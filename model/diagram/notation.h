#pragma once

#include "model/diagram/figure.h"
#include "model/nodeset/model.h"
#include "model/query/signal_columns.h"

namespace uasmith {

/// What a comparison or a check adds to a diagram.
struct ChangeMarks {
    std::unordered_map<Node, ColorRole> outlines;
    std::multimap<Node, QString> removedChildren;
    std::unordered_map<Node, ColorRole> badges = {};
};

/// Draws in the OPC UA graphical notation (Part 3 Annex C).
class Notation {
public:
    struct Glyph {
        NodeClass shape = NodeClass::Object;
        QString name;
        QString caption = {};
        Namespace ns = Namespace::Core;
        Node node = Node::None;
        bool isAbstract = false;
        bool isBold = false;

        QSizeF size() const;
    };

    Notation(const Model& model, const ChangeMarks& marks) : m_model(model), m_marks(marks), m_reader(model) {}

    Glyph glyphOf(Node node) const;
    void draw(const Glyph& glyph, const QRectF& area);
    /// The line with the marks of its ReferenceType at its last point, which for HasSubtype is the supertype.
    void connect(const QList<QPointF>& points, Node referenceType);
    /// Whether the marks alone tell the ReferenceType, so that it needs no name.
    static bool hasOwnMarks(Node referenceType);
    /// Gives the area that the text takes.
    QRectF write(Figure::Label label);
    /// A small box with + or −, whose left edge and middle are given. Gives its right edge.
    double drawToggle(QPointF start, const QString& key, bool isOpen);
    Figure& figure() { return m_figure; }
    /// Adds the legend below.
    Figure finish();

private:
    ColorRole fillOf(Namespace ns) const;

    const Model& m_model;
    const ChangeMarks& m_marks;
    mutable SignalReader m_reader;
    std::set<ColorRole> m_badges;
    Figure m_figure;
    std::set<Namespace> m_namespaces;
};

/// On one line, and cut short if it is very long.
QString labelText(const QString& text);

} // namespace uasmith
