#include "ui/widgets/actions.h"

#include "ui/widgets/look.h"
#include "ui/widgets/menus.h"

#include <QMenu>

namespace uasmith {
namespace {

struct ActionText {
    Command command;
    QString text;
    QString iconName = {};
    QList<QKeySequence> keys = {};
};

std::vector<ActionText> actionTexts()
{
    using C = Command;
    const auto standard = &QKeySequence::keyBindings;
    const auto key = [](const char* text) { return QList{QKeySequence(QString::fromLatin1(text))}; };
    return {
        {C::New, tr("&New model…"), u"new"_s, standard(QKeySequence::New)},
        {C::Open, tr("&Open…"), u"open"_s, standard(QKeySequence::Open)},
        {C::NewWindow, tr("New &window"), {}, key("Ctrl+Shift+N")},
        {C::Quit, tr("&Quit"), {}, key("Ctrl+Q")},
        {C::About, tr("&About UASmith")},
        {C::Save, tr("&Save"), u"save"_s, standard(QKeySequence::Save)},
        {C::SaveAs, tr("Save &as…"), {}, key("Ctrl+Shift+S")},
        {C::Export, tr("&Export for server…"), {}, key("Ctrl+E")},
        {C::Documentation, tr("Write &documentation…")},
        {C::CompareWithFile, tr("Co&mpare with a file…"), {}, key("Ctrl+K")},
        {C::CompareWithSaved, tr("Compare with the saved &version"), {}, key("Ctrl+Shift+K")},
        {C::FindUses, tr("Find &uses"), {}, key("Ctrl+U")},
        {C::Diagram, tr("&Diagram"), {}, key("Ctrl+G")},
        {C::Overview, tr("&Overview of the model"), {}, key("Alt+Home")},
        {C::Close, tr("&Close"), {}, key("Ctrl+W")},
        {C::Undo, tr("&Undo"), u"undo"_s, key("Ctrl+Z")},
        {C::Redo, tr("&Redo"), u"redo"_s, key("Ctrl+Shift+Z") + key("Ctrl+Y")},
        {C::Rename, tr("Re&name"), {}, key("F2")},
        {C::Delete, tr("&Delete…"), u"delete"_s, key("Del")},
        {C::Cut, tr("Cu&t"), {}, key("Ctrl+X")},
        {C::Copy, tr("&Copy"), {}, key("Ctrl+C")},
        {C::Paste, tr("&Paste"), {}, key("Ctrl+V")},
        {C::Duplicate, tr("Dup&licate"), {}, key("Ctrl+D")},
        {C::SpreadValue, tr("Give this &value to all instances")},
        {C::Convert, tr("Convert to DataVariable")},
        {C::Extract, tr("E&xtract VariableType…")},
        {C::AddStructure, tr("&Structure…"), u"datatype"_s},
        {C::AddUnion, tr("&Union…"), u"datatype"_s},
        {C::AddEnumeration, tr("E&numeration…"), u"datatype"_s},
        {C::AddOptionSet, tr("&Option set…"), u"datatype"_s},
        {C::AddSimpleType, tr("Si&mple DataType…"), u"datatype"_s},
        {C::ModelSettings, tr("&Settings and required models…"), {}, key("Ctrl+,")},
        {C::AddMethod, tr("&Method…"), u"method"_s, key("Ctrl+4")},
        {C::AddFolder, tr("&Folder…"), u"folder"_s, key("Ctrl+5")},
        {C::AddAddIn, tr("A&ddIn…")},
        {C::AddView, tr("Vie&w…"), u"view"_s},
        {C::AddEventType, tr("&Event type…"), u"objecttype"_s},
        {C::AddInterfaceType, tr("&Interface type…"), u"objecttype"_s},
        {C::AddReferenceType, tr("&ReferenceType…"), u"referencetype"_s},
        {C::AddMembers, tr("Optiona&l members and placeholders…"), {}, key("Ctrl+M")},
        {C::AddInterface, tr("Interfa&ce…")},
        {C::AddEvent, tr("&Generated event…")},
        {C::AddObjectType, tr("Object&Type…"), u"objecttype"_s, key("Ctrl+Shift+T")},
        {C::AddVariableType, tr("V&ariableType…"), u"variabletype"_s},
        {C::AddObject, tr("&Object…"), u"object"_s, key("Ctrl+1")},
        {C::AddVariable, tr("&Variable…"), u"variable"_s, key("Ctrl+2")},
        {C::AddProperty, tr("&Property…"), u"property"_s, key("Ctrl+3")},
        {C::AddSubtype, tr("&Subtype…"), {}, key("Ctrl+T")},
        {C::AddInstance, tr("&Instance of this type…"), {}, key("Ctrl+I")},
        {C::AddReference, tr("&Reference…"), {}, key("Ctrl+R")},
        {C::OpenDependency, tr("Open this node's &model in its own window")},
        {C::Back, tr("&Back"), u"back"_s, key("Alt+Left")},
        {C::Forward, tr("&Forward"), u"forward"_s, key("Alt+Right")},
        {C::GoToNode, tr("&Go to node…"), u"search"_s, key("Ctrl+P")},
        {C::Problems, tr("&Problems"), {}, key("F8")},
        {C::NextPanel, tr("&Next panel"), {}, key("F6")},
        {C::PreviousPanel, tr("Pre&vious panel"), {}, key("Shift+F6")},
        {C::Filter, tr("Filter the &tree"), {}, key("Ctrl+F")},
    };
}

} // namespace

Actions::Actions(QWidget* window)
{
    for (const ActionText& entry : actionTexts()) {
        auto* action = new QAction(entry.iconName.isEmpty() ? QIcon() : icon(entry.iconName), entry.text, window);
        action->setShortcuts(entry.keys);
        m_actions.emplace(entry.command, action);
        window->addAction(action);
    }
    for (QAction* action : selectionActions()) {
        action->setShortcutContext(Qt::WidgetShortcut);
        window->removeAction(action);
    }
}

QList<QAction*> Actions::selectionActions() const
{
    QList<QAction*> actions;
    for (const Command command : {Command::Rename, Command::Delete, Command::Cut, Command::Copy, Command::Paste})
        actions.append(m_actions.at(command));
    return actions;
}

QList<QAction*> Actions::all() const
{
    QList<QAction*> actions;
    for (const auto& [command, action] : m_actions)
        actions.append(action);
    return actions;
}

void Actions::setObjection(Command command, const QString& reason) const
{
    uasmith::setObjection(m_actions.at(command), reason);
}

QString Actions::objectionTo(const QKeySequence& keys) const
{
    for (const auto& [command, action] : m_actions)
        if (action->shortcuts().contains(keys))
            return action->statusTip();
    return {};
}

void Actions::setDocumentOpen(bool isOpen) const
{
    for (const auto& [command, action] : m_actions) {
        if (command >= Command::Save) {
            setObjection(command, {});
            action->setEnabled(isOpen);
        }
    }
}

void Actions::fill(QMenu* menu, std::initializer_list<std::initializer_list<Command>> groups) const
{
    for (const auto& group : groups) {
        menu->addSeparator();
        for (const Command command : group)
            menu->addAction(m_actions.at(command));
    }
}

void Actions::fillMemberMenu(QMenu* menu) const
{
    using C = Command;
    fill(menu, {{C::AddObject, C::AddVariable, C::AddProperty, C::AddMethod, C::AddFolder},
                {C::AddMembers, C::AddInterface, C::AddAddIn, C::AddEvent, C::AddReference}});
    // The way out for whoever wants to add a child to a Property.
    QAction* convert = m_actions.at(C::Convert);
    QObject::connect(menu, &QMenu::aboutToShow, convert, [menu, convert] {
        if (convert->data().toBool() && convert->isEnabled())
            menu->insertAction(menu->actions().constFirst(), convert);
        else
            menu->removeAction(convert);
    });
    explainDisabledEntries(menu);
}

void Actions::fillAddMenu(QMenu* menu) const
{
    using C = Command;
    fillMemberMenu(menu);
    fill(menu, {{C::AddSubtype, C::AddInstance}});
    QMenu* types = menu->addMenu(icon(u"objecttype"_s), tr("&New type or View"));
    for (const NodeClass typeClass :
         {NodeClass::ObjectType, NodeClass::VariableType, NodeClass::DataType, NodeClass::ReferenceType})
        fillTypeMenu(types, typeClass);
    fill(types, {{C::AddView}});
}

void Actions::fillTypeMenu(QMenu* menu, NodeClass typeClass) const
{
    using C = Command;
    if (typeClass == NodeClass::ObjectType)
        fill(menu, {{C::AddObjectType, C::AddEventType, C::AddInterfaceType}});
    else if (typeClass == NodeClass::DataType)
        fill(menu, {{C::AddStructure, C::AddUnion, C::AddEnumeration, C::AddOptionSet, C::AddSimpleType}});
    else
        fill(menu, {{typeClass == NodeClass::VariableType ? C::AddVariableType : C::AddReferenceType}});
}

} // namespace uasmith
