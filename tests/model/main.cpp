#include "tests/support/registry.h"

int main(int argc, char* argv[])
{
    const QTemporaryDir home;
    uasmith::test::isolateFromTheUser(home);
    const QCoreApplication application(argc, argv);
    return uasmith::test::runNamedTest();
}
