#include "tests/support/registry.h"

#include "ui/session/application.h"
#include "ui/widgets/style.h"

#include <QApplication>
#include <QSettings>
#include <QTemporaryDir>

#include <iostream>

std::map<QString, uasmith::test::TestFactory>& uasmith::test::registry()
{
    static std::map<QString, TestFactory> factories;
    return factories;
}

/// uasmith_tests NAME [Qt Test's arguments]
int main(int argc, char* argv[])
{
    const QTemporaryDir home;
    qputenv("QT_QPA_PLATFORM", qEnvironmentVariable("UASMITH_TEST_PLATFORM", "offscreen").toLatin1());
    qputenv("XDG_CONFIG_HOME", home.filePath("config").toUtf8());
    qputenv("XDG_DATA_HOME", home.filePath("data").toUtf8());
    qputenv("XDG_RUNTIME_DIR", home.path().toUtf8());
    qunsetenv("UASMITH_LIBRARY");
    QApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    const uasmith::Application application(argc, argv);
    QObject::connect(&application, &uasmith::Application::failed, [](const QString& reason) {
        if (!reason.contains("thrown on purpose"))
            qFatal("An event ended with an exception: %s", qPrintable(reason));
    });
    uasmith::applyStyle();
    QSettings::setPath(QSettings::IniFormat, QSettings::UserScope, home.filePath("config"));

    const QStringList arguments = QApplication::arguments().mid(1);
    const auto& registry = uasmith::test::registry();
    const auto found = registry.find(arguments.value(0));
    if (found == registry.end()) {
        std::cerr << "Name one of these tests:\n";
        for (const auto& [name, factory] : registry)
            std::cerr << "  " << name.toStdString() << '\n';
        return 2;
    }
    return QTest::qExec(found->second().get(), arguments);
}
