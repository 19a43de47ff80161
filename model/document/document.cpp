#include "model/document/document.h"

#include "model/document/edit_steps.h"
#include "model/document/side_file.h"
#include "model/edit/guard.h"
#include "model/nodeset/loader.h"
#include "model/types/instance_sample.h"
#include "model/types/variety.h"
#include "model/values/datum.h"

#include <QFileInfo>
#include <QScopeGuard>

namespace uasmith {

Document::Document(const SourceText& text, Library library, const QString& path) : m_library(std::move(library))
{
    QStringList faults;
    if (!path.isEmpty() && !path.startsWith(u':'))
        m_storedChoices = readReleaseChoices(path, faults);
    // What the command line asks for goes before what is stored, and leaves that as it is.
    ReleaseChoices choices = m_library.choices();
    std::erase_if(m_storedChoices, [this](const auto& stored) { return m_library.isSettled(stored.first); });
    choices.insert(m_storedChoices.begin(), m_storedChoices.end());
    m_library.setChoices(std::move(choices));

    m_model = loadModel(text, m_library);
    m_model->rolesByDataType = Codec::rolesByDataType;
    m_model->choiceFaults = faults;
    m_model->highestSavedNumbers = highestNumbersOf(*m_model);
}

Document::~Document() = default;

std::unique_ptr<Document> Document::versionOf(const QString& path, const SourceText& text,
                                              const LibraryOptions& library)
{
    return std::unique_ptr<Document>(new Document(text, Library(library, QFileInfo(path).absolutePath()), path));
}

std::unique_ptr<Document> Document::open(const QString& path, const LibraryOptions& library)
{
    const QFileInfo file(path);
    const QDateTime modified = file.lastModified();
    QByteArray bytes = readBytes(path);
    const DiskState disk(modified, bytes);
    std::unique_ptr<Document> document = versionOf(path, SourceText(path, std::move(bytes)), library);
    document->m_disk = disk;
    if (!path.startsWith(u':'))
        document->m_path = file.absoluteFilePath();
    return document;
}

std::unique_ptr<Document> Document::fromBytes(const QByteArray& bytes, const LibraryOptions& library,
                                              const QString& folder)
{
    return std::unique_ptr<Document>(new Document(SourceText(tr("Untitled"), bytes), Library(library, folder), {}));
}

std::unique_ptr<Document> Document::recovered(const QByteArray& bytes, const QString& path, const DiskState& disk,
                                              const LibraryOptions& library)
{
    std::unique_ptr<Document> document =
        path.isEmpty() ? fromBytes(bytes, library) : versionOf(path, SourceText(path, bytes), library);
    document->m_path = path;
    document->m_disk = disk;
    document->m_saved.reset();
    return document;
}

void Document::requireIdle() const
{
    if (isBusy())
        throw DocumentBusy();
}

Transaction Document::begin()
{
    requireIdle();
    if (!m_habits)
        m_habits = referenceHabits(space());
    return {*m_model, m_library, *m_habits, m_idStyle};
}

Document::Outcome Document::run(Transaction& transaction, const Operation& operation)
{
    const Node focus = operation(transaction);
    propagateTypeChanges(transaction);
    completeEdit(transaction);
    ChangeSet changes = *transaction.summary();
    Findings addedErrors = guard(transaction, scopeOf(*m_model, changes));
    requireLossesAccepted(transaction);
    transaction.verify();
    return outcomeOf(transaction, std::move(changes), focus, std::move(addedErrors));
}

Document::Outcome Document::outcomeOf(const Transaction& transaction, ChangeSet changes, Node focus,
                                      Findings addedErrors)
{
    return {std::move(changes),    focus, transaction.effects(), transaction.idStyle(), transaction.notices(),
            std::move(addedErrors)};
}

Document::Outcome Document::apply(const QString& label, const Operation& operation)
{
    Transaction transaction = begin();
    auto rollBack = qScopeGuard([&transaction] { transaction.rollBack(); });
    Outcome outcome = run(transaction, operation);

    rollBack.dismiss();
    record(label, transaction, outcome);
    return outcome;
}

Document::Outcome Document::applyBatch(const QString& label, const EditRows& rows)
{
    Transaction transaction = begin();
    auto rollBack = qScopeGuard([&transaction] { transaction.rollBack(); });
    Findings addedErrors = runBatch(transaction, rows);
    Outcome outcome = outcomeOf(transaction, *transaction.summary(), Node::None, std::move(addedErrors));
    rollBack.dismiss();
    record(label, transaction, outcome);
    return outcome;
}

Document::Outcome Document::applyUnguarded(const QString& label, const Operation& operation)
{
    Transaction transaction = begin();
    auto rollBack = qScopeGuard([&transaction] { transaction.rollBack(); });
    const Node focus = operation(transaction);
    completeEdit(transaction);
    Outcome outcome = outcomeOf(transaction, *transaction.summary(), focus, {});
    rollBack.dismiss();
    record(label, transaction, outcome);
    return outcome;
}

void Document::record(const QString& label, Transaction& transaction, const Outcome& outcome)
{
    Q_ASSERT(m_done <= m_history.size());
    m_idStyle = outcome.idStyle;
    if (outcome.changes.isEmpty())
        return;
    if (m_saved > m_done)
        m_saved.reset();
    m_history.erase(m_history.begin() + static_cast<std::ptrdiff_t>(m_done), m_history.end());
    m_history.push_back({label, transaction.takeChanges(), outcome.focus});
    ++m_done;
    updateVariety(outcome.changes);
}

void Document::updateVariety(const ChangeSet& changes)
{
    const Uncancellable whole;
    if (m_variety)
        m_variety->update(changes);
}

bool Document::tryApply(const Operation& operation)
{
    try {
        apply({}, operation);
        return true;
    } catch (const Cancelled&) {
        throw;
    } catch (const Error&) {
        return false;
    }
}

Document::Outcome Document::joinSteps(std::size_t start, const QString& label)
{
    Q_ASSERT(start <= m_done);
    if (m_done == start)
        return {};
    Step& joined = m_history[start];
    joined.label = label;
    for (std::size_t step = start + 1; step < m_done; ++step)
        joined.changes.append(std::move(m_history[step].changes));
    m_done = start + 1;
    m_history.erase(m_history.begin() + static_cast<std::ptrdiff_t>(m_done), m_history.end());
    return {joined.changes.summary(*m_model)};
}

void Document::revertTo(std::size_t start)
{
    Q_ASSERT(start <= m_done);
    if (m_done == start)
        return;
    while (m_done > start)
        undo();
    m_history.erase(m_history.begin() + static_cast<std::ptrdiff_t>(start), m_history.end());
}

void Document::tryOut(const std::function<void()>& work)
{
    requireIdle();
    const auto firstUndone = m_history.begin() + static_cast<std::ptrdiff_t>(m_done);
    std::vector<Step> undone(std::make_move_iterator(firstUndone), std::make_move_iterator(m_history.end()));
    m_history.erase(firstUndone, m_history.end());
    const auto restore = qScopeGuard([&, start = m_done, saved = m_saved] {
        revertTo(start);
        std::ranges::move(undone, std::back_inserter(m_history));
        m_saved = saved;
    });
    work();
}

void Document::dryRun(const Operation& operation, const std::function<void(const Outcome&)>& inspect)
{
    Transaction transaction = begin();
    const auto rollBack = qScopeGuard([&transaction] { transaction.rollBack(); });
    const Outcome outcome = run(transaction, acceptingLosses(operation));
    const ReadLock lock(*this); // A change on top of the trial could not be taken back.
    inspect(outcome);
}

void Document::preview(const Operation& operation, const std::function<void(const Outcome&)>& inspect)
{
    preparePreviews();
    Nodes further;
    // Only the trial tells which names it declares. If instances have those already, it is repeated with them.
    for (const bool isRepeated : {false, true}) {
        const InstanceSample sample(*m_variety, std::exchange(further, {}));
        dryRun(operation, [&](Outcome outcome) {
            outcome.isSample = sample.hasLeftOutInstances();
            if (outcome.isSample && !isRepeated)
                further = m_variety->holdersOfNewlyDeclaredNames(outcome.changes);
            if (inspect && further.empty())
                inspect(outcome);
        });
        if (further.empty())
            return;
    }
}

Nodes Document::sampleOf(const Nodes& nodes)
{
    preparePreviews();
    return m_variety->oneOfEachAmong(nodes);
}

void Document::preparePreviews()
{
    if (m_variety)
        return;
    requireIdle();
    m_variety = std::make_unique<Variety>(*m_model);
}

QString Document::refusalReason(const Operation& operation)
{
    try {
        preview(operation);
        return {};
    } catch (const Error& error) {
        return error.message();
    }
}

Document::Outcome Document::toggle(Step& step)
{
    const Uncancellable whole;
    step.changes.toggle(*m_model);
    if (!step.switchedModel.isEmpty())
        step.otherChoice = exchangeChoice(step.switchedModel, step.otherChoice);
    Outcome outcome{step.changes.summary(*m_model), step.focus};
    updateVariety(outcome.changes);
    return outcome;
}

Document::Outcome Document::undo()
{
    requireIdle();
    return canUndo() ? toggle(m_history[--m_done]) : Outcome();
}

Document::Outcome Document::redo()
{
    requireIdle();
    return canRedo() ? toggle(m_history[m_done++]) : Outcome();
}

bool Document::isFileGone() const
{
    return !m_path.isEmpty() && !QFileInfo::exists(m_path);
}

DiskState Document::writeTo(const QString& path) const
{
    for (const NodeSetFile& required : model().files | std::views::drop(1))
        if (QFileInfo::exists(path) && QFileInfo(path) == QFileInfo(required.text.path()))
            throw FileError(path, tr("This is the file of a model that this one requires. Choose another name."));
    const SourceText& source = model().file().text;
    const TextPatch patch = checkedSavedPatch(*m_model);
    const bool isUtf8 = patch.givesUtf8(source);
    const QByteArray encoded = isUtf8 ? QByteArray() : patch.appliedTo(source);
    const Pieces pieces = isUtf8 ? patch.piecesOf(source, {0, std::uint32_t(source.view().size())}) : Pieces{encoded};
    writePieces(path, pieces);
    return {QFileInfo(path).lastModified(), pieces};
}

void Document::saveCopy(const QString& path) const
{
    requireIdle(); // The model may be in the state of a trial.
    writeTo(path);
}

void Document::save(const QString& path, const Runner& runner)
{
    requireIdle();
    const bool isSamePlace = !m_path.isEmpty() && QFileInfo(path) == QFileInfo(m_path);
    DiskState written;
    std::set<std::uint32_t> highestNumbers;
    runner([&] {
        if (isSamePlace && m_disk.differsFrom(path))
            throw ChangedOnDisk(path);
        highestNumbers = highestNumbersOf(*m_model);
        written = writeTo(path);
    });
    m_model->highestSavedNumbers = std::move(highestNumbers);
    m_disk = written;
    m_path = QFileInfo(path).absoluteFilePath();
    m_saved = m_done;
    writeReleaseChoices(m_path, isSamePlace ? m_storedChoices : ReleaseChoices(), m_library.choices());
    m_storedChoices = m_library.choices();
}

void Document::keepDespiteDisk()
{
    const QFileInfo file(m_path);
    m_disk = DiskState(file.lastModified(), file.size());
    m_saved.reset();
}

} // namespace uasmith
