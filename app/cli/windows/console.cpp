#include "app/cli/windows/console.h"

#ifdef Q_OS_WIN
#include <QDir>
#include <qt_windows.h>

#include <fcntl.h>
#include <io.h>
#endif

namespace uasmith::cli {

#ifdef Q_OS_WIN

void useBinaryStreams()
{
    for (std::FILE* stream : {stdin, stdout, stderr})
        _setmode(_fileno(stream), _O_BINARY);
}

bool writeToConsole(std::FILE* stream, QStringView text)
{
    const HANDLE handle = GetStdHandle(stream == stdout ? STD_OUTPUT_HANDLE : STD_ERROR_HANDLE);
    DWORD mode = 0;
    if (!GetConsoleMode(handle, &mode))
        return false;
    DWORD written = 0;
    while (!text.isEmpty() && WriteConsoleW(handle, text.utf16(), DWORD(text.size()), &written, nullptr))
        text = text.sliced(written);
    return true;
}

QStringList withWildcardsExpanded(const QStringList& arguments)
{
    QStringList expanded;
    for (const QString& argument : arguments) {
        const QFileInfo pattern(argument);
        const QString name = pattern.fileName();
        const bool isPattern = name.contains(u'*') || name.contains(u'?');
        const QStringList matches = isPattern ? pattern.dir().entryList({name}, QDir::Files) : QStringList();
        for (const QString& match : matches)
            expanded.append(argument.chopped(name.size()) + match);
        if (matches.isEmpty())
            expanded.append(argument);
    }
    return expanded;
}

#else

void useBinaryStreams() {}

bool writeToConsole(std::FILE* /*stream*/, QStringView /*text*/)
{
    return false;
}

QStringList withWildcardsExpanded(const QStringList& arguments)
{
    return arguments;
}

#endif

} // namespace uasmith::cli
