#pragma once

#include "ui/features/references/reference_model.h"

#include <QWidget>

namespace uasmith {

class HintedView;

class ReferencePanel : public QWidget {
    Q_OBJECT

public:
    explicit ReferencePanel(Session& session, QWidget* parent = nullptr);

    /// For the title bar.
    QWidget* tools() const { return m_tools; }

signals:
    void addRequested();

private:
    Operation removal() const;
    void updateActions();

    Session& m_session;
    ReferenceModel* m_model;
    HintedView* m_view;
    QAction* m_add;
    QAction* m_remove;
    QAction* m_follow;
    QAction* m_followType;
    QWidget* m_tools;
};

} // namespace uasmith
