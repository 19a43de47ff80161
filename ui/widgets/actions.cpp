#include "ui/widgets/actions.h"

#include "ui/widgets/look.h"
#include "ui/widgets/menus.h"

#include <QApplication>
#include <QClipboard>
#include <QMenu>

namespace uasmith {

QList<QKeySequence> keysOf(const char* text)
{
    return {QKeySequence(QString::fromLatin1(text))};
}

void enableIfSelectionIsOwn(const CommandContext& context)
{
    const Nodes& selection = context.session.selection();
    const auto changingThem = [&selection](Transaction& transaction) {
        for (const Node node : selection)
            transaction.requireOwn(node);
        return Node::None;
    };
    setRefusalReason(context.action,
                     selection.empty() ? tr("Select a node first.") : context.session.refusalReason(changingThem));
}

void enableIfReferenceFits(const CommandContext& context, Node referenceType, Node target)
{
    const Node node = context.session.current();
    const auto adding = [=](Transaction& transaction) {
        transaction.requireOwn(node);
        transaction.addReference({node, referenceType, target});
        return node;
    };
    setRefusalReason(context.action,
                     node == Node::None ? tr("Select a node first.") : context.session.refusalReason(adding));
}

Actions::Actions(QWidget* window, Commands commands) : m_commands(std::move(commands))
{
    for (const Command& command : m_commands) {
        Q_ASSERT(!m_actions.contains(command.id));
        auto* action = new QAction(command.iconName.isEmpty() ? QIcon() : icon(command.iconName), command.text, window);
        action->setShortcuts(command.keys);
        m_actions.emplace(command.id, action);
        if (command.reach == CommandReach::NodeViews)
            action->setShortcutContext(Qt::WidgetShortcut);
        else
            window->addAction(action);
    }
}

QList<QAction*> Actions::selectionActions() const
{
    QList<QAction*> actions;
    for (const Command& command : m_commands)
        if (command.reach == CommandReach::NodeViews)
            actions.append(m_actions.at(command.id));
    return actions;
}

QList<QAction*> Actions::all() const
{
    QList<QAction*> actions;
    for (const auto& [id, action] : m_actions)
        actions.append(action);
    return actions;
}

void Actions::setRefusalReason(CommandId id, const QString& reason) const
{
    uasmith::setRefusalReason(m_actions.at(id), reason);
}

QString Actions::refusalReasonFor(const QKeySequence& keys) const
{
    for (const auto& [id, action] : m_actions)
        if (action->shortcuts().contains(keys))
            return action->statusTip();
    return {};
}

void Actions::setDocumentOpen(bool isOpen) const
{
    for (const Command& command : m_commands) {
        if (command.reach != CommandReach::Always) {
            setRefusalReason(command.id, {});
            m_actions.at(command.id)->setEnabled(isOpen);
        }
    }
}

void Actions::connectTo(Session& session, QWidget* owner) const
{
    auto* connections = new QObject(owner); // It goes with the panels, before the session.
    for (const Command& command : m_commands) {
        const CommandContext context{session, owner, m_actions.at(command.id)};
        if (command.run)
            QObject::connect(context.action, &QAction::triggered, connections,
                             [run = command.run, context] { run(context); });
    }
    auto* later = new QTimer(connections);
    const auto next = std::make_shared<std::size_t>();
    const auto updateSome = [=, this, &session] {
        constexpr int sliceMilliseconds = 10;
        const QDeadlineTimer deadline(session.isLarge() ? sliceMilliseconds : -1);
        while (*next < m_commands.size() && !deadline.hasExpired())
            update(m_commands[(*next)++], session, owner);
        if (*next == m_commands.size())
            later->stop();
    };
    QObject::connect(later, &QTimer::timeout, connections, updateSome);
    const auto updateAll = [=, &session] {
        *next = 0;
        if (session.isLarge())
            later->start(0);
        else
            updateSome();
    };
    QObject::connect(&session, &Session::selectionChanged, connections, updateAll);
    QObject::connect(&session, &Session::changed, connections, updateAll);
    QObject::connect(&session, &Session::becameIdle, connections, updateAll);
    QObject::connect(QApplication::clipboard(), &QClipboard::dataChanged, connections, updateAll);
    updateAll();
}

void Actions::update(const Command& command, Session& session, QWidget* owner) const
{
    if (command.changesModel && session.isReviewing())
        setRefusalReason(command.id, session.readOnlyReason());
    else if (command.update)
        command.update({session, owner, m_actions.at(command.id)});
}

std::map<std::pair<int, int>, QAction*> Actions::placedIn(MenuName name) const
{
    std::map<std::pair<int, int>, QAction*> placed;
    for (const Command& command : m_commands) {
        for (const MenuPlace& place : command.places) {
            if (place.menu != name)
                continue;
            Q_ASSERT(!placed.contains({place.group, place.position}));
            placed[{place.group, place.position}] = m_actions.at(command.id);
        }
    }
    return placed;
}

void Actions::fill(QMenu* menu, MenuName name) const
{
    std::optional<int> group;
    for (const auto& [place, action] : placedIn(name)) {
        if (std::exchange(group, place.first) != place.first)
            menu->addSeparator();
        if (name != MenuName::ContextIfEnabled || action->isEnabled())
            menu->addAction(action);
    }
}

void Actions::fillMemberMenu(QMenu* menu) const
{
    fill(menu, MenuName::AddMember);
    for (const auto& placed : placedIn(MenuName::AddMemberHint)) {
        QAction* hint = placed.second;
        QObject::connect(menu, &QMenu::aboutToShow, hint, [menu, hint] {
            if (hint->data().toBool() && hint->isEnabled())
                menu->insertAction(menu->actions().constFirst(), hint);
            else
                menu->removeAction(hint);
        });
    }
    explainDisabledEntries(menu);
}

void Actions::fillAddMenu(QMenu* menu) const
{
    fillMemberMenu(menu);
    fill(menu, MenuName::AddDerived);
    QMenu* types = menu->addMenu(icon(u"objecttype"_s), tr("&New type or View"));
    for (const NodeClass typeClass :
         {NodeClass::ObjectType, NodeClass::VariableType, NodeClass::DataType, NodeClass::ReferenceType})
        fillTypeMenu(types, typeClass);
    fill(types, MenuName::NewView);
}

void Actions::fillTypeMenu(QMenu* menu, NodeClass typeClass) const
{
    static const std::map<NodeClass, MenuName> menus{{NodeClass::ObjectType, MenuName::NewObjectType},
                                                     {NodeClass::VariableType, MenuName::NewVariableType},
                                                     {NodeClass::DataType, MenuName::NewDataType},
                                                     {NodeClass::ReferenceType, MenuName::NewReferenceType}};
    fill(menu, menus.at(typeClass));
}

} // namespace uasmith
