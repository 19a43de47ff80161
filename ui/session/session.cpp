#include "ui/session/session.h"

#include "model/types/hierarchy.h"
#include "ui/session/background.h"
#include "ui/session/long_edit.h"

#include <QApplication>
#include <QMessageBox>
#include <QPushButton>

namespace uasmith {

Session::Session(std::unique_ptr<Document> document, SessionMode mode)
    : m_document(std::move(document)),
      m_loadState(model().files.size(), model().reloadCount),
      m_liveFindings(std::make_unique<LiveFindings>(model())),
      m_mode(mode),
      m_conformance(*m_document)
{
    connect(&m_checkTimer, &QTimer::timeout, this, &Session::checkSome);
    QTimer::singleShot(0, this, &Session::readFilesBeside); // By then someone listens for a fault in it.
    // The window is painted first. The time counts from when it is built, however long that takes.
    constexpr std::chrono::milliseconds timeToPaint(60);
    m_checkTimer.start(std::chrono::seconds(1));
    QTimer::singleShot(0, this, [this, timeToPaint] {
        if (m_checkTimer.intervalAsDuration() > timeToPaint && m_checkTimer.isActive())
            m_checkTimer.start(timeToPaint);
    });
}

QString Session::readOnlyReason() const
{
    return isReviewing() ? tr("The file is open for review. To edit it, switch off Review > Review mode.") : QString();
}

bool Session::isLarge() const
{
    constexpr std::uint32_t manyNodes = 200'000;
    return space().handleCount() > manyNodes;
}

QString Session::refusalReason(const Operation& operation)
{
    return isReviewing() ? readOnlyReason() : m_document->refusalReason(operation);
}

EditResult Session::apply(const QString& label, const Operation& operation)
{
    if (isReviewing())
        return EditResult::refused(readOnlyReason());
    Document::Outcome outcome;
    auto progress = std::make_unique<LongEdit>(*m_document, label + u'…');
    try {
        outcome = runToTheEnd(*progress, [&](Document& document) { return document.apply(label, operation); });
    } catch (const Cancelled&) {
        return {EditResult::Status::Cancelled};
    } catch (const Refusal& refusal) {
        progress.reset();
        if (refusal.ruleId() != rule_id::dataLoss)
            return EditResult::refused(refusal.message());
        QMessageBox question(QMessageBox::Warning, label, refusal.message().section(" ["_L1, 0, -2),
                             QMessageBox::Cancel, QApplication::activeWindow());
        question.setTextFormat(Qt::PlainText);
        question.setInformativeText(tr("Undo brings it back."));
        const QAbstractButton* agree = question.addButton(tr("Change anyway"), QMessageBox::DestructiveRole);
        question.exec();
        return question.clickedButton() == agree ? apply(label, acceptingLosses(operation))
                                                 : EditResult{EditResult::Status::Cancelled};
    } catch (const std::exception& error) {
        return EditResult::refused(messageOf(error));
    }
    publish(outcome, std::move(progress));
    return {};
}

bool Session::applyOrReport(const QString& label, const Operation& operation)
{
    const EditResult result = apply(label, operation);
    if (result.isRefused())
        emit refused(result.reason);
    return result.isApplied();
}

bool Session::applyMany(const std::function<Document::Outcome(Document&)>& work)
{
    return applyWith(std::make_unique<LongEdit>(*m_document, tr("Changing the model…")), work);
}

bool Session::tryOut(const QString& label, const std::function<void(Document&)>& work)
{
    try {
        LongEdit progress(*m_document, label);
        work(*m_document);
        return true;
    } catch (const Cancelled&) {
        return false;
    } catch (const std::exception& error) {
        emit refused(messageOf(error));
        return false;
    }
}

Document::Outcome Session::runToTheEnd(LongEdit& progress, const std::function<Document::Outcome(Document&)>& work)
{
    const std::size_t start = m_document->stepsDone();
    Document::Outcome outcome = work(*m_document);
    progress.forbidCancelling();
    if (!progress.isCancelled())
        return outcome;
    m_document->revertTo(start);
    throw Cancelled();
}

bool Session::applyWith(std::unique_ptr<LongEdit> progress, const std::function<Document::Outcome(Document&)>& work)
{
    Document::Outcome outcome;
    try {
        if (isReviewing())
            throw Error(readOnlyReason());
        outcome = runToTheEnd(*progress, work);
    } catch (const Cancelled&) {
        progress.reset();
        noticeLoadedModels();
        emit informed(tr("That was cancelled. The model is as it was."));
        return false;
    } catch (const std::exception& error) {
        progress.reset();
        emit refused(messageOf(error));
        return false;
    }
    publish(outcome, std::move(progress));
    return true;
}

void Session::readInBackground(QWidget* parent, const QString& label, const std::function<void()>& work)
{
    const Document::ReadLock lock(*m_document);
    // Queued, since the caller may hold a lock of its own.
    const auto announce = qScopeGuard([this] { QTimer::singleShot(0, this, &Session::becameIdle); });
    BackgroundTask(work).wait(parent, label, isLarge() ? ProgressDialog::delayIfLarge : ProgressDialog::delay);
}

void Session::setRefusedTyping(const QObject* input, const QString& reason)
{
    if (reason.isEmpty() && input != m_refusedInput)
        return;
    m_refusedInput = input;
    m_refusedTyping = reason;
}

void Session::moveInHistory(const QString& label, Document::Outcome (Document::*move)())
{
    auto progress = std::make_unique<LongEdit>(*m_document, label);
    progress->forbidCancelling();
    applyWith(std::move(progress), move);
}

void Session::undo()
{
    moveInHistory(tr("Undo %1…").arg(m_document->undoLabel()), &Document::undo);
}

void Session::redo()
{
    moveInHistory(tr("Redo %1…").arg(m_document->redoLabel()), &Document::redo);
}

void Session::save(const QString& path)
{
    const ReviewNotes notes = path == m_document->path() ? ReviewNotes() : m_notes;
    m_document->save(path, [this](const std::function<void()>& work) {
        readInBackground(QApplication::activeWindow(), tr("Saving…"), work);
    });
    if (!notes.empty()) // They go with the model to its new name.
        changeNotes([&notes](ReviewNotes& there) { takeOverNotes(there, notes); });
    readFilesBeside();
    emit saved();
}

void Session::locate(const QString& path)
{
    m_document->locate(path);
    noticeLoadedModels();
}

void Session::setLibraryFolders(const QStringList& folders)
{
    m_document->setLibraryFolders(folders);
    noticeLoadedModels();
}

void Session::chooseRelease(const QString& uri, const std::optional<LibraryEntry>& release)
{
    const auto announce = qScopeGuard([this] { noticeLoadedModels(); });
    m_document->chooseRelease(uri, release);
}

void Session::reloadRequiredModels()
{
    m_document->reloadRequiredModels();
    noticeLoadedModels();
}

void Session::noticeLoadedModels()
{
    const std::pair state(model().files.size(), model().reloadCount);
    if (std::exchange(m_loadState, state) == state)
        return;
    m_liveFindings = std::make_unique<LiveFindings>(model());
    m_conformance.forget();
    m_checkTimer.start(0);
    emit reloaded();
}

void Session::publish(const Document::Outcome& outcome, std::unique_ptr<LongEdit> progress)
{
    ++m_revision;
    m_liveFindings->invalidate(outcome.changes);
    const Deviations leftBehind = leftBehindBy(model(), outcome.changes);
    reportProgress(1, 1);
    progress.reset();
    noticeLoadedModels();
    m_conformance.forget();
    m_checkTimer.start(0);
    emit changed(outcome.changes);
    if (!outcome.effects.empty() || !outcome.notices.isEmpty() || !leftBehind.empty())
        emit propagated(outcome.effects, outcome.notices, leftBehind);

    const auto exists = [this](Node node) { return space().exists(node); };
    const auto& nodes = outcome.changes.nodes;
    const bool isGone =
        !exists(m_current) && std::ranges::find(nodes, m_current, &std::pair<Node, NodeData>::first) != nodes.end();
    if (exists(outcome.focus)) {
        setCurrent(outcome.focus);
    } else if (isGone) {
        const auto survivor = std::ranges::find_if(m_currentAncestors, exists);
        select(survivor == m_currentAncestors.end() ? Node::None : *survivor);
    }
}

void Session::setCurrent(Node node)
{
    if (node == m_current)
        return;
    m_earlier.push_back(m_current);
    m_later.clear();
    select(node);
}

void Session::setSelection(Nodes nodes)
{
    m_selection = std::move(nodes);
    m_inspected.clear();
    emit selectionChanged();
    emit inspectedChanged();
}

void Session::setInspected(Nodes nodes)
{
    if (std::exchange(m_inspected, std::move(nodes)) != m_inspected)
        emit inspectedChanged();
}

void Session::select(Node node)
{
    constexpr std::size_t maxAncestors = 64;
    m_current = node;
    m_selection = node == Node::None ? Nodes() : Nodes{node};
    m_inspected.clear();
    m_currentAncestors.clear();
    for (Node above = node; above != Node::None && m_currentAncestors.size() < maxAncestors;) {
        above = isType(space().classOf(above)) ? space().supertype(above) : ownerOf(space(), above);
        m_currentAncestors.push_back(above);
    }
    QString refusedTyping = takeRefusedTyping(); // Before the inputs show the other node.
    emit currentChanged(node);
    emit selectionChanged();
    if (!m_refusedTyping.isEmpty()) // An input may commit as it goes.
        refusedTyping = takeRefusedTyping();
    if (!refusedTyping.isEmpty())
        emit refused(refusedTyping);
}

void Session::travel(Nodes& from, Nodes& to)
{
    std::erase_if(from, [this](Node node) {
        return node != Node::None && !space().exists(node) && space().referencesOf(node).empty();
    });
    if (from.empty()) {
        emit selectionChanged();
        return;
    }
    to.push_back(m_current);
    const Node node = from.back();
    from.pop_back();
    select(node);
}

void Session::readFilesBeside()
{
    try {
        m_ignored = IgnoreList::besideModel(m_document->path());
        m_notes = readNotes(model(), m_document->path());
    } catch (const Error& error) {
        emit refused(error.message());
    }
    emit notesChanged();
    if (!isChecking())
        m_checkTimer.start(0);
}

void Session::changeNotes(const std::function<void(ReviewNotes&)>& change)
{
    ReviewNotes notes = readNotes(model(), m_document->path());
    // Since they were read, their nodes may have been both renamed and moved.
    for (ReviewNote& note : notes)
        if (const auto known = std::ranges::find(m_notes, note.stored, &ReviewNote::stored);
            known != m_notes.end() && space().exists(known->node))
            note.node = known->node;
    change(notes);
    writeNotes(model(), m_document->path(), notes);
    readFilesBeside();
}

Screening Session::screened(Findings findings) const
{
    return screen(model(), std::move(findings), m_ignored, m_notes, m_document->path());
}

void Session::setIgnored(const Rule& rule, bool isIgnored)
{
    try {
        IgnoreList list = IgnoreList::besideModel(m_document->path());
        list.setIgnored(rule, isIgnored);
        list.saveBesideModel(m_document->path());
        readFilesBeside();
    } catch (const Error& error) {
        emit refused(error.message());
    }
}

void Session::checkSome()
{
    constexpr int sliceMilliseconds = 10;
    constexpr int pauseMilliseconds = 50;
    m_checkTimer.setInterval(m_document->isBusy() ? pauseMilliseconds : 0);
    if (m_document->isBusy()) // The model may be in the state of a trial.
        return;
    const QDeadlineTimer deadline(sliceMilliseconds);
    std::optional<Findings> findings =
        m_liveFindings->work(deadline) ? m_liveFindings->findings(deadline) : std::nullopt;
    if (!findings) {
        emit checkProgressed(m_liveFindings->percentDone());
        return;
    }
    m_checkTimer.stop();
    m_screening = screened(std::move(*findings));
    m_hasBeenChecked = true;
    emit findingsChanged();
}

} // namespace uasmith
