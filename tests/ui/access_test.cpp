#include "tests/ui/driver.h"
#include "ui/widgets/banner.h"

#include <QAccessible>
#include <QClipboard>
#include <QMenu>
#include <QTabBar>
#include <QTabWidget>

namespace uasmith::test {

/// The window for someone with a keyboard, a screen reader or a small screen.
class AccessTest : public QObject {
    Q_OBJECT

private slots:
    void everyPageHasNamedControlsAndFits();
    void everyDialogHasNamedControlsAndFits();
    void f6VisitsEveryPanel();
    void theKeysOfADisabledCommandSayWhy();
    void aGroupOfTypesOffersItsOwnKind();
    void copyingWithoutACurrentCellDoesNothing();
};

namespace {

const QString exampleFile = UASMITH_SOURCE_DIR "/resources/example/PumpStation.NodeSet2.xml";

QStringList accessFaults(const QWidget* top)
{
    QApplication::processEvents();
    QStringList faults;
    if (const QSize least = top->minimumSizeHint(); least.width() > 1270 || least.height() > 680)
        faults.append(QString("%1 needs %2x%3").arg(top->windowTitle()).arg(least.width()).arg(least.height()));
    for (QWidget* widget : top->findChildren<QWidget*>()) {
        if (!widget->isVisible() || widget->isWindow() || widget->focusProxy() ||
            (widget->focusPolicy() & Qt::TabFocus) == 0)
            continue;
        const QString place = top->windowTitle() + ": " + widget->metaObject()->className() + " in " +
                              widget->parent()->metaObject()->className();
        if (widget->accessibleName().isEmpty() &&
            QAccessible::queryAccessibleInterface(widget)->text(QAccessible::Name).isEmpty())
            faults.append(place + " has no name");
        if (widget->geometry().right() > widget->parentWidget()->width())
            faults.append(place + " is clipped");
    }
    return faults;
}

} // namespace

void AccessTest::everyPageHasNamedControlsAndFits()
{
    Driver app;
    app.window.resize(1280, 690);
    QStringList faults = accessFaults(&app.window);
    app.window.openFile(exampleFile);
    std::set<std::pair<NodeClass, Node>> seen;
    for (const Node node : app.space().ownNodes()) {
        if (!seen.insert({app.space().classOf(node), app.space()[node].dataType}).second)
            continue;
        app.session().setCurrent(node);
        if (seen.size() == 1)
            click(child(&app.window, "advanced"));
        auto* pages = child<QTabWidget>(&app.window);
        for (int page = 0; page < pages->count(); ++page) {
            pages->setCurrentIndex(pages->isTabVisible(page) ? page : pages->currentIndex());
            faults += accessFaults(&app.window);
        }
    }
    faults.removeDuplicates();
    QVERIFY2(faults.isEmpty(), qPrintable(faults.join('\n')));
}

void AccessTest::everyDialogHasNamedControlsAndFits()
{
    const Driver app(readBytes(exampleFile));
    QStringList faults;
    for (const CommandId id :
         {command::addSubtype, command::addInstance, command::addVariable, command::addProperty, command::addMethod,
          command::addVariableType, command::addStructure, command::addMembers, command::addInterface,
          command::addReference, command::modelSettings, command::exportForServer}) {
        app.goTo("PumpType");
        app.run(id);
        QDialog* dialog = app.dialog();
        if (id == command::addVariable)
            choose(child(dialog, "It is"), "A measurement");
        faults += accessFaults(dialog);
        dialog->reject();
        app.activate();
    }
    QVERIFY2(faults.isEmpty(), qPrintable(faults.join('\n')));
}

void AccessTest::f6VisitsEveryPanel()
{
    const Driver app(
        pumpEdits + ", {'op': 'add', 'class': 'ObjectType', 'parent': 'BaseObjectType', 'name': 'badName'}", {});
    app.waitForFindings();
    app.goTo("PumpType");
    QStringList visited;
    for (const char* key : {"F6", "F6", "F6", "F6", "F6", "Shift+F6"}) {
        press(QKeySequence(key));
        visited.append(QApplication::focusWidget()->accessibleName());
    }
    QCOMPARE(visited.join(", "), "Members, BrowseName, References, Problems, Model tree, Problems");
}

void AccessTest::theKeysOfADisabledCommandSayWhy()
{
    const Driver app(pumpEdits, {});
    app.goTo("PumpType/Tag");
    app.run(command::addVariable);
    const Banner* banner = child<Banner>(&app.window, "refusal");
    VERIFY_CONTAINS(banner->text(), "[property-has-children]");
    app.goTo("PumpType");
    QVERIFY(banner->isHidden());
}

void AccessTest::aGroupOfTypesOffersItsOwnKind()
{
    const Driver app(pumpEdits, {});
    clickRow(app.view("tree"), rowNamed(app.view("tree")->model(), "Data types"));
    press(Qt::Key_Insert);
    press(Qt::Key_N);
    QCOMPARE(app.dialog()->windowTitle(), "Add Enumeration");
}

void AccessTest::copyingWithoutACurrentCellDoesNothing()
{
    const Driver app(readBytes(exampleFile));
    app.goTo("PumpType/Stop");
    QApplication::clipboard()->setText("kept");
    app.run(command::problems); // In the tree, the keys would copy the selected node.
    const QList<QTreeView*> views = app.window.findChildren<QTreeView*>();
    QVERIFY(views.size() > 6);
    for (QTreeView* view : views) {
        view->selectionModel()->clear();
        QKeyEvent copy(QEvent::KeyPress, Qt::Key_C, Qt::ControlModifier);
        QApplication::sendEvent(view, &copy);
        QVERIFY2(!view->model()->data({}).isValid(), qPrintable(view->accessibleName()));
    }
    QCOMPARE(QApplication::clipboard()->text(), "kept");
}

UASMITH_TEST(access, AccessTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "access_test.moc"
#endif
