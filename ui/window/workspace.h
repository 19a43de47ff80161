#pragma once

#include "ui/session/session.h"
#include "ui/widgets/actions.h"
#include "ui/window/panel_layout.h"
#include <QMainWindow>

namespace uasmith {

class AttributePanel;
class Banner;
class DiagramPage;
class MergePanel;
class NodePanel;
class NoticeStack;

class Settings;
class TreePanel;

/// The panels of one open document.
class Workspace : public QMainWindow {
    Q_OBJECT

public:
    Workspace(std::unique_ptr<Document> document, SessionMode mode, const Actions& actions, NoticeStack& notices);
    ~Workspace() override;

    Session& session() { return m_session; }
    /// Merges as one undo step, and shows what is left to decide.
    void merge(const Model& base, const Model& theirs, const QString& caveat);
    void saveLayout(Settings& settings) const { m_panels.save(settings); }

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    void createPanels();
    void showPanelsWithContent();
    DiagramPage* addReviewPages(NodePanel* centre);
    void createLowerPanels(DiagramPage* diagram);
    void addOverview(NodePanel* centre);
    void goToSection(NodePanel* centre, const QString& anchor);
    void addPages(NodePanel* centre, AttributePanel* attributes);
    void connectKeys(TreePanel* tree, NodePanel* centre);
    void showMenu(const QPoint& globalPosition);
    void showTypeMenu(NodeClass typeClass, const QPoint& globalPosition);
    void showMissingModels();
    void showEffects(const Effects& effects, const QStringList& notices, const Deviations& leftBehind);
    void showSyntaxFaults();
    void showOutdatedFiles(const QStringList& paths);
    void locateModel();

    Session m_session;
    const Actions& m_actions;
    Banner* m_missing;
    Banner* m_outdated;
    Banner* m_syntax;
    Banner* m_refusal;
    MergePanel* m_merge = nullptr;
    PanelLayout m_panels;
    PanelDock* m_lowerPanel = nullptr; ///< The results or the merge, while one takes the place of the problems.
};

} // namespace uasmith
