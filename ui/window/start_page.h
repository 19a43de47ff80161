#pragma once

#include "ui/widgets/actions.h"

#include <QWidget>

class QListWidget;

namespace uasmith {

class LibraryList;

inline constexpr QLatin1StringView examplePath(":/example/PumpStation.NodeSet2.xml");

/// What the window offers while no file is open.
class StartPage : public QWidget {
    Q_OBJECT

public:
    explicit StartPage(const Actions& actions, QWidget* parent = nullptr);

signals:
    void openRequested(const QString& path);

protected:
    void showEvent(QShowEvent* event) override;

private:
    QListWidget* m_recent;
    LibraryList* m_bundled;
};

} // namespace uasmith
