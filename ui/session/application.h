#pragma once

#include <QApplication>

namespace uasmith {

/// An exception that nothing else catches would end the program, and with it all unsaved work. Here it ends only the
/// handling of its event.
class Application : public QApplication {
    Q_OBJECT

public:
    using QApplication::QApplication;

    bool notify(QObject* receiver, QEvent* event) override;

signals:
    void failed(const QString& reason);
};

} // namespace uasmith
