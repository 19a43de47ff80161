#include "tests/ui/driver.h"

#include "model/types/naming.h"

#include <QAbstractItemView>
#include <QApplication>
#include <QComboBox>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QMenuBar>
#include <QPushButton>
#include <QSettings>

namespace uasmith::test {
namespace {

[[noreturn]] void giveUp(const QString& reason)
{
    qWarning("%s", qPrintable(reason));
    throw Error(reason);
}

void settle()
{
    QApplication::processEvents();
    QApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
    QApplication::processEvents();
}

QWidget* keyReceiver()
{
    if (QWidget* popup = QApplication::activePopupWidget())
        return popup->focusWidget() ? popup->focusWidget() : popup;
    if (QWidget* modal = QApplication::activeModalWidget())
        return modal->focusWidget() ? modal->focusWidget() : modal;
    // Off screen, nothing gives the focus back when a completer closes.
    for (QWidget* window : QApplication::activeWindow() ? QWidgetList() : QApplication::topLevelWidgets()) {
        if (window->isVisible() && qobject_cast<QMainWindow*>(window)) {
            window->activateWindow();
            settle();
        }
    }
    QWidget* receiver = QApplication::focusWidget() ? QApplication::focusWidget() : QApplication::activeWindow();
    if (!receiver)
        giveUp("no widget has the focus");
    return receiver;
}

bool clickEntry(QWidget* menu, const QAction* wanted, bool isDry)
{
    for (QAction* entry : menu->actions()) {
        if (entry != wanted && !(entry->menu() && clickEntry(entry->menu(), wanted, true)))
            continue;
        if (isDry)
            return true;
        const auto* bar = qobject_cast<QMenuBar*>(menu);
        const QRect place = bar ? bar->actionGeometry(entry) : qobject_cast<QMenu*>(menu)->actionGeometry(entry);
        QTest::mouseClick(menu, Qt::LeftButton, {}, place.center());
        settle();
        return entry == wanted || (QTest::qWaitFor([entry] { return entry->menu()->isVisible(); }) &&
                                   clickEntry(entry->menu(), wanted, false));
    }
    return false;
}

} // namespace

QWidget* findVisible(const QWidget* parent, const QString& name, const QMetaObject& type)
{
    settle();
    for (QWidget* widget : parent->findChildren<QWidget*>())
        if (widget->isVisible() && type.cast(widget) &&
            (name.isEmpty() || widget->objectName() == name || widget->accessibleName() == name))
            return widget;
    giveUp(QString("no visible %1 named \"%2\"").arg(type.className(), name));
}

bool isShown(const QWidget* parent, const QString& name)
{
    settle();
    return std::ranges::any_of(parent->findChildren<QWidget*>(name), &QWidget::isVisible);
}

void press(const QKeySequence& keys)
{
    for (int i = 0; i < keys.count(); ++i) {
        QTest::keyClick(keyReceiver(), keys[uint(i)].key(), keys[uint(i)].keyboardModifiers());
        settle();
    }
}

void type(const QString& text)
{
    for (const QChar character : text) {
        if (character.unicode() < 128)
            QTest::keyClick(keyReceiver(), character.toLatin1());
        else
            QTest::sendKeyEvent(QTest::Click, keyReceiver(), Qt::Key_unknown, QString(character), {});
    }
    settle();
}

void click(QWidget* widget)
{
    QTest::mouseClick(widget, Qt::LeftButton, {}, QPoint(8, widget->height() / 2));
    settle();
}

void clickRow(QAbstractItemView* view, const QModelIndex& index, Qt::KeyboardModifiers modifiers)
{
    view->scrollTo(index);
    QTest::mouseClick(view->viewport(), Qt::LeftButton, modifiers, view->visualRect(index).center());
    settle();
}

void enter(QWidget* input, const QString& text)
{
    input->setFocus();
    press(QKeySequence::SelectAll);
    press(Qt::Key_Backspace);
    type(text);
    press(Qt::Key_Return);
}

void pick(QWidget* picker, const QString& text)
{
    picker->setFocus();
    type(text);
    press(Qt::Key_Return);
}

void choose(QWidget* comboBox, const QString& entry)
{
    auto* box = qobject_cast<QComboBox*>(comboBox) ? qobject_cast<QComboBox*>(comboBox) : child<QComboBox>(comboBox);
    box->setFocus();
    press(Qt::Key_Space);
    const int row = box->findText(entry, Qt::MatchStartsWith | Qt::MatchCaseSensitive);
    if (row < 0)
        giveUp("no entry " + entry);
    press(Qt::Key_Home);
    for (int i = 0; i < box->count() && box->view()->currentIndex().row() < row; ++i)
        press(Qt::Key_Down);
    press(box->view()->currentIndex().row() == row ? Qt::Key_Return : Qt::Key_Escape);
}

void whenModal(const std::function<void(QWidget*)>& steps)
{
    auto* timer = new QTimer(qApp);
    QObject::connect(timer, &QTimer::timeout, timer, [timer, steps] {
        // Until it is active, keys would go to the window below.
        if (const QPointer<QWidget> modal = QApplication::activeModalWidget(); modal && modal->isActiveWindow()) {
            timer->stop();
            steps(modal);
            if (modal && QTest::currentTestFailed())
                modal->close();
        }
    });
    timer->start(5);
}

void answerFileDialog(const QString& path)
{
    whenModal([path](QWidget* dialog) {
        auto* name = child<QLineEdit>(dialog, "fileNameEdit");
        name->setText(path);
        QTest::keyClick(name, Qt::Key_Return);
    });
}

QString rowsText(const QAbstractItemModel* model, int depth, const QList<int>& columns, const QModelIndex& parent)
{
    QString indent;
    for (QModelIndex above = parent; above.isValid(); above = above.parent())
        indent += "  ";
    QString text;
    for (int row = 0; depth > 0 && row < model->rowCount(parent); ++row) {
        QStringList cells;
        for (const int column : columns)
            cells.append(model->index(row, column, parent).data().toString());
        text += indent + cells.join('|') + '\n' + rowsText(model, depth - 1, columns, model->index(row, 0, parent));
    }
    return text;
}

QModelIndex rowNamed(const QAbstractItemModel* model, const QString& path)
{
    QModelIndex index;
    for (const QString& name : path.split('/')) {
        const QModelIndexList found =
            model->match(model->index(0, 0, index), Qt::DisplayRole, name, 1, Qt::MatchExactly);
        if (found.isEmpty())
            giveUp("no row " + name + " among\n" + rowsText(model, 1, {0}, index));
        index = found.first();
    }
    return index;
}

Driver::Driver()
{
    window.resize(1280, 900);
    window.show();
    activate();
}

Driver::Driver(const QByteArray& bytes) : Driver()
{
    path = writeFile(folder, "model.xml", bytes);
    window.openFile(path);
    settle();
    activate(); // A progress dialog may have taken the focus.
}

Driver::Driver(const QString& edits, const QStringList& required) : Driver(modelWith(edits, required)->bytes()) {}

Session& Driver::session() const
{
    if (!window.session())
        giveUp("no document is open");
    return *window.session();
}

void Driver::activate() const
{
    const_cast<MainWindow&>(window).activateWindow();
    if (!QTest::qWaitForWindowActive(const_cast<MainWindow*>(&window)))
        giveUp("the window does not become active");
}

QString Driver::currentPath() const
{
    return nodePath(space(), session().current());
}

void Driver::goTo(const QString& nodePath) const
{
    run(command::goToNode);
    type(nodePath);
    press(Qt::Key_Return);
    activate();
}

void Driver::run(CommandId id) const
{
    const QAction* action = window.action(id);
    if (!action->shortcut().isEmpty() && action->shortcutContext() != Qt::WidgetShortcut)
        press(action->shortcut());
    else if (!clickEntry(window.menuBar(), action, false))
        giveUp("no menu has " + action->text());
}

void Driver::accept() const
{
    auto* button = child<QPushButton>(dialog(), "accept");
    if (!button->isEnabled())
        giveUp("the dialog says: " + child<QLabel>(dialog(), "verdict")->text());
    if (!button->isDefault())
        giveUp("Enter would not accept the dialog");
    click(button);
    activate();
}

void Driver::waitForFindings() const
{
    if (!QTest::qWaitFor([this] { return !session().isChecking(); }, 60'000))
        giveUp("the check does not end");
}

} // namespace uasmith::test
