// The floor of the start time: Qt shows a window with one label, and ends.
#include <QApplication>
#include <QLabel>
#include <QTest>

int main(int argc, char* argv[])
{
    const QApplication application(argc, argv);
    QLabel window("UASmith");
    window.resize(1440, 900);
    window.show();
    const bool isShown = QTest::qWaitForWindowExposed(&window);
    QApplication::processEvents();
    std::_Exit(isShown ? EXIT_SUCCESS : EXIT_FAILURE);
}
