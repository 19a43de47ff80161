#include "model/nodeset/loader.h"
#include "ui/session/application.h"
#include "ui/session/settings.h"
#include "ui/widgets/theme.h"
#include "ui/window/main_window.h"
#include "ui/window/start_page.h"

#include <QApplication>
#include <QCommandLineParser>

#include <future>

int main(int argc, char* argv[])
{
    using namespace uasmith;
    // It runs while Qt starts.
    [[maybe_unused]] const std::future<void> preparation = std::async(std::launch::async, prepareBundledCore);
    const Application application(argc, argv);
    applyTheme(themeNamed(Settings().theme()));
    QApplication::setApplicationName(u"uasmith"_s);
    QApplication::setDesktopFileName(u"org.uasmith.UASmith"_s);
    QApplication::setApplicationVersion(QLatin1StringView(UASMITH_VERSION));

    QCommandLineParser parser;
    parser.setApplicationDescription(tr("An editor for OPC UA information models."));
    parser.addHelpOption();
    parser.addVersionOption();
    parser.addOption(
        {u"library"_s, tr("A folder to search, with its subfolders, for required models. Repeatable."), u"DIR"_s});
    parser.addOption({u"example"_s, tr("Open the example model.")});
    parser.addOption({u"review"_s, tr("Open the files read-only, against the releases that they declare.")});
    parser.addPositionalArgument(u"FILE"_s, tr("NodeSets to open, each in its own window."), u"[FILE...]"_s);
    parser.process(application);

    QStringList paths = parser.positionalArguments();
    if (parser.isSet(u"example"_s))
        paths.append(examplePath);
    for (const QString& path : paths.isEmpty() ? QStringList{QString()} : paths)
        MainWindow::open(path, parser.values(u"library"_s),
                         parser.isSet(u"review"_s) ? SessionMode::Reviewing : SessionMode::Editing)
            ->offerRecovery();
    return QApplication::exec();
}
