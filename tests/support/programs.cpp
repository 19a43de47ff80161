#include "tests/support/fixtures.h"

#include <QDeadlineTimer>
#include <QProcess>
#include <QThread>

namespace uasmith::test {
namespace {

constexpr int patienceMilliseconds = 500'000;

#if defined(UASMITH_THREAD_SANITIZER) || defined(Q_OS_WIN)
/// Under Wine, the drive Z: is the root of Linux.
QString asOnLinux(QString text)
{
    return text.replace("Z:/", "/");
}

/// Neither way of starting the shell gives pipes, so the streams and the status go through files.
Run runThroughShell(const QString& program, const QStringList& arguments, const QByteArray& input,
                    const QString& folder)
{
    const auto quoted = [](const QString& word) { return '\'' + asOnLinux(word).replace('\'', R"('\'')") + "' "; };
    const QTemporaryDir streams;
    const auto stream = [&](const char* name) { return quoted(streams.filePath(name)); };
    QString line = "export NODE_PATH=" + quoted(qEnvironmentVariable("NODE_PATH")) + "; cd " +
                   quoted(folder.isEmpty() ? "." : folder) + "&& " + quoted(program);
    for (const QString& argument : arguments)
        line += quoted(argument);
    writeFile(streams, "in", QByteArray(input).replace("\"Z:/", "\"/"));
    line += '<' + stream("in") + '>' + stream("out") + "2>" + stream("err") + "; echo $? >" + stream("new") + "; mv " +
            stream("new") + stream("status");
#ifdef Q_OS_WIN
    QProcess::startDetached("Z:/bin/sh", {asOnLinux(writeFile(streams, "script", line.toUtf8()))});
#else
    std::ignore = std::system(line.toLocal8Bit().constData());
#endif
    for (const QDeadlineTimer deadline(patienceMilliseconds); !QFile::exists(streams.filePath("status"));) {
        if (deadline.hasExpired())
            return {-1, {}, program + " did not end."};
        QThread::msleep(5);
    }
    return {readBytes(streams.filePath("status")).trimmed().toInt(), readBytes(streams.filePath("out")),
            readBytes(streams.filePath("err"))};
}
#endif

} // namespace

Run runProgram(const QString& program, const QStringList& arguments, const QByteArray& input, const QString& folder)
{
#ifdef UASMITH_THREAD_SANITIZER
    // QProcess starts a program with clone(), which ThreadSanitizer cannot follow.
    return runThroughShell(program, arguments, input, folder);
#else
#ifdef Q_OS_WIN
    // Wine starts a program of Linux, such as xmllint, but cannot wait for it.
    if (!program.endsWith(".exe"))
        return runThroughShell(program, arguments, input, folder);
#endif
    QProcess process;
    process.setWorkingDirectory(folder);
    process.start(program, arguments);
    process.write(input);
    process.closeWriteChannel();
    if (!process.waitForFinished(patienceMilliseconds) || process.exitStatus() != QProcess::NormalExit)
        return {-1, {}, program + ": " + process.errorString()};
    return {process.exitCode(), process.readAllStandardOutput(), process.readAllStandardError()};
#endif
}

} // namespace uasmith::test
