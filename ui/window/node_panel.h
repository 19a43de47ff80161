#pragma once

#include "ui/session/session.h"

#include <QWidget>

class QLabel;
class QTabWidget;

namespace uasmith {

/// The centre of the window: what the current node is, where it stands, and pages about it.
class NodePanel : public QWidget {
    Q_OBJECT

public:
    explicit NodePanel(Session& session, QWidget* parent = nullptr);

    enum class Fit : std::uint8_t { Absent, Offered, Best };
    /// The first page that fits the current node best is shown, unless the user has turned to another.
    void addPage(QWidget* page, const QString& title, std::function<Fit(Node)> fit);
    void showPage(QWidget* page);
    /// As if the user had turned to it: it stays for other nodes too.
    void turnTo(QWidget* page);
    /// Goes back to the page that fits best.
    void forgetChoiceOfPage();

private:
    void showNode();
    void showModel();
    void offerPages();
    int bestPage() const;
    QString trail(Node node) const;

    Session& m_session;
    QLabel* m_icon;
    QLabel* m_name;
    QLabel* m_kind;
    QLabel* m_trail;
    QTabWidget* m_pages;
    std::vector<std::function<Fit(Node)>> m_fits;
    int m_preferredPage = -1; ///< The one that the user chose last.
};

} // namespace uasmith
