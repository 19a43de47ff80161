// Times the real window. `window_bench start FILE` ends as soon as the file can be browsed; `window_bench work PLANT`
// prints the milliseconds of edits and of the longest stalls as JSON. `findings` does that for a plant full of faults,
// and `signals` for the Signals table alone.
#include "model/document/script.h"
#include "model/nodeset/loader.h"
#include "model/query/search.h"
#include "model/types/hierarchy.h"
#include "ui/widgets/theme.h"
#include "ui/window/main_window.h"

#include <QAbstractEventDispatcher>
#include <QApplication>
#include <QDialog>
#include <QElapsedTimer>
#include <QHeaderView>
#include <QJsonDocument>
#include <QJsonObject>
#include <QLabel>
#include <QLineEdit>
#include <QScrollBar>
#include <QTest>
#include <QTreeView>

#include <ctime>
#include <iostream>

namespace uasmith {
namespace {

using Step = std::function<void()>;

struct Wait {
    double total = 0;
    double longestStall = 0;
};

enum class Until : std::uint8_t {
    Checked, ///< The tree, the editors and the findings are current.
    Quiet    ///< Nothing goes on between events any more.
};

/// Does a step, and then lets the window work.
Wait timed(const Session& session, const Step& step, Until until = Until::Quiet)
{
    Wait wait;
    const auto block = [&wait](const Step& work) {
        QElapsedTimer clock;
        const auto noteStall = [&] {
            const double milliseconds = double(clock.nsecsElapsed()) / 1e6;
            wait = {wait.total + milliseconds, std::max(wait.longestStall, milliseconds)};
            clock.start();
        };
        const QObject listener; // A long edit handles events from within.
        QObject::connect(QAbstractEventDispatcher::instance(), &QAbstractEventDispatcher::awake, &listener, noteStall);
        clock.start();
        work();
        noteStall();
    };
    block(step);
    constexpr double quietMilliseconds = 2;
    for (int idleRounds = 0; idleRounds < 3;) {
        const double before = wait.total;
        block([] { QApplication::processEvents(); });
        const bool isBusy = session.isChecking() || (until == Until::Quiet && wait.total - before > quietMilliseconds);
        idleRounds = isBusy ? 0 : idleRounds + 1;
    }
    return wait;
}

double longestStall(const Session& session, const std::vector<Step>& steps)
{
    double longest = 0;
    for (const Step& step : steps)
        longest = std::max(longest, timed(session, step).longestStall);
    return longest;
}

std::vector<Step> typing(QWidget* input, const QByteArray& text)
{
    std::vector<Step> steps;
    for (const char key : text)
        steps.emplace_back([=] { QTest::keyClick(input, key); });
    steps.insert(steps.end(), std::size_t(text.size()), [=] { QTest::keyClick(input, Qt::Key_Backspace); });
    return steps;
}

Node nodeAtPath(const Session& session, const QString& path)
{
    return searchNodes(session.model(), session.space().ownNodes(), path).at(0);
}

/// The median of an edit that is made, and undone, several times. `fields` is the rest of a script's operation.
double editTime(Session& session, const QString& path, const char* fields)
{
    const Node node = nodeAtPath(session, path);
    const QByteArray script =
        QByteArray(fields).replace('\'', '"').replace("NODE", session.space().portableId(node).toUtf8());
    std::array<double, 9> times{};
    for (double& time : times) {
        timed(session, [&] { session.setCurrent(node); });
        const auto run = [&script](Document& document) {
            const std::size_t start = document.stepsDone();
            applyInOrder(document, scriptRows("[{" + script + "}]", {}));
            return document.joinSteps(start, {});
        };
        time = timed(session, [&] { session.applyMany(run); }, Until::Checked).total;
        timed(session, [&] { session.undo(); });
    }
    std::ranges::sort(times);
    return times[times.size() / 2];
}

QJsonObject browse(MainWindow& window)
{
    Session& session = *window.session();
    QJsonObject stalls{{"first check", timed(session, [] {}).longestStall}};
    auto* tree = window.findChild<QTreeView*>("tree");
    stalls["select a type"] =
        longestStall(session, {[&, type = nodeAtPath(session, "PumpType")] { session.setCurrent(type); }});
    const Node folder = nodeAtPath(session, "Area0");
    stalls["select a folder"] = longestStall(session, {[&] { session.setCurrent(folder); }});
    stalls["expand it"] = longestStall(session, {[&] { QTest::keyClick(tree, Qt::Key_Right); }});
    QScrollBar* bar = tree->verticalScrollBar();
    stalls["scroll"] =
        longestStall(session, std::vector<Step>(20, [=] { bar->setValue(bar->value() + bar->maximum() / 20); }));
    stalls["arrow keys"] = longestStall(session, std::vector<Step>(10, [=] { QTest::keyClick(tree, Qt::Key_Down); }));
    stalls["filter"] = longestStall(session, typing(window.findChild<QLineEdit*>("filter"), "pump777"));
    const double opening = longestStall(session, {[&] { window.action(command::goToNode)->trigger(); }});
    QWidget* popup = QApplication::activePopupWidget();
    stalls["go to node"] = std::max(opening, longestStall(session, typing(popup->focusWidget(), "pump777/flow")));
    popup->close();
    return stalls;
}

/// Adds the stalls of the Add dialog for the type that every pump has.
void typeInDialog(MainWindow& window, QJsonObject& stalls)
{
    Session& session = *window.session();
    timed(session, [&] { session.setCurrent(nodeAtPath(session, "PumpType")); });
    stalls["open the Add dialog"] = longestStall(session, {[&] { window.action(command::addVariable)->trigger(); }});
    auto* dialog = qobject_cast<QDialog*>(QApplication::activeModalWidget());
    if (!dialog)
        throw Error("The Add dialog did not open.");
    stalls["type in it"] = longestStall(session, typing(dialog->focusWidget(), "Speed"));
    dialog->reject();
}

/// Adds the stalls of edits that every pump follows, and of taking them back.
void changeEveryPump(Session& session, QJsonObject& stalls)
{
    const std::pair<QString, QByteArray> edits[] = {
        {"add a member", "'op':'add','class':'Variable','parent':'PumpType','name':'Speed','rule':'Mandatory'"},
        {"rename a member", "'op':'set','node':'PumpType/Flow','attribute':'BrowseName','value':'Rate'"},
        {"retype a member", "'op':'set','node':'PumpType/Flow','attribute':'DataType','value':'Float'"},
        {"delete a member", "'op':'delete','node':'PumpType/Running'"}};
    for (const auto& edit : edits) {
        const QString& name = edit.first;
        const Operation operation =
            scriptRows("[{" + QByteArray(edit.second).replace('\'', '"') + "}]", {}).front().operation;
        const auto tryIt = [&] {
            if (const QString reason = session.refusalReason(operation); !reason.isEmpty())
                throw Error(reason);
        };
        stalls[name] = longestStall(session, {tryIt, [&] { session.applyOrReport(name, acceptingLosses(operation)); },
                                              [&] { session.undo(); }});
    }
}

/// Adds the stalls of the Signals table of the whole model.
void browseSignals(MainWindow& window, QJsonObject& stalls)
{
    Session& session = *window.session();
    const auto stallOf = [&](const std::vector<Step>& steps) {
        double longest = longestStall(session, steps);
        while (window.findChild<QLabel*>("signalCount")->text().endsWith('%'))
            longest = std::max(longest, timed(session, [] {}).longestStall);
        return longest;
    };
    stalls["open Signals"] = stallOf({[&] { window.action(command::signalTable)->trigger(); }});
    auto* table = window.findChild<QTreeView*>("signals");
    QScrollBar* bar = table->verticalScrollBar();
    stalls["scroll Signals"] =
        stallOf(std::vector<Step>(20, [=] { bar->setValue(bar->value() + bar->maximum() / 20); }));
    stalls["filter Signals"] = stallOf(typing(window.findChild<QLineEdit*>("signalFilter"), "p777"));
    stalls["sort Signals"] = stallOf({[=] { table->header()->setSortIndicator(0, Qt::DescendingOrder); }});
    stalls["select all Signals"] = stallOf({[=] { table->selectAll(); }});
}

QJsonObject edit(Session& session)
{
    return {{"set a value", editTime(session, "Pump7/Flow", "'op':'set','node':'NODE','attribute':'Value','value':1")},
            {"rename", editTime(session, "Pump7", "'op':'set','node':'NODE','attribute':'BrowseName','value':'Spare'")},
            {"add a node", editTime(session, "Pump7", "'op':'add','class':'Property','parent':'NODE','name':'Note'")}};
}

/// Adds the stalls of a save, and of the Problems list of a plant in which each pump has a fault.
void workWithFindings(MainWindow& window, QJsonObject& stalls)
{
    Session& session = *window.session();
    stalls["first check"] = timed(session, [] {}).longestStall;
    if (session.findings().empty())
        throw Error("The plant has no findings.");
    const Node pump = nodeAtPath(session, "Pump7");
    stalls["select a pump"] = longestStall(session, {[&] { session.setCurrent(pump); }});
    const Operation describing =
        scriptOperation({{"op", "set"}, {"node", "PumpType"}, {"attribute", "Description"}, {"value", "Edited."}});
    const Step editing = [&] { session.applyOrReport("Edit", describing); };
    stalls["edit and undo"] = longestStall(session, {editing, [&] { session.undo(); }});
    auto* list = window.findChild<QTreeView*>("problems");
    stalls["expand Problems"] = longestStall(session, {[=] { list->expand(list->model()->index(0, 0)); }});
    stalls["edit with them expanded"] = longestStall(session, {editing});
    stalls["filter Problems"] = longestStall(session, typing(window.findChild<QLineEdit*>("problemFilter"), "p77"));
    stalls["save"] = longestStall(session, {[&] { session.save(session.document().path() + ".saved"); }});
}

/// The processor time for opening, filtering and sorting the table.
double secondsForSignals(MainWindow& window)
{
    timed(*window.session(), [] {});
    const std::clock_t start = std::clock();
    QJsonObject stalls;
    browseSignals(window, stalls);
    return double(std::clock() - start) / CLOCKS_PER_SEC;
}

QJsonObject measure(MainWindow& window, const QString& what)
{
    if (what == "signals")
        return {{"seconds", secondsForSignals(window)}};
    QJsonObject stalls;
    if (what == "findings") {
        workWithFindings(window, stalls);
        return {{"stalls", stalls}, {"edits", QJsonObject()}};
    }
    stalls = browse(window);
    const QJsonObject edits = edit(*window.session());
    typeInDialog(window, stalls);
    changeEveryPump(*window.session(), stalls);
    browseSignals(window, stalls);
    return {{"stalls", stalls}, {"edits", edits}};
}

int run(const QStringList& arguments)
{
    const std::unique_ptr<MainWindow> window(MainWindow::open(arguments.value(2), {}));
    if (!window->session() || !QTest::qWaitForWindowExposed(window.get()))
        return EXIT_FAILURE;
    QApplication::processEvents();
    if (arguments.value(1) == "start")
        std::_Exit(EXIT_SUCCESS);
    std::cout << QJsonDocument(measure(*window, arguments.value(1))).toJson().toStdString();
    return EXIT_SUCCESS;
}

} // namespace
} // namespace uasmith

int main(int argc, char* argv[])
{
    // As in the program.
    [[maybe_unused]] const std::future<void> preparation = std::async(std::launch::async, uasmith::prepareBundledCore);
    const QApplication application(argc, argv);
    uasmith::applyTheme(uasmith::Theme::System);
    try {
        return uasmith::run(QApplication::arguments());
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return EXIT_FAILURE;
    }
}
