#pragma once

#include "model/diagram/diagrams.h"
#include "ui/session/session.h"

#include <QWidget>

class QCheckBox;
class QComboBox;
class QSpinBox;

namespace uasmith {

class FigureView;

/// The diagram of the current node, or the model's overview if there is none. It is drawn only while it is seen.
class DiagramPage : public QWidget {
    Q_OBJECT

public:
    explicit DiagramPage(Session& session, QWidget* parent = nullptr);

    FigureView* view() const { return m_view; }
    void setMarks(ChangeMarks marks);
    void showTypeHierarchy();

protected:
    void showEvent(QShowEvent* event) override;

private:
    QLayout* createTools();
    void follow();
    void setSubject(Node node);
    void redraw();
    void layOutAnew();
    void drawStates(Node subject, const ChangeMarks& marks);
    void save();

    Session& m_session;
    FigureView* m_view;
    QComboBox* m_kind;
    QComboBox* m_wholeKind;
    QSpinBox* m_depth;
    QCheckBox* m_properties;
    QSizeF m_room;
    std::optional<Node> m_subject;
    bool m_isSelecting = false; ///< A click in the diagram selects without leaving it.
    Expansions m_expansions;
    ChangeMarks m_marks;
};

} // namespace uasmith
