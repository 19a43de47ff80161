#pragma once

#include "model/space/ids.h"

#include <QAction>

#include <map>

class QMenu;

namespace uasmith {

/// Every command of the window. Those from Save on need a document.
enum class Command : std::uint8_t {
    New,
    Open,
    NewWindow,
    Quit,
    About,
    Save,
    SaveAs,
    Export,
    Documentation,
    CompareWithFile,
    CompareWithSaved,
    FindUses,
    Diagram,
    Overview,
    Close,
    Undo,
    Redo,
    Rename,
    Delete,
    Cut,
    Copy,
    Paste,
    Duplicate,
    SpreadValue,
    Convert,
    Extract,
    ModelSettings,
    AddObjectType,
    AddVariableType,
    AddObject,
    AddVariable,
    AddProperty,
    AddMethod,
    AddFolder,
    AddAddIn,
    AddView,
    AddEventType,
    AddInterfaceType,
    AddReferenceType,
    AddStructure,
    AddUnion,
    AddEnumeration,
    AddOptionSet,
    AddSimpleType,
    AddMembers,
    AddInterface,
    AddEvent,
    AddSubtype,
    AddInstance,
    AddReference,
    OpenDependency,
    Back,
    Forward,
    GoToNode,
    Filter,
    Problems,
    NextPanel,
    PreviousPanel
};

/// Each command's action, defined once with its text, icon and keys. Menus and buttons share them.
class Actions {
public:
    explicit Actions(QWidget* window);

    QAction* operator[](Command command) const { return m_actions.at(command); }
    /// A reason disables the action and becomes its tooltip.
    void setObjection(Command command, const QString& reason) const;
    /// Why the command with these keys is disabled; empty if there is none or no reason.
    QString objectionTo(const QKeySequence& keys) const;
    void setDocumentOpen(bool isOpen) const;
    /// Adds the commands to a menu, with a line between the groups.
    void fill(QMenu* menu, std::initializer_list<std::initializer_list<Command>> groups) const;
    void fillAddMenu(QMenu* menu) const;
    void fillTypeMenu(QMenu* menu, NodeClass typeClass) const;
    /// Only what goes below the current node.
    void fillMemberMenu(QMenu* menu) const;
    /// Those whose keys mean something else in other panels, and so act only where a widget takes them.
    QList<QAction*> selectionActions() const;
    QList<QAction*> all() const;

private:
    std::map<Command, QAction*> m_actions;
};

} // namespace uasmith
