#include "ui/features/state_machine/states_page.h"

#include "model/operations/machine_parts.h"
#include "model/query/state_machines.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "ui/features/state_machine/name_list.h"
#include "ui/features/state_machine/part_model.h"
#include "ui/features/state_machine/state_canvas.h"
#include "ui/widgets/look.h"

#include <QBoxLayout>
#include <QHeaderView>
#include <QLabel>
#include <QLineEdit>
#include <QSplitter>
#include <QToolButton>

namespace uasmith {

StatesPage::StatesPage(Session& session) : m_session(session), m_canvas(new StateCanvas), m_note(plainLabel())
{
    auto* upper = new QWidget;
    auto* column = new QVBoxLayout(upper);
    column->setContentsMargins(0, 0, 0, 0);
    column->setSpacing(2);
    column->addWidget(m_canvas, 1);
    column->addLayout(createCanvasRow());
    m_states = createTable(ua::StateType);
    m_transitions = createTable(ua::TransitionType);
    const auto split = [](Qt::Orientation orientation, QWidget* first, QWidget* second, const QList<int>& sizes) {
        auto* splitter = new QSplitter(orientation);
        splitter->addWidget(first);
        splitter->addWidget(second);
        splitter->setSizes(sizes);
        return splitter;
    };
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->addWidget(split(Qt::Vertical, upper,
                            split(Qt::Horizontal, m_states.widget, m_transitions.widget, {3800, 6200}), {6400, 3600}));
    setFocusProxy(m_canvas);

    connectCanvas();
    connect(&session, &Session::changed, this, &StatesPage::refresh);
    connect(&session, &Session::reloaded, this, &StatesPage::refresh);
    connect(&session.chartPlaces(), &ChartPlaces::arranged, this, &StatesPage::drawChart);
    connect(&session, &Session::currentChanged, this, [this](Node node) {
        refresh();
        select(node);
    });
}

QLayout* StatesPage::createCanvasRow()
{
    m_note->setObjectName("stateNote");
    m_note->setMinimumWidth(1);
    m_note->setFixedHeight(2 * fontMetrics().lineSpacing() + 2);
    auto* row = new QHBoxLayout;
    row->addWidget(m_note, 1);
    const auto addButton = [&](const QString& text, const QString& purpose, const auto& action) {
        QToolButton* button = iconButton({}, purpose);
        button->setText(text);
        button->setToolButtonStyle(Qt::ToolButtonTextOnly);
        connect(button, &QToolButton::clicked, this, action);
        row->addWidget(button);
    };
    addButton(tr("Fit"), tr("Fit the whole machine"), [this] { m_canvas->fitWhole(); });
    addButton(tr("Arrange"), tr("Arrange the states anew"), [this] {
        m_drawnMachine = Node::None;
        m_session.chartPlaces().forget(m_machine);
        drawChart();
    });
    return row;
}

StatesPage::Table StatesPage::createTable(Node partType)
{
    const bool areStates = partType == ua::StateType;
    auto* rows = new PartModel(m_session, partType);
    auto* view =
        new CellView(areStates ? tr("States") : tr("Transitions"), m_session.model(), rows, *rows, /*isFlat=*/true);
    view->setObjectName(areStates ? "states" : "transitions");
    view->reportRefusalsTo(m_session);
    view->setHint(areStates ? tr("No states yet.") : tr("No transitions yet."));
    auto* table = new CellTable(view);
    table->addTool(u"add"_s, areStates ? tr("Add a state") : tr("Add a transition"), Qt::Key_Insert, [this, areStates] {
        if (areStates)
            insertState();
        else
            insertTransition();
    });
    table->addTool(u"delete"_s, tr("Delete"), Qt::Key_Delete, [=, this] {
        const QModelIndex current = view->currentIndex();
        remove(rows->partAt(current));
        view->setCurrentIndex(rows->index(std::min(current.row(), rows->rowCount() - 1), current.column()));
    });
    table->addTool(u"outgoing"_s, tr("Go to node"), Qt::CTRL | Qt::Key_Return, [=, this] {
        if (view->currentIndex().isValid())
            m_session.setCurrent(rows->partAt(view->currentIndex()));
    });
    connect(view->selectionModel(), &QItemSelectionModel::currentRowChanged, this,
            [this, rows](const QModelIndex& index) {
                if (index.isValid())
                    m_canvas->setHighlighted(rows->partAt(index));
            });
    return {rows, table};
}

void StatesPage::connectCanvas()
{
    connect(m_canvas, &FigureView::nodeClicked, this, &StatesPage::select);
    connect(m_canvas, &FigureView::nodeActivated, this, &StatesPage::askForText);
    connect(m_canvas, &StateCanvas::stateRequested, this, &StatesPage::askForState);
    connect(m_canvas, &StateCanvas::deletionRequested, this, &StatesPage::remove);
    connect(m_canvas, &StateCanvas::lineClosed, this, [this] { showNote({}); });
    connect(m_canvas, &StateCanvas::moveRequested, this, [this](Node state, QPointF centre) {
        m_session.chartPlaces().place(m_machine, state, centre);
        drawChart();
    });
    connect(m_canvas, &StateCanvas::transitionRequested, this, [this](Node from, Node to) {
        if (const std::optional<Node> transition = makeTransition(from, to))
            askForText(*transition);
    });
}

void StatesPage::showEvent(QShowEvent* /*event*/)
{
    refresh();
    // The canvas has its size only once the layout has run.
    QMetaObject::invokeMethod(
        this,
        [this] {
            m_drawnMachine = Node::None;
            drawChart();
            select(m_session.current());
        },
        Qt::QueuedConnection);
}

void StatesPage::refresh()
{
    m_machine = isVisible() ? machineTypeOf(m_session.space(), m_session.current()) : Node::None;
    for (const Table& table : {m_states, m_transitions}) {
        table.rows->showMachine(m_machine);
        table.widget->showNote({});
        table.widget->view()->fitColumns();
    }
    showNote({});
    drawChart();
}

void StatesPage::drawChart()
{
    if (!isVisible() || m_machine == Node::None)
        return;
    const auto showText = [this](const QString& text) {
        m_drawnMachine = Node::None;
        m_canvas->showChart({.labels = {{.start = {20, 30}, .text = text, .ink = ColorRole::Dim}}}, {},
                            /*isOtherMachine=*/true);
    };
    if (m_states.rows->rowCount() > 0 && !hasStates(m_session.space(), m_machine))
        return showText(tr("This machine is too large to draw. The tables have all of it."));
    const StateChart chart(m_session.model(), m_machine);
    const StatePlaces* places = m_session.chartPlaces().of(m_machine, chart);
    if (!places)
        return showText(tr("Arranging the states…"));
    m_canvas->showChart(chart.figure(*places), chart.states(), std::exchange(m_drawnMachine, m_machine) != m_machine);
}

void StatesPage::select(Node part)
{
    m_canvas->setHighlighted(part);
    for (const Table& table : {m_states, m_transitions}) {
        table.widget->view()->clearSelection();
        if (const QModelIndex index = table.rows->indexOfPart(part); index.isValid())
            table.widget->view()->setCurrentIndex(index);
    }
}

void StatesPage::showNote(const QString& refusal)
{
    const AddressSpace& space = m_session.space();
    QString hint = tr("Double-click for a new state, or to edit. Drag from a state to another for a transition, or to "
                      "a free place to move it.");
    if (m_session.isReviewing())
        hint = m_session.readOnlyReason();
    else if (!space.isOwn(m_machine))
        hint = tr("%1 is of another model. Derive a subtype to refine it.").arg(nodeName(space, m_machine));
    else if (m_machine != m_session.current() && !isPartOfMachine(space, m_session.current()))
        hint = tr("These are the states of %1. A change here is made to that type.").arg(nodeName(space, m_machine));
    setTextColor(m_note, refusal.isEmpty() ? dimColor() : errorColor());
    m_note->setText(refusal.isEmpty() ? hint : refusal);
    m_note->setToolTip(plainToolTip(refusal));
}

std::optional<Node> StatesPage::apply(const QString& label, const Operation& edit)
{
    Node result = Node::None;
    const EditResult outcome = m_session.apply(label, [&](Transaction& transaction) {
        result = edit(transaction);
        return Node::None; // The machine stays the current node.
    });
    showNote(outcome.reason);
    if (!outcome.isApplied())
        return std::nullopt;
    select(result);
    return result;
}

// The first state of a machine is where it starts.
std::optional<Node> StatesPage::makeState(const QString& name, std::optional<QPointF> centre)
{
    const Node type = m_states.rows->rowCount() == 0 ? ua::InitialStateType : ua::StateType;
    return apply(tr("Add %1").arg(name), [&](Transaction& transaction) {
        const Node state = addState(transaction, {m_machine, name, type});
        if (centre) // Before the edit is shown.
            m_session.chartPlaces().place(m_machine, state, *centre);
        return state;
    });
}

std::optional<Node> StatesPage::makeTransition(Node from, Node to)
{
    return apply(tr("Add a transition"),
                 [&](Transaction& transaction) { return addTransition(transaction, {m_machine, from, to}); });
}

void StatesPage::askForState(QPointF centre)
{
    const QString proposal = freeName(m_session.space(), m_machine, u"State1"_s);
    const QString refusal =
        m_session.refusalReason([&](Transaction& transaction) { return addState(transaction, {m_machine, proposal}); });
    if (!refusal.isEmpty())
        return showNote(refusal);
    const QPointF place(std::max(centre.x(), m_canvas->sceneRect().left() + 70),
                        std::max(centre.y(), m_canvas->sceneRect().top() + 40));
    m_canvas->askAt(place, proposal,
                    [this, place](const QString& name) { return name.isEmpty() || makeState(name, place); });
}

// A state is shown by its name. A transition is shown by its causes, or if it leaves a choice, by its guard.
void StatesPage::askForText(Node part)
{
    const AddressSpace& space = m_session.space();
    if (!m_session.mayEdit(m_machine) || m_canvas->areaOf(part).isNull())
        return;
    const bool isState = !isPartOfMachine(space, part, ua::TransitionType);
    const bool leavesChoice =
        isSubtypeOf(space, typeDefinition(space, endOf(space, part, ua::FromState)), ua::ChoiceStateType);
    const QString present = isState        ? nodeName(space, part)
                            : leavesChoice ? guardTextOf(m_session.model(), part)
                                           : causesText(space, m_machine, part);
    QLineEdit* line = m_canvas->askAt(m_canvas->areaOf(part).center(), present, [=, this](const QString& text) {
        return text == present ||
               apply(tr("Change %1").arg(nodeName(m_session.space(), part)), [&](Transaction& transaction) {
                   const bool isOfMachine =
                       isSubtypeOf(transaction.space(), m_machine, ownerOf(transaction.space(), part));
                   const Node own = isOfMachine ? providePart(transaction, m_machine, part) : part;
                   if (isState)
                       renamePart(transaction, own, text);
                   else if (leavesChoice)
                       setGuard(transaction, own, text);
                   else
                       setCausesByName(transaction, own, splitNameList(text));
                   return own;
               });
    });
    if (leavesChoice)
        line->setPlaceholderText(tr("Condition, or Else"));
    else if (!isState)
        completeCauses(line, space, m_machine);
}

void StatesPage::insertState()
{
    if (const std::optional<Node> state =
            makeState(freeName(m_session.space(), m_machine, u"State1"_s), std::nullopt)) {
        m_states.widget->view()->setFocus();
        m_states.widget->view()->editCell(m_states.rows->indexOfPart(*state));
    }
}

void StatesPage::insertTransition()
{
    if (m_states.rows->rowCount() == 0)
        return showNote(tr("Add a state first."));
    CellView* view = m_transitions.widget->view();
    const auto askForEnd = [this, view](const QString& question, const std::function<void(Node)>& take) {
        auto* popup =
            new NodePopup(m_session.model(), {[this] { return statesToConnect(m_session.space(), m_machine); }}, view);
        popup->setQuestion(question);
        connect(popup, &NodePopup::chosen, this, take);
        popup->open(Node::None, {}, view->header()->geometry());
    };
    askForEnd(tr("From which state?"), [=, this](Node from) {
        askForEnd(tr("From %1 to which state?").arg(nodeName(m_session.space(), from)), [=, this](Node to) {
            constexpr int causesColumn = 4;
            view->setFocus();
            if (const std::optional<Node> transition = makeTransition(from, to))
                view->setCurrentIndex(m_transitions.rows->indexOfPart(*transition).siblingAtColumn(causesColumn));
        });
    });
}

void StatesPage::remove(Node part)
{
    if (!m_session.space().exists(part))
        return;
    apply(tr("Delete %1").arg(nodeName(m_session.space(), part)), [&](Transaction& transaction) {
        if (ownerOf(transaction.space(), part) != m_machine)
            throw Error(
                tr("%1 belongs to another machine type. Delete it there.").arg(nodePath(transaction.space(), part)));
        deletePart(transaction, part);
        return Node::None;
    });
}

} // namespace uasmith
