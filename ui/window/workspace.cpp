#include "ui/window/workspace.h"

#include "model/formats/documentation/page_parts.h"
#include "model/operations/variables.h"
#include "model/query/state_machines.h"
#include "ui/features/attributes/attribute_panel.h"
#include "ui/features/diagram/diagram_page.h"
#include "ui/features/members/members_page.h"
#include "ui/features/merge/merge_panel.h"
#include "ui/features/notes/notes_panel.h"
#include "ui/features/overview/conformance_page.h"
#include "ui/features/overview/overview_page.h"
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
#include "ui/widgets/panel_dock.h"
#include "ui/window/all_commands.h"
#include "ui/window/node_panel.h"

#include <QBoxLayout>

#include <QApplication>
#include <QKeyEvent>
#include <QMenu>

namespace uasmith {

Workspace::Workspace(std::unique_ptr<Document> document, SessionMode mode, const Actions& actions, NoticeStack& notices)
    : m_session(std::move(document), mode),
      m_actions(actions),
      m_missing(new Banner(u"missingModels"_s)),
      m_outdated(new Banner(u"outdatedModels"_s)),
      m_syntax(new Banner(u"syntaxFaults"_s)),
      m_refusal(new Banner(u"refusal"_s))
{
    setWindowFlags(Qt::Widget);
    setContextMenuPolicy(Qt::NoContextMenu);
    // These two are there from the start. The others come and go, so they lie above the panels.
    setMenuWidget(new QWidget);
    auto* head = new QVBoxLayout(menuWidget());
    head->setContentsMargins(0, 0, 0, 0);
    head->setSpacing(0);
    head->addWidget(m_missing);
    head->addWidget(m_syntax);
    notices.add(m_refusal);
    notices.add(m_outdated);
    // Before the panels, since a field may be refused as it goes with its node.
    connect(&m_session, &Session::currentChanged, this, [this] {
        if (!m_refusal->hasButtons())
            m_refusal->hide();
    });
    createPanels();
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
    for (const PanelDock* dock : m_panels.all())
        delete dock;
    delete takeCentralWidget();
    qDeleteAll(findChildren<QDialog*>(Qt::FindDirectChildrenOnly));
    delete m_refusal;
    delete m_outdated;
}

void Workspace::createPanels()
{
    auto* centre = new NodePanel(m_session);
    auto* tree = new TreePanel(m_session);
    auto* attributes = new AttributePanel(m_session);
    auto* references = new ReferencePanel(m_session);
    auto* problems = new ProblemPanel(m_session);
    auto* notes = new NotesPanel(m_session);
    m_panels = {this,
                new PanelDock(u"tree"_s, tr("Model"), tree),
                new PanelDock(u"attributes"_s, tr("Attributes"), attributes),
                new PanelDock(u"references"_s, tr("References"), references, references->tools()),
                new PanelDock(u"problems"_s, tr("Problems"), problems, problems->tools()),
                new PanelDock(u"notes"_s, tr("Notes"), notes, notes->tools())};
    addOverview(centre);
    addPages(centre, attributes);
    createLowerPanels(addReviewPages(centre));
    addDockWidget(Qt::LeftDockWidgetArea, m_panels.tree); // Tab goes through them in this order.
    setCentralWidget(centre);
    m_panels.connectTo(m_actions);
    showPanelsWithContent();
    m_panels.restore(Settings());
    for (const auto signal :
         {&Session::selectionChanged, &Session::inspectedChanged, &Session::findingsChanged, &Session::notesChanged})
        connect(&m_session, signal, this, &Workspace::showPanelsWithContent);

    tree->view()->addActions(m_actions.selectionActions());
    setFocusProxy(tree);
    connect(tree, &TreePanel::menuRequested, this, [this, tree](const QPoint& position) {
        if (isType(tree->currentTypeGroup()))
            showTypeMenu(tree->currentTypeGroup(), position);
        else
            showMenu(position);
    });
    connectKeys(tree, centre);
    const auto focusField = [this, attributes](const QString& label) {
        m_panels.attributes->setWanted(true);
        attributes->focusField(label);
    };
    connect(problems, &ProblemPanel::fieldRequested, attributes, focusField);
    connect(m_merge, &MergePanel::editRequested, attributes, focusField);
    connect(m_actions[command::rename], &QAction::triggered, attributes, [focusField] { focusField(u"BrowseName"_s); });
    connect(references, &ReferencePanel::addRequested, m_actions[command::addReference], &QAction::trigger);
    connect(m_actions[command::filter], &QAction::triggered, tree, [this, tree] {
        m_panels.tree->setWanted(true);
        tree->focusFilter();
    });
}

void Workspace::showPanelsWithContent()
{
    const bool hasNode = m_session.current() != Node::None;
    const bool hasProblems = !m_session.findings().empty() || !m_session.screening().caveats().isEmpty();
    m_panels.attributes->setHasContent(hasNode || m_session.inspected().size() > 1);
    m_panels.references->setHasContent(hasNode);
    m_panels.results->setHasContent(m_lowerPanel == m_panels.results);
    m_panels.merge->setHasContent(m_lowerPanel == m_panels.merge);
    constexpr std::size_t rowsAround = 6; // The title bar, the column titles, the remedy and a group's own row.
    const std::size_t rows = std::max<std::size_t>(m_session.findings().size() + m_session.screening().caveats().size(),
                                                   m_session.notes().size()) +
                             rowsAround;
    if (isVisible() && !m_lowerPanel)
        (hasProblems ? m_panels.problems : m_panels.notes)
            ->fitHeight(int(std::min<std::size_t>(rows, 100)) * (fontMetrics().height() + 6), PanelLayout::lowerShare);
    m_panels.problems->setHasContent(hasProblems && !m_lowerPanel);
    m_panels.notes->setHasContent(!m_session.notes().empty() && !m_lowerPanel);
}

void Workspace::connectKeys(TreePanel* tree, NodePanel* centre)
{
    std::vector<QWidget*> panels;
    for (const PanelDock* dock : m_panels.all())
        panels.push_back(dock->widget());
    panels.insert(panels.begin() + 1, centre);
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
    centre->addPage(diagram, tr("Diagram"), [](Node) { return Fit::Offered; });
    centre->addPage(new SourcePage(m_session), tr("XML"),
                    [](Node node) { return node == Node::None ? Fit::Absent : Fit::Offered; });
    diagram->view()->addActions(m_actions.selectionActions());
    connect(diagram->view(), &FigureView::menuRequested, this, &Workspace::showMenu);
    connect(m_actions[command::diagram], &QAction::triggered, diagram, [=] { centre->turnTo(diagram); });
    connect(m_actions[command::overview], &QAction::triggered, diagram, [=] { centre->forgetChoiceOfPage(); });

    return diagram;
}

void Workspace::addOverview(NodePanel* centre)
{
    using Fit = NodePanel::Fit;
    auto* overview = new OverviewPage(m_session);
    auto* conformance = new ConformancePage(m_session);
    centre->addPage(overview, tr("Overview"), [](Node node) { return node == Node::None ? Fit::Best : Fit::Absent; });
    centre->addPage(conformance, tr("Conformance"),
                    [](Node node) { return node == Node::None ? Fit::Offered : Fit::Absent; });
    connect(m_actions[command::conformance], &QAction::triggered, conformance, [=, this] {
        m_session.setCurrent(Node::None);
        centre->turnTo(conformance);
    });
    connect(overview, &OverviewPage::sectionRequested, centre,
            [=, this](const QString& anchor) { goToSection(centre, anchor); });
}

void Workspace::goToSection(NodePanel* centre, const QString& anchor)
{
    const std::map<QString, CommandId> commands{{section::conformance, command::conformance},
                                                {section::findings, command::problems},
                                                {section::signalTable, command::signalTable},
                                                {section::requiredModels, command::releases},
                                                {section::types, command::diagram}};
    if (anchor == section::notes)
        m_panels.notes->reveal();
    else
        m_actions[commands.at(anchor)]->trigger();
    if (anchor == section::types)
        centre->findChild<DiagramPage*>()->showTypeHierarchy();
}

void Workspace::createLowerPanels(DiagramPage* diagram)
{
    auto* results = new ResultPanel(m_session);
    m_merge = new MergePanel(m_session);
    m_panels.results = new PanelDock(u"results"_s, {}, results);
    m_panels.merge = new PanelDock(u"merge"_s, {}, m_merge);
    const auto showLarge = [this](PanelDock* dock) {
        constexpr double share = 0.42;
        m_lowerPanel = dock;
        dock->setShare(Qt::Vertical, share);
        dock->reveal();
        showPanelsWithContent();
    };
    const auto showProblems = [this] {
        m_lowerPanel = nullptr;
        m_panels.problems->reveal();
        showPanelsWithContent();
    };
    connect(m_actions[command::problems], &QAction::triggered, results, &ResultPanel::dismiss);
    connect(results, &ResultPanel::dismissed, this, showProblems);
    connect(results, &ResultPanel::marksChanged, diagram, &DiagramPage::setMarks);
    connectReviewCommands(m_session, m_actions, results, [=, this] { showLarge(m_panels.results); });
    connect(m_merge, &MergePanel::started, this, [=, this] { showLarge(m_panels.merge); });
    connect(m_merge, &MergePanel::dismissed, this, showProblems);
    connect(m_actions[command::merge], &QAction::triggered, m_merge, &MergePanel::resumeOrStart);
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
        return bestIf(hasValue(space.classOf(node)),
                      space.classOf(node) == NodeClass::Variable && memberRowsOf(space, node).empty());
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

} // namespace uasmith
