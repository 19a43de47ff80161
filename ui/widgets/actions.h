#pragma once

#include "ui/session/session.h"

#include <QAction>

#include <map>

class QMenu;

namespace uasmith {

using CommandId = StaticId<struct CommandTag>;

/// A menu, or a part of one, that commands can place themselves in.
enum class MenuName : std::uint8_t {
    File,
    Edit,
    Model,
    View,
    Review,
    Panels,
    Theme,
    Help,
    AddMember,
    AddMemberHint, ///< Above AddMember, while the action is enabled and its data is true.
    AddDerived,
    NewObjectType,
    NewVariableType,
    NewDataType,
    NewReferenceType,
    NewView,
    Context,
    ContextIfEnabled
};

struct MenuPlace {
    MenuName menu;
    int group; ///< A line stands between two groups.
    int position;
};

/// When a command's keys work.
enum class CommandReach : std::uint8_t {
    Always,
    OpenDocument,
    NodeViews ///< Only in a widget that takes selectionActions(), since its keys mean something else in others.
};

struct CommandContext {
    Session& session;
    QWidget* dialogParent;
    QAction* action;
};

/// What a feature registers. ui/window/all_commands.cpp lists the features.
struct Command {
    CommandId id;
    QString text;
    QString iconName = {};
    QList<QKeySequence> keys = {};
    std::vector<MenuPlace> places = {};
    CommandReach reach = CommandReach::OpenDocument;
    /// Empty if the panel that carries it out connects to the action itself.
    std::function<void(const CommandContext&)> run = {};
    /// Enables the action or says why not, whenever the selection, the model or the clipboard has changed.
    std::function<void(const CommandContext&)> update = {};
    bool changesModel = false; ///< Review mode disables it.
};
using Commands = std::vector<Command>;

/// Such as `Ctrl+E`.
QList<QKeySequence> keysOf(const char* text);
/// For Command::update.
void enableIfSelectionIsOwn(const CommandContext& context);
void enableIfReferenceFits(const CommandContext& context, Node referenceType, Node target);

/// The actions of a window's commands. Menus and buttons share them.
class Actions {
public:
    Actions(QWidget* window, Commands commands);

    QAction* operator[](CommandId id) const { return m_actions.at(id); }
    /// A reason disables the action and becomes its tooltip.
    void setRefusalReason(CommandId id, const QString& reason) const;
    /// Why the command with these keys is disabled; empty if there is none or no reason.
    QString refusalReasonFor(const QKeySequence& keys) const;
    void setDocumentOpen(bool isOpen) const;
    /// Runs and updates the commands for a session, as long as `owner` lives.
    void connectTo(Session& session, QWidget* owner) const;
    /// Adds the commands that have placed themselves there.
    void fill(QMenu* menu, MenuName name) const;
    void fillAddMenu(QMenu* menu) const;
    void fillTypeMenu(QMenu* menu, NodeClass typeClass) const;
    /// Only what goes below the current node.
    void fillMemberMenu(QMenu* menu) const;
    /// Those of CommandReach::NodeViews.
    QList<QAction*> selectionActions() const;
    QList<QAction*> all() const;

private:
    void update(const Command& command, Session& session, QWidget* owner) const;
    /// By group and position.
    std::map<std::pair<int, int>, QAction*> placedIn(MenuName name) const;

    Commands m_commands;
    std::map<CommandId, QAction*> m_actions;
};

} // namespace uasmith
