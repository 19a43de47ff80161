#include "ui/window/workspace.h"

#include "model/operations/variables.h"
#include "model/query/state_machines.h"
#include "ui/features/attributes/attribute_panel.h"
#include "ui/features/diagram/diagram_page.h"
#include "ui/features/members/members_page.h"
#include "ui/features/merge/merge_panel.h"
#include "ui/features/problems/problem_panel.h"
#include "ui/features/references/reference_panel.h"
#include "ui/features/review/result_panel.h"
#include "ui/features/signal_table/signals_page.h"
#include "ui/features/source/source_page.h"
#include "ui/features/state_machine/states_page.h"
#include "ui/features/tree/tree_panel.h"
#include "ui/features/values/data_access_page.h"
#include "ui/features/values/value_tree_model.h"
#include "ui/forms/field_list_model.h"
#include "ui/session/settings.h"
#include "ui/widgets/banner.h"
#include "ui/widgets/figure_view.h"
#include "ui/widgets/focus.h"
#include "ui/widgets/hinted_view.h"
#include "ui/widgets/look.h"
#include "ui/window/all_commands.h"
#include "ui/window/node_panel.h"

#include <QBoxLayout>

#include <QApplication>
#include <QKeyEvent>
#include <QMenu>
#include <QSplitter>
#include <QStackedWidget>

