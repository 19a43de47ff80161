#include "app/cli/invocation.h"
#include "app/cli/windows/console.h"

#include <iostream>

namespace uasmith::cli {
namespace {

std::vector<Command> commands()
{
    return {newCommand(),     infoCommand(),    editCommand(),   checkCommand(), diffCommand(),   mergeCommand(),
            upgradeCommand(), signalsCommand(), importCommand(), docCommand(),   reportCommand(), exportCommand()};
}

QString usage()
{
    QString text = tr("Usage: uasmith-cli COMMAND [ARGUMENTS]\n\nCommands:\n");
    for (const Command& command : commands())
        text += u"  %1 %2\n      %3\n"_s.arg(command.name, command.syntax, command.summary);
    return text + tr("\nEvery command takes --library DIR, --versions declared, --use FILE and --help.\n"
                     "Exit status: 0 done; 1 errors found or an edit refused; 2 wrong usage, or a file that cannot be "
                     "read or written.");
}

Exit runCommand(const Command& command, const QStringList& arguments)
{
    QCommandLineParser parser;
    parser.addOptions(command.options);
    parser.addOptions(libraryOptions());
    parser.addOption({{u"h"_s, u"help"_s}, tr("Show this help.")});
    const QString synopsis = tr("Usage: uasmith-cli %1 %2").arg(command.name, command.syntax);
    try {
        if (!parser.parse(arguments))
            throw UsageError(parser.errorText());
        if (parser.isSet(u"help"_s)) {
            print(synopsis + u'\n' + command.summary + u'\n' + parser.helpText().section(u'\n', 1).chopped(1));
            return Exit::Done;
        }
        return command.run(Invocation(parser));
    } catch (const UsageError& error) {
        printMessage(error.message() + u'\n' + synopsis);
    } catch (const std::exception& error) {
        printMessage(messageOf(error));
    }
    return Exit::Failed;
}

Exit run(const QStringList& arguments)
{
    const QString first = arguments.value(0);
    if (first == "--help"_L1 || first == "-h"_L1 || first == "help"_L1) {
        print(usage());
        return Exit::Done;
    }
    if (first == "--version"_L1) {
        print(u"uasmith-cli " UASMITH_VERSION ""_s);
        return Exit::Done;
    }
    for (const Command& command : commands())
        if (command.name == first)
            return runCommand(command, arguments);
    printMessage((first.isEmpty() ? tr("No command is given.") : tr("\"%1\" is not a command.").arg(first)) + u'\n' +
                 usage());
    return Exit::Failed;
}

} // namespace
} // namespace uasmith::cli

int main(int argc, char* argv[])
{
    using namespace uasmith;
    // Qt 6 complains on standard error about a locale that is not UTF-8, as in most containers, and then uses UTF-8.
    qInstallMessageHandler([](QtMsgType, const QMessageLogContext&, const QString& text) {
        if (!text.contains("UTF-8"_L1))
            cli::printMessage(text);
    });
    cli::useBinaryStreams();
    mapLargeFiles();
    const QCoreApplication application(argc, argv);
    const cli::Exit status = cli::run(QCoreApplication::arguments().mid(1));
    if (!std::cout.flush()) {
        cli::printMessage(tr("The output cannot be written."));
        return static_cast<int>(cli::Exit::Failed);
    }
    return static_cast<int>(status);
}
