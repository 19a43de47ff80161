#pragma once

#include "ui/features/tree/node_tree_model.h"

#include <QWidget>

class QLineEdit;
class QTabBar;

namespace uasmith {

class HintedView;

/// The tree with its filter and its two scopes. Its selection is the session's.
class TreePanel : public QWidget {
    Q_OBJECT

public:
    explicit TreePanel(Session& session, QWidget* parent = nullptr);

    void focusFilter();
    /// If the current row heads a group of types, their class; else Missing.
    NodeClass currentTypeGroup() const;
    HintedView* view() const { return m_view; }

signals:
    void menuRequested(const QPoint& globalPosition);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void setScope(int tab);
    void showRows();
    void followView();
    bool reveal(Node node);
    void followSession();

    Session& m_session;
    NodeTreeModel* m_model;
    QLineEdit* m_filter;
    QTabBar* m_scope;
    HintedView* m_view;
    bool m_isFollowing = false; ///< The view's selection is being changed by us or by an edit, not by the user.
};

} // namespace uasmith
