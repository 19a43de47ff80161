#pragma once

#include "ui/forms/result_model.h"
#include "ui/session/session.h"

#include <QWidget>

class QLabel;

namespace uasmith {

class ComparisonBar;
class HintedView;
class TextPanes;

/// The uses of a node, or the changes since another file. Either follows the edits until the panel is closed.
class ResultPanel : public QWidget {
    Q_OBJECT

public:
    explicit ResultPanel(Session& session, QWidget* parent = nullptr);

    void showUses(Node node);
    void showChanges(std::shared_ptr<const Document> other, const QString& otherName);
    void dismiss();

    /// Null unless a comparison is shown.
    std::shared_ptr<const Document> comparedDocument() const { return m_other; }

signals:
    void marksChanged(const uasmith::ChangeMarks& marks);
    void dismissed();

private:
    void start(std::function<Results()> search);
    void refresh();
    void showResults(Results found);
    void compare();
    Results comparisonResults() const;
    /// The older model and the newer one.
    std::pair<const Model&, const Model&> sides() const;
    void showFullTexts();
    void saveReleaseNotes();

    Session& m_session;
    ResultModel* m_model;
    HintedView* m_view;
    QLabel* m_title;
    QLabel* m_summary;
    ComparisonBar* m_bar;
    TextPanes* m_fullTexts;
    std::shared_ptr<const Document> m_other; ///< Null unless it compares.
    QString m_otherName;
    NodeChanges m_changes; ///< Their `node` is the edited model's.
    QTimer m_pause;        ///< So that a run of edits costs one search.
    std::function<Results()> m_search;
};

} // namespace uasmith
