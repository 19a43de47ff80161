#include "ui/features/diagram/diagram_page.h"

#include "model/query/state_machines.h"
#include "model/types/conventions.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "ui/widgets/figure_painter.h"
#include "ui/widgets/figure_view.h"
#include "ui/widgets/look.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QFileDialog>
#include <QScopedValueRollback>
#include <QToolButton>

namespace uasmith {

DiagramPage::DiagramPage(Session& session, QWidget* parent)
    : QWidget(parent),
      m_session(session),
      m_view(new FigureView),
      m_kind(new QComboBox),
      m_wholeKind(new QComboBox),
      m_depth(new QSpinBox),
      m_properties(new QCheckBox(tr("Properties")))
{
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(2);
    layout->addWidget(m_view, 1);
    layout->addLayout(createTools());
    setFocusProxy(m_view);

    connect(&session, &Session::currentChanged, this, &DiagramPage::follow);
    connect(&session, &Session::changed, this, &DiagramPage::redraw);
    connect(&session, &Session::reloaded, this, &DiagramPage::redraw);
    connect(&session.chartPlaces(), &ChartPlaces::arranged, this, &DiagramPage::redraw);
    connect(&session, &Session::findingsChanged, this, &DiagramPage::redraw);
    connect(m_view, &FigureView::nodeClicked, this, [this](Node node) {
        const QScopedValueRollback selecting(m_isSelecting, true);
        m_session.setCurrent(node);
    });
    connect(m_view, &FigureView::nodeActivated, this, &DiagramPage::setSubject);
    connect(m_view, &FigureView::toggled, this, [this](const QString& key) {
        ++m_expansions[key];
        redraw();
    });
    connect(m_kind, &QComboBox::activated, this, &DiagramPage::layOutAnew);
    connect(m_wholeKind, &QComboBox::activated, this, &DiagramPage::layOutAnew);
    connect(m_depth, &QSpinBox::valueChanged, this, &DiagramPage::layOutAnew);
    connect(m_properties, &QCheckBox::toggled, this, &DiagramPage::layOutAnew);
    connect(&session.chartPlaces(), &ChartPlaces::arranged, m_view, &FigureView::fitWhole);
}

QLayout* DiagramPage::createTools()
{
    auto* tools = new QHBoxLayout;
    const auto add = [&](const QString& iconName, const QString& purpose, const QString& text, const QKeySequence& keys,
                         const auto& slot) {
        QToolButton* button = iconButton(
            iconName, keys.isEmpty() ? purpose : u"%1 (%2)"_s.arg(purpose, keys.toString(QKeySequence::NativeText)));
        button->setAccessibleName(purpose);
        button->setText(text);
        button->setToolButtonStyle(text.isEmpty() ? Qt::ToolButtonIconOnly : Qt::ToolButtonTextOnly);
        button->setShortcut(keys);
        connect(button, &QToolButton::clicked, this, slot);
        tools->addWidget(button);
    };
    constexpr double zoomStep = 1.25;
    add(u"add"_s, tr("Zoom in"), {}, QKeySequence::ZoomIn, [this] { m_view->zoomBy(zoomStep); });
    add(u"remove"_s, tr("Zoom out"), {}, QKeySequence::ZoomOut, [this] { m_view->zoomBy(1 / zoomStep); });
    add(u"search"_s, tr("Fit the whole diagram"), tr("Fit"), Qt::CTRL | Qt::Key_0, [this] { m_view->fitWhole(); });
    add(u"save"_s, tr("Save as SVG, PNG or PDF"), tr("Save picture…"), {}, [this] { save(); });
    tools->addStretch();
    m_kind->addItems({tr("States"), tr("Structure")});
    m_kind->setAccessibleName(tr("Kind of diagram"));
    tools->addWidget(m_kind);
    m_wholeKind->addItems({tr("Type hierarchy"), tr("Topology of instances"), tr("DataTypes and their uses")});
    m_wholeKind->setAccessibleName(tr("Diagram of the model"));
    const bool hasOwnTypes = std::ranges::any_of(m_session.space().types(), [this](Node type) {
        return m_session.space().isOwn(type) && m_session.space().classOf(type) == NodeClass::ObjectType;
    });
    m_wholeKind->setCurrentIndex(int(hasOwnTypes ? ModelDiagram::TypeHierarchy : ModelDiagram::Topology));
    m_depth->setAccessibleName(tr("Depth"));
    m_depth->setRange(0, 20);
    m_depth->setPrefix(tr("Depth "));
    m_depth->setSpecialValueText(tr("Depth to fit"));
    m_properties->setObjectName("showProperties");
    for (QWidget* tool : std::initializer_list<QWidget*>{m_properties, m_depth, m_wholeKind})
        tools->addWidget(tool);
    return tools;
}

void DiagramPage::setMarks(ChangeMarks marks)
{
    m_marks = std::move(marks);
    redraw();
}

void DiagramPage::showEvent(QShowEvent* event)
{
    QWidget::showEvent(event);
    m_subject.reset();
    // The view has its size only once the layout has run.
    QMetaObject::invokeMethod(this, &DiagramPage::follow, Qt::QueuedConnection);
}

void DiagramPage::follow()
{
    if (!isVisible())
        return;
    const AddressSpace& space = m_session.space();
    const Node node = m_session.current();
    if (!m_isSelecting) {
        // A leaf says more in its place than by itself.
        const bool isLeaf = !isType(space.classOf(node)) && !hasStates(space, node) && childrenOf(space, node).empty();
        const Node owner = isLeaf ? ownerOf(space, node) : Node::None;
        setSubject(owner == Node::None ? node : owner);
        if (owner != Node::None && std::ranges::count(m_view->figure().boxes, node, &Figure::Box::node) == 0)
            setSubject(node);
    }
    m_view->setHighlighted(node);
}

void DiagramPage::setSubject(Node node)
{
    if (std::exchange(m_subject, node) != node)
        layOutAnew();
}

void DiagramPage::showTypeHierarchy()
{
    m_wholeKind->setCurrentIndex(int(ModelDiagram::TypeHierarchy));
    layOutAnew();
}

// The room stays the same until then, so that a click moves nothing but what it opens.
void DiagramPage::layOutAnew()
{
    m_expansions.clear();
    m_room = m_view->maximumViewportSize();
    redraw();
    if (m_kind->isVisible() && m_kind->currentIndex() == 0)
        m_view->fitWhole();
    else
        m_view->fitReadably();
}

void DiagramPage::redraw()
{
    if (!isVisible() || !m_subject)
        return;
    const Model& model = m_session.model();
    const Node subject = model.space.exists(*m_subject) ? *m_subject : m_session.current();
    const bool isMachine = hasStates(model.space, subject);
    m_kind->setVisible(isMachine);
    const bool isTopology =
        subject == Node::None && ModelDiagram(m_wholeKind->currentIndex()) == ModelDiagram::Topology;
    m_wholeKind->setVisible(subject == Node::None);
    m_depth->setVisible(subject == Node::None);
    m_properties->setVisible(isTopology);
    DiagramOptions options{.expansions = m_expansions,
                           .marks = m_marks,
                           .room = m_room,
                           .depth = m_depth->value(),
                           .showsProperties = m_properties->isChecked()};
    markFindings(model.space, m_session.findings(), options.marks);
    if (subject == Node::None)
        m_view->setFigure(modelDiagram(model, ModelDiagram(m_wholeKind->currentIndex()), options));
    else if (isMachine && m_kind->currentIndex() == 0)
        drawStates(subject, options.marks);
    else
        m_view->setFigure(structureDiagram(model, subject, options));
}

void DiagramPage::drawStates(Node subject, const ChangeMarks& marks)
{
    const StateChart chart(m_session.model(), subject);
    const Node type = machineTypeOf(m_session.space(), subject);
    const StatePlaces* places = m_session.chartPlaces().of(type == Node::None ? subject : type, chart);
    m_view->setFigure(places ? chart.figure(*places, marks)
                             : Figure{.labels = {{.text = tr("Arranging the states…")}}});
}

void DiagramPage::save()
{
    const Node subject = m_subject.value_or(Node::None);
    const QString title = subject == Node::None ? m_wholeKind->currentText() : nodeName(m_session.space(), subject);
    QFileDialog dialog(this, tr("Save the diagram"),
                       QFileInfo(m_session.document().path()).dir().filePath(symbolicName(title)),
                       u"SVG (*.svg);;PNG (*.png);;PDF (*.pdf)"_s);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setDefaultSuffix(u"svg"_s);
    connect(&dialog, &QFileDialog::filterSelected, this,
            [&dialog](const QString& filter) { dialog.setDefaultSuffix(filter.left(3).toLower()); });
    try {
        if (dialog.exec() == QDialog::Accepted)
            saveFigure(m_view->figure(), title, dialog.selectedFiles().constFirst());
    } catch (const Error& error) {
        emit m_session.refused(error.message());
    }
}

} // namespace uasmith
