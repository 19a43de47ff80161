#pragma once

#include "ui/common/session.h"

#include <QWidget>

class QLabel;
class QTabWidget;

namespace uasmith {

/// The centre of the window: what the current node is, where it stands, and pages about it.
class NodePanel : public QWidget {
    Q_OBJECT

public:
    explicit NodePanel(Session& session, QWidget* parent = nullptr);

    void addPage(QWidget* page, const QString& title);

private:
    void showNode();
    void showModel();
    QString trail(Node node) const;

    Session& m_session;
    QLabel* m_icon;
    QLabel* m_name;
    QLabel* m_kind;
    QLabel* m_trail;
    QTabWidget* m_pages;
};

} // namespace uasmith
