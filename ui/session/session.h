#pragma once

#include "model/check/live_findings.h"
#include "model/document/document.h"
#include "model/query/deviations.h"
#include "model/review/screening.h"
#include "ui/session/chart_places.h"
#include "ui/session/edit_result.h"
#include "ui/session/live_conformance.h"

#include <QObject>
#include <QTimer>

namespace uasmith {

class LongEdit;

enum class SessionMode : std::uint8_t {
    Editing,
    Reviewing ///< The model cannot be changed. Notes can.
};

/// An open document as the panels share it: they edit through it, and it tells them what changed and what is selected.
class Session : public QObject {
    Q_OBJECT

public:
    explicit Session(std::unique_ptr<Document> document, SessionMode mode = SessionMode::Editing);

    /// Empty while editing.
    QString readOnlyReason() const;
    bool isReviewing() const { return m_mode == SessionMode::Reviewing; }
    bool mayEdit(Node node) const { return !isReviewing() && space().isOwn(node); }

    Document& document() { return *m_document; }
    const Model& model() const { return m_document->model(); }
    const AddressSpace& space() const { return m_document->space(); }

    /// Selects the node that the operation names.
    /// If the edit would lose data, the user is asked first.
    [[nodiscard]] EditResult apply(const QString& label, const Operation& operation);
    /// For a gesture with no field of its own to show a failure beside: it goes to refused().
    bool applyOrReport(const QString& label, const Operation& operation);
    QString refusalReason(const Operation& operation);
    /// It goes up with each change of the model.
    std::size_t revision() const { return m_revision; }
    /// For work that joins several edits into one step itself. A failure goes to refused(). Like apply(), it shows its
    /// progress if it takes long, and can then be cancelled.
    bool applyMany(const std::function<Document::Outcome(Document&)>& work);
    /// The same for work that tries edits and takes them back. False if it fails or is cancelled.
    bool tryOut(const QString& label, const std::function<void(Document&)>& work);
    /// runInBackground() for work that reads the model. Until it is done, the document refuses every change.
    void readInBackground(QWidget* parent, const QString& label, const std::function<void()>& work);

    /// An input says why it shows a text that is not in the model, or with no reason that it does so no longer. The
    /// user hears of it once more before the input goes, with its node or its window.
    void setRefusedTyping(const QObject* input, const QString& reason);
    QString takeRefusedTyping() { return std::exchange(m_refusedTyping, {}); }
    void undo();
    void redo();
    /// These two throw FileError.
    void save(const QString& path);
    void locate(const QString& path);
    /// Loads those of the missing models that the folders provide.
    void setLibraryFolders(const QStringList& folders);

    /// These load other files for the required models. The first throws FileError.
    void chooseRelease(const QString& uri, const std::optional<LibraryEntry>& release);
    void reloadRequiredModels();
    /// Call it after a trial that has loaded other files for a while.
    void noticeLoadedModels();

    Node current() const { return m_current; }
    void setCurrent(Node node);
    /// The current node, and any others that are selected with it.
    const Nodes& selection() const { return m_selection; }
    void setSelection(Nodes nodes);
    /// The nodes whose attributes are shown together: the selection, or the rows that are selected in a table.
    const Nodes& inspected() const { return m_inspected.empty() ? m_selection : m_inspected; }
    /// With none, it is the selection again. So it is whenever that changes.
    void setInspected(Nodes nodes);
    bool canGoBack() const { return !m_earlier.empty(); }
    bool canGoForward() const { return !m_later.empty(); }
    void goBack() { travel(m_earlier, m_later); }
    void goForward() { travel(m_later, m_earlier); }

    ChartPlaces& chartPlaces() { return m_chartPlaces; }

    LiveConformance& conformance() { return m_conformance; }

    /// Without those that are ignored or waived.
    const Findings& findings() const { return m_screening.shown; }
    const Screening& screening() const { return m_screening; }
    /// For findings of another check.
    Screening screened(Findings findings) const;
    /// False until the first check is through.
    bool hasBeenChecked() const { return m_hasBeenChecked; }
    const ReviewNotes& notes() const { return m_notes; }
    /// It changes the notes as the side file has them now, and writes them at once. Throws Error.
    void changeNotes(const std::function<void(ReviewNotes&)>& change);
    const IgnoreList& ignored() const { return m_ignored; }
    void setIgnored(const Rule& rule, bool isIgnored);
    /// Then several steps that are each short add up to a stall, so each gets a turn of the event loop to itself.
    bool isLarge() const;
    bool isChecking() const { return m_checkTimer.isActive(); }

signals:
    void changed(const uasmith::ChangeSet& changes);
    /// Another model was loaded, so anything may look different.
    void reloaded();
    void saved();
    /// These files of required models hold something else than what is loaded. None, if that is over.
    void requiredFilesChanged(const QStringList& paths);
    /// Its file is gone, or is back.
    void fileStateChanged();
    /// Edits can be tried again after readInBackground().
    void becameIdle();
    void currentChanged(uasmith::Node node);
    void selectionChanged();
    void inspectedChanged();
    void findingsChanged();
    void notesChanged();
    void checkProgressed(int percent);
    void refused(const QString& reason);
    void informed(const QString& news);
    /// An edit has reached nodes beyond the one that was edited, or has something else to tell. `leftBehind` are the
    /// values and Descriptions that could follow it too.
    void propagated(const uasmith::Effects& effects, const QStringList& notices, const uasmith::Deviations& leftBehind);

private:
    /// Runs the work, after which it can no longer be cancelled. If that was asked too late to stop it, its steps are
    /// taken back. Throws Cancelled then.
    Document::Outcome runToTheEnd(LongEdit& progress, const std::function<Document::Outcome(Document&)>& work);
    void moveInHistory(const QString& label, Document::Outcome (Document::*move)());
    /// The edit's progress is shown until the panels are told.
    void publish(const Document::Outcome& outcome, std::unique_ptr<LongEdit> progress);
    bool applyWith(std::unique_ptr<LongEdit> progress, const std::function<Document::Outcome(Document&)>& work);
    void select(Node node);
    void travel(Nodes& from, Nodes& to);
    void checkSome();
    void readFilesBeside();

    std::unique_ptr<Document> m_document;
    std::pair<std::size_t, std::size_t> m_loadState; ///< The number of files, and of reloads.
    Node m_current = Node::None;
    Nodes m_selection;
    Nodes m_inspected;
    Nodes m_currentAncestors;
    Nodes m_earlier;
    Nodes m_later;
    std::unique_ptr<LiveFindings> m_liveFindings;
    SessionMode m_mode;
    LiveConformance m_conformance;
    Screening m_screening;
    bool m_hasBeenChecked = false;
    ReviewNotes m_notes;
    IgnoreList m_ignored;
    ChartPlaces m_chartPlaces;
    QTimer m_checkTimer;
    std::size_t m_revision = 0;
    const QObject* m_refusedInput = nullptr; ///< Only compared.
    QString m_refusedTyping;
};

} // namespace uasmith
