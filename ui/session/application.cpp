#include "ui/session/application.h"

#include "model/base/text.h"

namespace uasmith {

bool Application::notify(QObject* receiver, QEvent* event)
{
    try {
        return QApplication::notify(receiver, event);
    } catch (const std::exception& error) {
        emit failed(messageOf(error));
        return true;
    }
}

} // namespace uasmith
