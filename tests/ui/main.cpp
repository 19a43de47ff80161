#include "tests/support/registry.h"
#include "ui/session/application.h"
#include "ui/widgets/theme.h"

#include <QSettings>

int main(int argc, char* argv[])
{
    const QTemporaryDir home;
    uasmith::test::isolateFromTheUser(home);
    QApplication::setAttribute(Qt::AA_DontUseNativeDialogs);
    const uasmith::Application application(argc, argv);
    QObject::connect(&application, &uasmith::Application::failed, [](const QString& reason) {
        if (!reason.contains("thrown on purpose"))
            qFatal("An event ended with an exception: %s", qPrintable(reason));
    });
    uasmith::applyTheme(uasmith::Theme::System);
    QSettings::setPath(QSettings::IniFormat, QSettings::UserScope, home.filePath("config"));
    return uasmith::test::runNamedTest();
}
