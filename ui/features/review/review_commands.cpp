#include "ui/features/review/review_commands.h"

#include "model/base/progress.h"
#include "model/check/check.h"
#include "model/formats/documentation/documentation.h"
#include "model/formats/documentation/review_report.h"
#include "ui/features/review/page_file.h"
#include "ui/features/review/result_panel.h"
#include "ui/session/background.h"
#include "ui/widgets/actions.h"
#include "ui/widgets/look.h"

#include <QAction>
#include <QDateTime>
#include <QFileDialog>

namespace uasmith {
namespace {

void saveDocumentation(Session& session, QWidget* parent)
{
    const Model& model = session.model();
    const QString path = askForPageFile(session, parent, tr("Write the documentation"), {});
    if (path.isEmpty())
        return;
    session.readInBackground(parent, tr("Writing the documentation…"),
                             [&] { writeDocumentation(model, session.screened(checkAll(model)), path); });
    emit session.informed(tr("The documentation is in %1.").arg(QDir::toNativeSeparators(path)));
}

void saveReport(Session& session, ResultPanel* results)
{
    const Model& model = session.model();
    const QString path = askForPageFile(session, results, tr("Write the review report"), u"-review"_s);
    if (path.isEmpty())
        return;
    const std::shared_ptr<const Document> earlier = results->comparedDocument();
    session.readInBackground(results, tr("Writing the report…"), [&] {
        ConformanceSurvey survey(model.space);
        survey.work();
        writeReviewReport(
            {model, session.screened(checkAll(model)), survey, session.notes(), earlier ? &earlier->model() : nullptr},
            path);
    });
    emit session.informed(tr("The report is in %1.").arg(QDir::toNativeSeparators(path)) + u' ' +
                          (earlier
                               ? tr("It lists the changes of the open comparison.")
                               : tr("To have it list the changes since an earlier version, compare with that first.")));
}

} // namespace

void connectReviewCommands(Session& session, const Actions& actions, ResultPanel* results,
                           const std::function<void()>& showResults)
{
    const auto on = [&](CommandId id, const std::function<void()>& work) {
        QObject::connect(actions[id], &QAction::triggered, results, [&session, work] {
            try {
                work();
            } catch (const Cancelled&) {
                return;
            } catch (const Error& error) {
                emit session.refused(error.message());
            }
        });
    };
    const auto compareWith = [=, &session](const QString& path, const QString& name) {
        std::shared_ptr<const Document> other;
        runInBackground(results, tr("Reading %1…").arg(QFileInfo(path).fileName()),
                        [&] { other = Document::open(path, session.document().optionsForOtherVersions()); });
        results->showChanges(other, name);
        showResults();
    };
    on(command::compareWithSaved, [=, &session] {
        // By its time, which stays true after another save.
        const QDateTime saved = QFileInfo(session.document().path()).lastModified();
        compareWith(session.document().path(),
                    tr("the version saved on %1").arg(saved.toString(u"yyyy-MM-dd HH:mm:ss"_s)));
    });
    on(command::compareWithFile, [=, &session] {
        const QString path = QFileDialog::getOpenFileName(
            results, tr("Choose the older version"), QFileInfo(session.document().path()).path(), nodeSetFileFilter());
        const QString name = QFileInfo(path).fileName();
        if (!path.isEmpty())
            compareWith(path, name == QFileInfo(session.document().path()).fileName() ? QDir::toNativeSeparators(path)
                                                                                      : name);
    });
    on(command::findUses, [=, &session] {
        results->showUses(session.current());
        showResults();
    });
    on(command::report, [=, &session] { saveReport(session, results); });
    on(command::documentation, [=, &session] { saveDocumentation(session, results); });

    const auto updateActions = [&] {
        actions.setRefusalReason(command::findUses,
                                 session.current() == Node::None ? tr("Select a node first.") : QString());
        actions.setRefusalReason(command::compareWithSaved, session.document().path().isEmpty()
                                                                ? tr("The model has not been saved yet.")
                                                                : QString());
    };
    QObject::connect(&session, &Session::currentChanged, results, updateActions);
    QObject::connect(&session, &Session::saved, results, updateActions);
    updateActions();
}

Commands reviewCommands()
{
    return {
        {.id = command::compareWithFile,
         .text = tr("Co&mpare with a file…"),
         .iconName = u"compare"_s,
         .keys = keysOf("Ctrl+K"),
         .places = {{MenuName::Review, 3, 1}}},
        {.id = command::report,
         .text = tr("Write the &report…"),
         .iconName = u"report"_s,
         .keys = keysOf("Ctrl+Shift+R"),
         .places = {{MenuName::Review, 4, 1}}},
        {.id = command::compareWithSaved,
         .text = tr("Compare with the saved &version"),
         .keys = keysOf("Ctrl+Shift+K"),
         .places = {{MenuName::Review, 3, 2}}},
        {.id = command::findUses,
         .text = tr("Find &uses"),
         .keys = keysOf("Ctrl+U"),
         .places = {{MenuName::View, 2, 3}, {MenuName::ContextIfEnabled, 1, 1}}},
        {.id = command::documentation, .text = tr("Write &documentation…"), .places = {{MenuName::File, 4, 2}}},
    };
}

} // namespace uasmith
