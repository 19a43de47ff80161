#include "tests/support/registry.h"

#include <QStandardPaths>
#include <iostream>

namespace uasmith::test {
namespace {

QStringList& skippedMaterial()
{
    static QStringList paths;
    return paths;
}

} // namespace

std::map<QString, TestFactory>& registry()
{
    static std::map<QString, TestFactory> factories;
    return factories;
}

void noteSkippedMaterial(const QString& path)
{
    skippedMaterial().append(path);
}

void isolateFromTheUser(const QTemporaryDir& home)
{
    qputenv("QT_QPA_PLATFORM", qEnvironmentVariable("UASMITH_TEST_PLATFORM", "offscreen").toLatin1());
    qputenv("XDG_CONFIG_HOME", home.filePath("config").toUtf8());
    qputenv("XDG_DATA_HOME", home.filePath("data").toUtf8());
    qputenv("XDG_RUNTIME_DIR", home.path().toUtf8());
    qunsetenv("UASMITH_LIBRARY");
#ifdef Q_OS_WIN
    QStandardPaths::setTestModeEnabled(true);
    qputenv("QT_FORCE_STDERR_LOGGING", "1"); // Without a console, the results would go only to a debugger.
#endif
}

int runNamedTest()
{
    const QStringList arguments = QCoreApplication::arguments().mid(1);
    const auto found = registry().find(arguments.value(0));
    if (found == registry().end()) {
        std::cerr << "Name one of these tests:\n";
        for (const auto& [name, factory] : registry())
            std::cerr << "  " << name.toStdString() << '\n';
        return 2;
    }
    if (QTest::qExec(found->second().get(), arguments) != 0)
        return 1;
    skippedMaterial().removeDuplicates();
    for (const QString& path : skippedMaterial())
        std::cout << "SKIPPED the cases that need " << path.toStdString() << '\n';
    constexpr int skipped = 77;
    return skippedMaterial().isEmpty() ? 0 : skipped;
}

} // namespace uasmith::test
