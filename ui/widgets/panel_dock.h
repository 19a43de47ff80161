#pragma once

#include <QDockWidget>

namespace uasmith {

/// A panel that can be moved, floated and hidden. It gives its room away while it has nothing to show.
class PanelDock : public QDockWidget {
    Q_OBJECT

public:
    /// `tools` stand in the title bar. Without a title, the panel has its own, and stays where it is.
    PanelDock(const QString& name, const QString& title, QWidget* panel, QWidget* tools = nullptr);

    /// False while the user has it hidden.
    bool isWanted() const { return m_isWanted; }
    void setWanted(bool isWanted);
    /// A panel that has the focus stays until the next call.
    void setHasContent(bool hasContent);
    /// Shows it whatever it has, and gives it the focus.
    void reveal();
    /// The part of the window's width or height that it takes when it is next shown.
    void setShare(Qt::Orientation orientation, double share);
    /// Makes it as high as its content, up to `share` of the window, unless the user has sized it. While it is shown,
    /// it only grows.
    void fitHeight(int needed, double share);
    /// What it takes now, or will take when it is shown; 0 if neither is known.
    double share(Qt::Orientation orientation) const;

signals:
    void wantedChanged(bool isWanted);

protected:
    void showEvent(QShowEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void closeEvent(QCloseEvent* event) override;

private:
    void updateVisibility();
    void takeShares();

    bool m_isWanted = true;
    bool m_hasContent = true;
    bool m_isSizedByUser = false;
    bool m_wasShown = false;
    std::map<Qt::Orientation, double> m_shares;
};

} // namespace uasmith
