#pragma once

#include "model/base/progress.h"
#include "model/check/rule.h"
#include "model/document/batch.h"
#include "model/document/disk_state.h"
#include "model/edit/transaction.h"

#include <atomic>

namespace uasmith {

/// A change was asked for while the model must stay as it is.
class DocumentBusy : public Error {
public:
    DocumentBusy() : Error(tr("The model is being read. Try again when that is done.")) {}
};

class Variety;

/// One NodeSet being edited, with its history. Every change goes through apply(), and so through the guard.
class Document {
public:
    /// Throws FileError.
    static std::unique_ptr<Document> open(const QString& path, const LibraryOptions& library = {});
    /// A document that has no file yet. Its required models are also sought in `folder`.
    static std::unique_ptr<Document> fromBytes(const QByteArray& bytes, const LibraryOptions& library = {},
                                               const QString& folder = {});

    /// Another version of the model at `path`, with the required models of that one. It has no file to be saved to.
    static std::unique_ptr<Document> versionOf(const QString& path, const SourceText& text,
                                               const LibraryOptions& library);

    /// Unsaved edits from before a crash, for the file at `path` as it was then.
    static std::unique_ptr<Document> recovered(const QByteArray& bytes, const QString& path, const DiskState& disk,
                                               const LibraryOptions& library);

    ~Document();
    Q_DISABLE_COPY_MOVE(Document)

    const Model& model() const { return *m_model; }
    const AddressSpace& space() const { return m_model->space; }
    Library& library() { return m_library; }
    /// With these, another version of the model gets the same required files as this one.
    LibraryOptions optionsForOtherVersions() const;
    /// Empty until an untitled or bundled model has been saved.
    const QString& path() const { return m_path; }

    struct Outcome {
        ChangeSet changes;
        Node focus = Node::None;
        Effects effects = {};
        IdStyle idStyle = IdStyle::Numeric;
        QStringList notices = {};
        Findings addedErrors = {}; ///< Those that the guard lets pass.
        bool isSample = false;     ///< Of a preview that has left out instances; see InstanceSample.
    };

    /// While one exists, the document throws DocumentBusy at every change, trial ones too. Make it on the document's
    /// own thread, before other threads begin to read.
    class ReadLock {
    public:
        explicit ReadLock(const Document& document) : m_document(document) { ++m_document.m_readLocks; }
        ~ReadLock() { --m_document.m_readLocks; }
        Q_DISABLE_COPY_MOVE(ReadLock)

    private:
        const Document& m_document;
    };
    bool isBusy() const { return m_readLocks > 0; }

    /// One undo step, or none if nothing changes. Throws Error, a Refusal if a rule objects, and then changes nothing.
    Outcome apply(const QString& label, const Operation& operation);
    /// Any number of edits as one undo step that is guarded once. Throws BatchRefused, and then changes nothing.
    Outcome applyBatch(const QString& label, const EditRows& rows);
    /// apply() without propagation and the guard, for an operation that carries over what was done to another version.
    Outcome applyUnguarded(const QString& label, const Operation& operation);
    /// Loads another release of a required model and runs the operation, unguarded, as one undo step.
    Outcome applyWithRelease(const QString& label, const ReleaseChoice& choice, const Operation& operation);
    /// apply() without a label; false in place of an exception.
    bool tryApply(const Operation& operation);
    /// Makes one undo step of all that were applied since stepsDone() was `start`.
    Outcome joinSteps(std::size_t start, const QString& label);
    /// Undoes the steps since stepsDone() was `start`, and forgets them.
    void revertTo(std::size_t start);
    /// Runs `work`, which may apply any number of steps, and then leaves the model and its history as they were.
    void tryOut(const std::function<void()>& work);
    /// Tries an operation, lets `inspect` see the result, and takes it back. Throws as apply() does.
    /// A loss of data is no reason to refuse here, since the user can agree to it.
    void dryRun(const Operation& operation, const std::function<void(const Outcome&)>& inspect);
    /// A dry run on an InstanceSample, so that it is quick enough for every key and click at any size.
    void preview(const Operation& operation, const std::function<void(const Outcome&)>& inspect = {});
    /// Does now what the first preview() would have to, which takes a while in a large model.
    void preparePreviews();
    /// Those of the nodes that a preview of one change to all of them needs, since the others are like them.
    Nodes sampleOf(const Nodes& nodes);
    /// Why preview() fails; empty if it does not.
    QString refusalReason(const Operation& operation);