namespace uasmith {

Workspace::Workspace(std::unique_ptr<Document> document, const Actions& actions, QWidget* parent)
    : QWidget(parent),
      m_session(std::move(document)),
      m_actions(actions),
      m_missing(new Banner(u"missingModels"_s)),
      m_outdated(new Banner(u"outdatedModels"_s)),
      m_syntax(new Banner(u"syntaxFaults"_s)),
      m_refusal(new Banner(u"refusal"_s))
{
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(0);
    for (Banner* banner : {m_missing, m_outdated, m_syntax})
        layout->addWidget(banner);
    // Before the panels, since a field may be refused as it goes with its node.
    connect(&m_session, &Session::currentChanged, this, [this] {
        if (!m_refusal->hasButtons())
            m_refusal->hide();
    });
    layout->addWidget(createPanels(), 1);
    layout->addWidget(
        m_refusal); // It comes and goes with edits, and below the panels it moves nothing under the pointer.
    actions.connectTo(m_session, this);

    connect(&m_session, &Session::refused, this,
            [this](const QString& reason) { m_refusal->showMessage(Severity::Error, reason); });
    connect(&m_session, &Session::changed, m_refusal, &QWidget::hide);
    connect(&m_session, &Session::informed, this,
            [this](const QString& news) { m_refusal->showMessage(Severity::Advice, news); });
    connect(&m_session, &Session::propagated, this, &Workspace::showEffects);
    connect(&m_session, &Session::reloaded, this, &Workspace::showMissingModels);
    connect(&m_session, &Session::reloaded, m_outdated, &QWidget::hide);
    connect(&m_session, &Session::requiredFilesChanged, this, &Workspace::showOutdatedFiles);
    showMissingModels();
    showSyntaxFaults();
}

void Workspace::merge(const Model& base, const Model& theirs, const QString& caveat)
{
    m_merge->merge(base, theirs, caveat);
}

// The panels refer to the session, which as a member would otherwise go before them.
Workspace::~Workspace()
{
    m_session.blockSignals(true);
    while (!children().isEmpty())
        delete children().last();
}

QWidget* Workspace::createPanels()
{
    auto* tree = new TreePanel(m_session);
    auto* centre = new NodePanel(m_session);
    auto* attributes = new AttributePanel(m_session);
    auto* references = new ReferencePanel(m_session);
    auto* problems = new ProblemPanel(m_session);
    addPages(centre, attributes);
    QWidget* lower = createLowerPanels(problems, addReviewPages(centre));

    const auto split = [this](const char* name, Qt::Orientation orientation, QWidget* first, QWidget* second,
                              const QList<int>& sizes) {
        auto* splitter = m_splitters.emplace_back(new QSplitter(orientation));
        splitter->setObjectName(name);
        splitter->setChildrenCollapsible(false);
        splitter->addWidget(first);
        splitter->addWidget(second);
        splitter->setSizes(sizes);
        return splitter;
    };
    // The sizes are proportions: they are larger than any window, so the splitters scale them.
    QSplitter* right = split("inspector", Qt::Vertical, attributes, references, {7000, 3000});
    QSplitter* upper = split("editors", Qt::Horizontal, centre, right, {6500, 3500});
    QSplitter* work = split("problems", Qt::Vertical, upper, lower, {7800, 2200});
    QSplitter* all = split("navigator", Qt::Horizontal, tree, work, {2100, 7900});

    tree->view()->addActions(m_actions.selectionActions());
    setFocusProxy(tree);
    connect(tree, &TreePanel::menuRequested, this, [this, tree](const QPoint& position) {
        if (isType(tree->currentTypeGroup()))
            showTypeMenu(tree->currentTypeGroup(), position);
        else
            showMenu(position);
    });
    connectKeys(tree, centre, {tree, centre, attributes, references, lower});
    connect(problems, &ProblemPanel::fieldRequested, attributes, &AttributePanel::focusField);

    connect(m_merge, &MergePanel::editRequested, attributes, &AttributePanel::focusField);
    connect(references, &ReferencePanel::addRequested, m_actions[command::addReference], &QAction::trigger);
    connect(m_actions[command::filter], &QAction::triggered, tree, &TreePanel::focusFilter);
    connect(m_actions[command::rename], &QAction::triggered, attributes,
            [attributes] { attributes->focusField(u"BrowseName"_s); });
    return all;
}

void Workspace::connectKeys(TreePanel* tree, NodePanel* centre, const std::vector<QWidget*>& panels)
{
    for (const CommandId id : {command::nextPanel, command::previousPanel})
        connect(m_actions[id], &QAction::triggered, this,
                [=] { focusNextPanel(panels, id == command::previousPanel); });
    // An empty table says "Press Insert" while the focus is still in the tree.
    auto* insert = new QAction(tree);
    insert->setShortcut(Qt::Key_Insert);
    insert->setShortcutContext(Qt::WidgetShortcut);
    tree->view()->addAction(insert);
    connect(insert, &QAction::triggered, this, [=, this] {
        const QRect row = tree->view()->visualRect(tree->view()->currentIndex());
        if (isType(tree->currentTypeGroup()))
            showTypeMenu(tree->currentTypeGroup(), tree->view()->viewport()->mapToGlobal(row.bottomLeft()));
        else if (focusInside(centre) && QApplication::focusWidget())
            for (QAction* action : QApplication::focusWidget()->actions())
                if (action->shortcut() == insert->shortcut())
                    action->trigger();
    });
}

// The keys of a disabled command come here, since no shortcut has taken them.
void Workspace::keyPressEvent(QKeyEvent* event)
{
    if (const QString reason = m_actions.refusalReasonFor(event->keyCombination()); !reason.isEmpty())
        m_refusal->showMessage(Severity::Advice, reason);
    else
        QWidget::keyPressEvent(event);
}

DiagramPage* Workspace::addReviewPages(NodePanel* centre)
{
    using Fit = NodePanel::Fit;
    auto* diagram = new DiagramPage(m_session);
    centre->addPage(diagram, tr("Diagram"), [](Node node) { return node == Node::None ? Fit::Best : Fit::Offered; });
    centre->addPage(new SourcePage(m_session), tr("XML"),
                    [](Node node) { return node == Node::None ? Fit::Absent : Fit::Offered; });
    diagram->view()->addActions(m_actions.selectionActions());
    connect(diagram->view(), &FigureView::menuRequested, this, &Workspace::showMenu);
    connect(m_actions[command::diagram], &QAction::triggered, diagram, [=] { centre->turnTo(diagram); });
    connect(m_actions[command::overview], &QAction::triggered, diagram, [=] { centre->forgetChoiceOfPage(); });

    return diagram;
}

QWidget* Workspace::createLowerPanels(ProblemPanel* problems, DiagramPage* diagram)
{
    auto* panels = new QStackedWidget;
    auto* results = new ResultPanel(m_session);
    panels->addWidget(problems);
    panels->addWidget(results);
    const auto showProblems = [=] {
        panels->setCurrentWidget(problems);
        problems->setFocus();
    };
    connect(m_actions[command::problems], &QAction::triggered, results, &ResultPanel::dismiss);
    connect(results, &ResultPanel::dismissed, problems, showProblems);
    connect(results, &ResultPanel::marksChanged, diagram, &DiagramPage::setMarks);
    const auto showLarge = [panels](QWidget* panel) {
        panels->setCurrentWidget(panel);
        panel->setFocus();
        if (auto* splitter = qobject_cast<QSplitter*>(panels->parentWidget());
            panels->height() < splitter->height() * 2 / 5)
            splitter->setSizes({5800, 4200});
    };
    connectReviewCommands(m_session, m_actions, results, [=] { showLarge(results); });
    m_merge = new MergePanel(m_session);
    panels->addWidget(m_merge);
    connect(m_merge, &MergePanel::started, panels, [=, this] { showLarge(m_merge); });
    connect(m_merge, &MergePanel::dismissed, problems, showProblems);
    connect(m_actions[command::merge], &QAction::triggered, m_merge, &MergePanel::resumeOrStart);
    return panels;
}

void Workspace::addPages(NodePanel* centre, AttributePanel* attributes)
{
    using Fit = NodePanel::Fit;
    const AddressSpace& space = m_session.space();
    const auto bestIf = [](bool applies, bool isBest = true) {
        return !applies ? Fit::Absent : isBest ? Fit::Best : Fit::Offered;
    };
    auto* memberMenu = new QMenu;
    m_actions.fillMemberMenu(memberMenu);
    auto* value = new ValueEditor({m_session, Node::None});
    connect(&m_session, &Session::currentChanged, value,
            [this, value](Node node) { value->setAccess({m_session, node}); });
    connect(attributes, &AttributePanel::valueEditorRequested, value, [centre, value] { centre->showPage(value); });

    centre->addPage(newArgumentsPage(m_session), tr("Arguments"),
                    [=, &space](Node node) { return bestIf(space.classOf(node) == NodeClass::Method); });
    centre->addPage(newFieldsPage(m_session), tr("Fields"), [=, &space](Node node) {
        return bestIf(space.classOf(node) == NodeClass::DataType &&
                      kindOfDataType(space, node) != DataTypeKind::Simple);
    });
    centre->addPage(new DataAccessPage(m_session), tr("Data Access"), [=, &space](Node node) {
        const bool isItem = isDataItem(space, node);
        return bestIf(isItem || (space.isOwn(node) && space.classOf(node) == NodeClass::Variable),
                      isItem && !isType(space.classOf(node)));
    });
    centre->addPage(value, tr("Value"), [=, &space](Node node) {
        return bestIf(hasValue(space.classOf(node)), !isType(space.classOf(node)) && memberRowsOf(space, node).empty());
    });
    centre->addPage(new StatesPage(m_session), tr("States"), [=, &space](Node node) {
        return bestIf(machineTypeOf(space, node) != Node::None,
                      isMachineType(space, node) || isPartOfMachine(space, node));
    });
    centre->addPage(new MembersPage(m_session, memberMenu), tr("Members"),
                    [=](Node node) { return bestIf(node != Node::None); });

    auto* signalTable = new SignalsPage(m_session, m_actions[command::importSignals]);
    centre->addPage(signalTable, tr("Signals"), [=, &space](Node node) {
        const NodeClass nodeClass = space.classOf(node);
        return bestIf(node == Node::None || nodeClass == NodeClass::Object || nodeClass == NodeClass::View ||
                          nodeClass == NodeClass::ObjectType || hasValue(nodeClass),
                      /*isBest=*/false);
    });
    connect(m_actions[command::signalTable], &QAction::triggered, signalTable, [=, this] {
        m_session.setCurrent(Node::None);
        centre->turnTo(signalTable);
    });
}

void Workspace::showMenu(const QPoint& globalPosition)
{
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->addSection(tr("Add"));
    m_actions.fillAddMenu(menu);
    m_actions.fill(menu, MenuName::Context);
    m_actions.fill(menu, MenuName::ContextIfEnabled);
    menu->popup(globalPosition);
}

void Workspace::showTypeMenu(NodeClass typeClass, const QPoint& globalPosition)
{
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    m_actions.fillTypeMenu(menu, typeClass);
    menu->popup(globalPosition);
}

void Workspace::saveLayout(Settings& settings) const
{
    for (const QSplitter* splitter : m_splitters)
        settings.setLayout(splitter->objectName(), splitter->saveState());
}

void Workspace::restoreLayout(const Settings& settings)
{
    for (QSplitter* splitter : m_splitters)
        splitter->restoreState(settings.layout(splitter->objectName()));
}

} // namespace uasmith
