#include "ui/window/actions.h"

#include "ui/common/look.h"

#include <QLabel>
#include <QMenu>
#include <QMouseEvent>
#include <QWidgetAction>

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
        {C::Close, tr("&Close"), {}, key("Ctrl+W")},
        {C::Undo, tr("&Undo"), u"undo"_s, key("Ctrl+Z")},
        {C::Redo, tr("&Redo"), u"redo"_s, key("Ctrl+Shift+Z") + key("Ctrl+Y")},
        {C::Rename, tr("Re&name"), {}, key("F2")},
        {C::Delete, tr("&Delete…"), u"delete"_s, key("Del")},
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
        {C::Filter, tr("Filter the &tree"), {}, key("Ctrl+F")},
    };
}

class MenuExplainer : public QObject {
public:
    explicit MenuExplainer(QMenu* menu)
        : QObject(menu), m_menu(menu), m_label(plainLabel({}, true)), m_foot(new QWidgetAction(this))
    {
        m_label->setObjectName("reason");
        m_label->setContentsMargins(10, 6, 10, 6);
        m_label->setAlignment(Qt::AlignTop);
        m_foot->setDefaultWidget(m_label);
        m_foot->setEnabled(false);
        menu->installEventFilter(this);
        connect(menu, &QMenu::aboutToShow, this, [this] { prepare(); });
    }

private:
    // Room is kept for the longest reason, so that the menu does not change its size under the pointer.
    void prepare()
    {
        m_menu->removeAction(m_foot);
        m_label->setFixedWidth(std::max(m_menu->sizeHint().width(), 22 * m_label->fontMetrics().height()));
        m_label->setMinimumHeight(0);
        int height = 0;
        const QList<QAction*> entries = m_menu->actions();
        for (const QAction* action : std::views::reverse(entries)) {
            if (action->statusTip().isEmpty())
                continue;
            explain(action);
            height = std::max(height, m_label->heightForWidth(m_label->width()));
        }
        m_label->setFixedHeight(height);
        if (height > 0)
            m_menu->addAction(m_foot);
    }

    void explain(const QAction* action) { m_label->setText(action->iconText() + ": "_L1 + action->statusTip()); }

    bool eventFilter(QObject* /*watched*/, QEvent* event) override
    {
        if (event->type() == QEvent::MouseMove)
            if (const QAction* action = m_menu->actionAt(static_cast<QMouseEvent*>(event)->pos());
                action && !action->statusTip().isEmpty())
                explain(action);
        return false;
    }

    QMenu* m_menu;
    QLabel* m_label;
    QWidgetAction* m_foot;
};

} // namespace

Actions::Actions(QWidget* window)
{
    for (const ActionText& entry : actionTexts()) {
        auto* action = new QAction(entry.iconName.isEmpty() ? QIcon() : icon(entry.iconName), entry.text, window);
        action->setShortcuts(entry.keys);
        m_actions.emplace(entry.command, action);
        // These keys mean something else in the other panels, so they act only where a panel takes the action.
        if (entry.command == Command::Delete || entry.command == Command::Rename)
            action->setShortcutContext(Qt::WidgetShortcut);
        else
            window->addAction(action);
    }
}

void Actions::setObjection(Command command, const QString& reason) const
{
    QAction* action = m_actions.at(command);
    action->setEnabled(reason.isEmpty());
    action->setStatusTip(reason);
    action->setToolTip(plainToolTip(reason));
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

void Actions::fillAddMenu(QMenu* menu) const
{
    using C = Command;
    fill(menu, {{C::AddObject, C::AddVariable, C::AddProperty},
                {C::AddSubtype, C::AddInstance},
                {C::AddObjectType, C::AddVariableType},
                {C::AddReference}});
    explainDisabledEntries(menu);
}

void explainDisabledEntries(QMenu* menu)
{
    new MenuExplainer(menu);
}

} // namespace uasmith
