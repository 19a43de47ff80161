#pragma once

#include "model/merge/merge.h"
#include "ui/session/session.h"

#include <QWidget>

class QLabel;
class QPushButton;
class QTreeWidget;

namespace uasmith {

class TextPanes;

/// The conflicts of a merge, to be resolved one by one, and what else it has to tell.
class MergePanel : public QWidget {
    Q_OBJECT

public:
    explicit MergePanel(Session& session);

    /// Merges as one undo step. A failure goes to Session::refused().
    void merge(const Model& base, const Model& theirs, const QString& caveat);
    /// Comes back to open conflicts, or else asks for the versions of a new merge.
    void resumeOrStart();

signals:
    void started();
    void dismissed();
    /// The user wants to edit the current node; `field` is what the conflict is about.
    void editRequested(const QString& field);

private:
    enum class Decision : std::uint8_t { Open, Ours, Theirs, Edited };

    struct Row {
        Conflict conflict;
        Decision decision = Decision::Open;
        std::size_t step = 0; ///< For Decision::Theirs: the number of steps done once it was taken.
    };

    QLayout* buttonRow();
    void list(const MergeResult& result, const QString& caveat);
    /// Null unless the current row is a conflict.
    Row* currentRow();
    std::size_t openCount() const;
    void decide(Decision decision);
    void followHistory();
    void showState();
    void dismiss();

    Session& m_session;
    QTreeWidget* m_list;
    QLabel* m_summary;
    TextPanes* m_texts;
    std::map<Decision, QPushButton*> m_buttons;
    std::vector<Row> m_rows;
    QString m_outcome;
    std::size_t m_mergeStep = 0;
};

} // namespace uasmith