    std::size_t stepsDone() const { return m_done; }
    bool canUndo() const { return m_done > 0; }
    bool canRedo() const { return m_done < m_history.size(); }
    QString undoLabel() const { return canUndo() ? m_history[m_done - 1].label : QString(); }
    QString redoLabel() const { return canRedo() ? m_history[m_done].label : QString(); }
    Outcome undo();
    Outcome redo();

    /// Also if its file is gone, since it is then the only copy.
    bool isModified() const { return m_saved != m_done || isFileGone(); }
    bool isFileGone() const;
    QByteArray bytes() const { return savedBytes(*m_model); }
    /// Throws Error, and then the old file is whole; ChangedOnDisk if the file is no longer the one that was read.
    void save(const QString& path, const Runner& runner = runHere);
    /// The same for a file that is not to become the document's own.
    void saveCopy(const QString& path) const;
    const DiskState& diskState() const { return m_disk; }
    /// Lets the next save replace what is on the disk now.
    void keepDespiteDisk();

    /// Loads a missing model from the given file; edits and history stay. Throws FileError.
    void locate(const QString& path);
    /// Also loads those of the missing models that the folders provide.
    void setLibraryFolders(const QStringList& folders);

    /// Loads this release, or without one what the library would take, and remembers that beside the model. Edits and
    /// history
    /// stay. Throws FileError, and then changes nothing.
    void chooseRelease(const QString& uri, const std::optional<LibraryEntry>& release);
    /// Runs `work` with another release loaded. Throws FileError if that cannot be read.
    void withRelease(const LibraryEntry& release, const std::function<void()>& work);
    /// Loads the required models as their files are now. Edits and history stay.
    void reloadRequiredModels();

    IdStyle idStyle() const { return m_idStyle; }
    void setIdStyle(IdStyle style) { m_idStyle = style; }

private:
    struct Step {
        QString label;
        ChangeList changes;
        Node focus;
        QString switchedModel = {}; ///< The URI of a required model for which the step has chosen another release.
        std::optional<ReleaseChoice> otherChoice = {}; ///< For that model, on the other side of the step.
    };

    /// `path` is where the model lives, or empty.
    Document(const SourceText& text, Library library, const QString& path);
    /// Gives the choice that was in force.
    std::optional<ReleaseChoice> exchangeChoice(const QString& uri, std::optional<ReleaseChoice> choice);
    /// The same, but throws FileError, and then changes nothing, if the chosen file cannot be read.
    std::optional<ReleaseChoice> switchTo(const QString& uri, const std::optional<ReleaseChoice>& choice);
    void requireIdle() const;
    DiskState writeTo(const QString& path) const;
    Transaction begin();
    /// Throws Error, and leaves it to the caller to roll back.
    Outcome run(Transaction& transaction, const Operation& operation);
    static Outcome outcomeOf(const Transaction& transaction, ChangeSet changes, Node focus, Findings addedErrors);
    /// Makes the transaction an undo step, unless it has changed nothing.
    void record(const QString& label, Transaction& transaction, const Outcome& outcome);
    Outcome toggle(Step& step);
    void updateVariety(const ChangeSet& changes);

    Library m_library;
    std::unique_ptr<Model> m_model;
    std::unique_ptr<Variety> m_variety; ///< From the first preview on.
    QString m_path;
    ReleaseChoices m_storedChoices; ///< Those in the file beside m_path.
    DiskState m_disk;
    std::optional<ReferenceHabits> m_habits;
    IdStyle m_idStyle = IdStyle::Numeric;
    mutable std::atomic<int> m_readLocks = 0;
    std::vector<Step> m_history;
    std::size_t m_done = 0;
    std::optional<std::size_t> m_saved = 0; ///< Nothing once the saved state has left the history.
};

} // namespace uasmith
