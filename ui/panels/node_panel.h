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

    /// The page is offered only for the nodes that it applies to.
    void addPage(QWidget* page, const QString& title, std::function<bool(Node)> applies);
    void showPage(QWidget* page);

private:
    void showNode();
    void showModel();
    void offerPages();
    QString trail(Node node) const;

    Session& m_session;
    QLabel* m_icon;
    QLabel* m_name;
    QLabel* m_kind;
    QLabel* m_trail;
    QTabWidget* m_pages;
    std::vector<std::function<bool(Node)>> m_applies;
    int m_preferredPage = -1; ///< The one that the user chose last.
};

} // namespace uasmith
