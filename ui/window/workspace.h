#pragma once

#include "ui/session/session.h"
#include "ui/widgets/actions.h"

#include <QWidget>

class QSplitter;

namespace uasmith {

class AttributePanel;
class Banner;
class DiagramPage;
class MergePanel;
class NodePanel;
class ProblemPanel;
class Settings;
class TreePanel;

/// The panels of one open document.
class Workspace : public QWidget {
    Q_OBJECT

public:
    Workspace(std::unique_ptr<Document> document, const Actions& actions, QWidget* parent = nullptr);
    ~Workspace() override;

    Session& session() { return m_session; }
    /// Merges as one undo step, and shows what is left to decide.
    void merge(const Model& base, const Model& theirs, const QString& caveat);
    void saveLayout(Settings& settings) const;
    void restoreLayout(const Settings& settings);

protected:
    void keyPressEvent(QKeyEvent* event) override;

private:
    QWidget* createPanels();
    DiagramPage* addReviewPages(NodePanel* centre);
    QWidget* createLowerPanels(ProblemPanel* problems, DiagramPage* diagram);
    void addPages(NodePanel* centre, AttributePanel* attributes);
    void connectKeys(TreePanel* tree, NodePanel* centre, const std::vector<QWidget*>& panels);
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
    std::vector<QSplitter*> m_splitters;
};

} // namespace uasmith
