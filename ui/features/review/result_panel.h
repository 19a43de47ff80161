#pragma once

#include "ui/features/review/result_model.h"
#include "ui/session/session.h"

#include <QWidget>

class QLabel;

namespace uasmith {

class HintedView;

/// The uses of a node, or the changes since another file. Either follows the edits until the panel is closed.
class ResultPanel : public QWidget {
    Q_OBJECT

public:
    explicit ResultPanel(Session& session, QWidget* parent = nullptr);

    void showUses(Node node);
    void showChanges(std::shared_ptr<const Document> other, const QString& otherName);
    void dismiss();

signals:
    void marksChanged(const uasmith::ChangeMarks& marks);
    void dismissed();

private:
    void start(std::function<Results()> search);
    void refresh();

    Session& m_session;
    ResultModel* m_model;
    HintedView* m_view;
    QLabel* m_title;
    QLabel* m_summary;
    QTimer m_pause; ///< So that a run of edits costs one search.
    std::function<Results()> m_search;
};

} // namespace uasmith
