// `task_bench PLANT TAGS FOLDER` runs each long task on a plant with faults, and prints as JSON the longest time for
// which it reported no progress, in milliseconds. Cancel waits for the next report. A task that changes the model runs
// on the window's thread, so for it that time is a stall.
#include "model/check/check.h"
#include "model/compare/comparison.h"
#include "model/formats/documentation/documentation.h"
#include "model/formats/documentation/review_report.h"
#include "model/formats/servers/bundle.h"
#include "model/formats/specification/specification.h"
#include "model/repair/safe_fixes.h"
#include "model/signal_lists/list_import.h"
#include "model/signal_lists/signal_export.h"

#include <QDir>
#include <QElapsedTimer>
#include <QJsonDocument>
#include <QJsonObject>
#include <QScopeGuard>

#include <iostream>

namespace uasmith {
namespace {

double longestSilenceOf(const std::function<void()>& task)
{
    double longest = 0;
    QElapsedTimer clock;
    Progress progress;
    progress.onReport = [&] {
        const double milliseconds = double(clock.nsecsElapsed()) / 1e6;
        longest = std::max(longest, milliseconds);
        clock.start();
    };
    Progress::current = &progress;
    const auto detach = qScopeGuard([] { Progress::current = nullptr; });
    clock.start();
    task();
    progress.onReport();
    return longest;
}

QJsonObject measureTasks(const QString& plant, const QString& tags, const QDir& folder)
{
    const std::unique_ptr<Document> document = Document::open(plant);
    document->preparePreviews();
    const Model& model = document->model();
    const auto screening = [&model] { return unscreened(model, checkAll(model)); };
    QJsonObject reading;
    reading["documentation"] =
        longestSilenceOf([&] { writeDocumentation(model, screening(), folder.filePath("doc.html")); });
    reading["report"] = longestSilenceOf([&] {
        ConformanceSurvey survey(model.space);
        survey.work();
        writeReviewReport({model, screening(), survey, {}}, folder.filePath("report.html"));
    });
    reading["specification"] = longestSilenceOf([&] { writeSpecification(model, {}, folder.filePath("tables.md")); });
    reading["signals"] = longestSilenceOf(
        [&] { writeSignalSheet(model, signalsOf(model.space, Node::None), folder.filePath("signals.csv")); });
    reading["export"] = longestSilenceOf([&] { exportInto(folder.filePath("export"), *document); });

    QJsonObject changing;
    SafeFixes fixes;
    changing["safe fixes"] = longestSilenceOf([&] { fixes = applySafeFixes(*document, {}); });
    if (fixes.applied.empty())
        throw Error("The plant has nothing to fix.");
    SignalList list;
    ImportPlan plan;
    reading["reading a list"] = longestSilenceOf([&] {
        list = readSignalList(readBytes(tags), tags, {});
        plan = planImport(model, list, ua::ObjectsFolder);
    });
    ImportResult imported;
    changing["import"] = longestSilenceOf([&] { imported = applyImport(*document, {}, plan, GoneSignals::Keep); });
    reading["save"] = longestSilenceOf([&] { document->save(folder.filePath("saved.xml")); });
    return {{"reading", reading}, {"changing", changing}};
}

} // namespace
} // namespace uasmith

int main(int argc, char* argv[])
{
    const QCoreApplication application(argc, argv);
    const QStringList arguments = QCoreApplication::arguments();
    try {
        const QJsonObject times = uasmith::measureTasks(arguments.value(1), arguments.value(2), arguments.value(3));
        std::cout << QJsonDocument(times).toJson().toStdString();
        return EXIT_SUCCESS;
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return EXIT_FAILURE;
    }
}
