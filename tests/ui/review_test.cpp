#include "model/diagram/diagrams.h"
#include "model/types/naming.h"
#include "tests/ui/driver.h"
#include "ui/widgets/banner.h"
#include "ui/widgets/figure_painter.h"
#include "ui/widgets/figure_view.h"

#include <QAbstractItemModelTester>
#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QRegularExpression>
#include <QTabBar>
#include <QTabWidget>

namespace uasmith::test {

class ReviewTest : public QObject {
    Q_OBJECT

private slots:
    void nothingOverlapsForAnyBundledType();
    void theDiagramSharesTheSelectionAndFollowsEdits();
    void aLargeFanCollapses();
    void findsNodesUsesAndSource();
    void comparesWithTheSavedVersionAndColoursTheDiagram();
    void documentationKeepsTextAsTextAndHasNoDeadLink();
};

namespace {

QStringList labelsOf(const Figure& figure)
{
    QStringList texts;
    for (const Figure::Label& label : figure.labels)
        texts.append(label.text);
    return texts;
}

/// Measured with the real font. Empty if no box meets another, and each text is inside one box or clear of all else.
QString overlapIn(const Figure& figure)
{
    for (auto box = figure.boxes.begin(); box != figure.boxes.end(); ++box)
        if (std::any_of(figure.boxes.begin(), box,
                        [&](const Figure::Box& other) { return other.area.intersects(box->area); }))
            return "two boxes meet";
    std::vector<QRectF> texts;
    for (const Figure::Label& label : figure.labels) {
        QRectF area = label.bounds();
        area.setWidth(QFontMetricsF(fontOf(label)).horizontalAdvance(label.text));
        const auto meets = [&](const QRectF& other) { return other.intersects(area); };
        if (std::ranges::any_of(texts, meets) || !figure.bounds().contains(area) ||
            std::ranges::any_of(figure.boxes,
                                [&](const Figure::Box& box) { return meets(box.area) && !box.area.contains(area); }))
            return label.text + " is clipped or covered";
        texts.push_back(area);
    }
    return {};
}

void clickIn(FigureView* view, const QRectF& area)
{
    view->ensureVisible(area);
    QTest::mouseClick(view->viewport(), Qt::LeftButton, {}, view->mapFromScene(area.center()));
}

QRectF areaOf(const FigureView* view, Node node)
{
    const auto box = std::ranges::find(view->figure().boxes, node, &Figure::Box::node);
    return box == view->figure().boxes.end() ? QRectF() : box->area;
}

void clickTab(const Driver& driver, const QString& title)
{
    QTabBar* tabs = child<QTabWidget>(&driver.window)->tabBar();
    for (int tab = 0; tab < tabs->count(); ++tab)
        if (tabs->tabText(tab) == title)
            QTest::mouseClick(tabs, Qt::LeftButton, {}, tabs->tabRect(tab).center());
}

} // namespace

void ReviewTest::nothingOverlapsForAnyBundledType()
{
    int machines = 0;
    for (const QString& path : bundledFiles()) {
        const DocumentPtr document = Document::open(path);
        const Model& model = document->model();
        for (const ModelDiagram kind : {ModelDiagram::TypeHierarchy, ModelDiagram::Topology, ModelDiagram::DataTypes}) {
            const Figure whole = modelDiagram(model, kind);
            QCOMPARE(overlapIn(whole) + overlapIn(modelDiagram(model, kind, {.depth = 3})), "");
            // Fit leaves it readable.
            QVERIFY(whole.bounds().width() * 0.75 <= DiagramOptions().room.width() &&
                    whole.bounds().height() * 0.75 <= DiagramOptions().room.height());
        }
        for (const Node type : model.space.types()) {
            if (!model.space.isOwn(type))
                continue;
            const Figure closed = structureDiagram(model, type);
            Expansions open;
            for (const Figure::Toggle& toggle : closed.toggles | std::views::take(3))
                open[toggle.key] = 1;
            QString overlap =
                overlapIn(closed) + (open.empty() ? "" : overlapIn(structureDiagram(model, type, {open})));
            if (hasStates(model.space, type)) {
                overlap += overlapIn(stateDiagram(model, type));
                ++machines;
            }
            QVERIFY2(overlap.isEmpty(), qPrintable(nodeName(model.space, type) + ": " + overlap));
        }
    }
    QVERIFY(machines > 30);
}

void ReviewTest::theDiagramSharesTheSelectionAndFollowsEdits()
{
    const Driver driver(pumpEdits, {});
    driver.goTo("PumpType");
    driver.run(command::diagram);
    auto* view = child<FigureView>(&driver.window);
    QTRY_VERIFY(labelsOf(view->figure()).contains("AnalogItemType · Double"));
    QVERIFY(labelsOf(view->figure()).contains("BaseObjectType") && labelsOf(view->figure()).contains("Optional"));
    QVERIFY(!labelsOf(view->figure()).contains("EURange"));
    clickIn(view, view->figure().toggles.at(0).area);
    QVERIFY(labelsOf(view->figure()).contains("EURange"));

    clickIn(view, areaOf(view, at(driver.document(), "PumpType/Flow")));
    QCOMPARE(driver.currentPath(), "PumpType/Flow");
    QVERIFY(view->isVisible() && labelsOf(view->figure()).contains("Tag"));
    press(Qt::Key_Space);
    QVERIFY(!labelsOf(view->figure()).contains("EURange"));
    enter(child<QLineEdit>(driver.field("BrowseName")), "Rate");
    QVERIFY(labelsOf(view->figure()).contains("Rate"));

    const double zoom = view->transform().m11();
    click(child(&driver.window, "Zoom in"));
    QVERIFY(view->transform().m11() > zoom);
    for (const auto& [name, start] : {std::pair{"a.svg", "<svg"}, {"a.png", "\x89PNG"}, {"a.pdf", "%PDF"}}) {
        answerFileDialog(driver.folder.filePath(name));
        click(child(&driver.window, "Save as SVG, PNG or PDF"));
        QVERIFY(readBytes(driver.folder.filePath(name)).startsWith(start));
        driver.activate();
    }
}

void ReviewTest::aLargeFanCollapses()
{
    const DocumentPtr document =
        modelWith("{'op': 'add', 'class': 'Object', 'parent': 'Objects', 'name': 'Rack'},"
                  "{'op': 'add', 'class': 'Object', 'parent': 'Objects/Rack', 'name': 'Slot', 'count': 264}");
    const Figure figure = structureDiagram(document->model(), at(*document, "Objects/Rack"));
    QVERIFY(labelsOf(figure).contains("204 more"));
    constexpr double readableZoom = 0.8;
    QCOMPARE_LE(figure.bounds().height() * readableZoom, DiagramOptions().room.height());
    QCOMPARE_LE(figure.bounds().width() * readableZoom, DiagramOptions().room.width());
    QVERIFY(labelsOf(structureDiagram(document->model(), at(*document, "Objects/Rack"),
                                      {.expansions = {{figure.toggles.at(0).key, 1}}}))
                .contains("Slot264"));
}

void ReviewTest::findsNodesUsesAndSource()
{
    const Driver driver(
        pumpEdits +
            ", {'op': 'set', 'node': 'PumpType/Tag', 'attribute': 'Description', 'value': 'On the yellow plate.'}",
        {});
    driver.goTo("yellow plate");
    QCOMPARE(driver.currentPath(), "PumpType/Tag");
    driver.goTo("pmptyp");
    QCOMPARE(driver.currentPath(), "PumpType");
    clickTab(driver, "XML");
    auto* xml = child<QPlainTextEdit>(&driver.window, "XML of the node");
    QVERIFY(xml->toPlainText().startsWith("<UAObjectType"));
    VERIFY_CONTAINS(child<QLabel>(&driver.window, "origin")->text(),
                    QString("line %1").arg(driver.document().model().lineOf(driver.session().current())));

    QVERIFY(!child<QLabel>(&driver.window, "origin")->text().contains("edited"));
    enter(child<QLineEdit>(driver.field("BrowseName")), "FanType");
    QVERIFY(xml->toPlainText().contains("1:FanType") && xml->toPlainText().endsWith("</UAObjectType>"));

    driver.run(command::findUses);
    QTreeView* results = driver.view("Results");
    const QAbstractItemModelTester tester(results->model());
    clickRow(results, rowNamed(results->model(), "Instances (1)/Pump1"));
    QCOMPARE(driver.currentPath(), "Pump1");
    driver.goTo("i=11");
    driver.run(command::findUses);
    VERIFY_CONTAINS(rowsText(results->model(), 9, {0, 1}), "Range|Low");
    driver.run(command::problems);
    QVERIFY(!results->isVisible());
}

void ReviewTest::comparesWithTheSavedVersionAndColoursTheDiagram()
{
    const Driver driver(pumpEdits, {});
    driver.run(command::compareWithSaved);
    QCOMPARE(child<QLabel>(&driver.window, "summary")->text(), "No changes");
    const QAbstractItemModel* results = driver.view("Results")->model();
    driver.goTo("PumpType");
    driver.run(command::diagram);
    enter(child<QLineEdit>(driver.field("BrowseName")), "FanType");
    QTRY_VERIFY(rowsText(results, 9, {0, 1, 2, 3}).contains("BrowseName|test:PumpType|test:FanType|breaking"));
    QCOMPARE(std::ranges::count(child<FigureView>(&driver.window)->figure().paths, ColorRole::Changed,
                                &Figure::Path::stroke),
             2);

    answerFileDialog(writeFile(driver.folder, "old/model.xml", readBytes(driver.path)));
    driver.run(command::compareWithFile);
    driver.activate();
    VERIFY_CONTAINS(child<QLabel>(&driver.window, "resultTitle")->text(), "old/model.xml");

    answerFileDialog(writeFile(driver.folder, "bad.xml", "<UANodeSet><a></UANodeSet>"));
    driver.run(command::compareWithFile);
    VERIFY_CONTAINS(child<Banner>(&driver.window, "refusal")->text(), "bad.xml");
}

void ReviewTest::documentationKeepsTextAsTextAndHasNoDeadLink()
{
    const Driver driver(
        pumpEdits + ", {'op': 'set', 'node': 'PumpType', 'attribute': 'Description', 'value': '<script>%1 | [x](y)'},"
                    "{'op': 'add', 'class': 'Object', 'parent': 'PumpType', 'name': '<Part>'}",
        {});
    answerFileDialog(driver.folder.filePath("model.md"));
    driver.run(command::documentation);
    VERIFY_CONTAINS(QString(readBytes(driver.folder.filePath("model.md"))), R"(\<script\>%1 \| \[x\](y))");
    const QString page = driver.folder.filePath("page.html");
    QCOMPARE(runCli({"doc", driver.path, "-o", page}).status, 0);
    const QString own = readBytes(page);
    QVERIFY(own.contains("&lt;script&gt;%1") && own.contains("&lt;Part&gt;</text>") && !own.contains("<script") &&
            !own.contains("<Part"));
    QCOMPARE(runCli({"doc", driver.path, "-o", driver.path}).status, 2);

    QCOMPARE(runCli({"doc", bundledDi, "-o", page}).status, 0);
    const QString html = readBytes(page);
    for (const char* part :
         {"<td>SequenceNumber</td>", "InitLock(in Context: String", "States of ", "id=\"all-findings\""})
        VERIFY_CONTAINS(html, part);
    int links = 0;
    for (const auto& link : QRegularExpression("href=\"(.)([^\"]*)\"").globalMatch(html)) {
        QVERIFY2(link.captured(1) == "#" && html.contains("id=\"" + link.captured(2) + '"'),
                 qPrintable(link.captured()));
        ++links;
    }
    QVERIFY(links > 200);
}

UASMITH_TEST(review, ReviewTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "review_test.moc"
#endif
