#include "model/edit/document.h"

#include "model/edit/follow_through.h"
#include "model/edit/guard.h"
#include "model/edit/requirements.h"
#include "model/library/loader.h"

#include <QFileInfo>
#include <QScopeGuard>

namespace uasmith {

Document::Document(SourceText text, Library library)
    : m_library(std::move(library)), m_model(loadModel(std::move(text), m_library))
{
}

std::unique_ptr<Document> Document::open(const QString& path, const QStringList& libraryFolders)
{
    const QFileInfo file(path);
    const QDateTime modified = file.lastModified();
    QByteArray bytes = readBytes(path);
    const DiskState disk(modified, bytes);
    std::unique_ptr<Document> document(
        new Document(SourceText(path, std::move(bytes)), Library(libraryFolders, file.absolutePath())));
    document->m_disk = disk;
    if (!path.startsWith(u':'))
        document->m_path = file.absoluteFilePath();
    return document;
}

std::unique_ptr<Document> Document::fromBytes(const QByteArray& bytes, const QStringList& libraryFolders,
                                              const QString& folder)
{
    return std::unique_ptr<Document>(new Document(SourceText(tr("Untitled"), bytes), Library(libraryFolders, folder)));
}

std::unique_ptr<Document> Document::recovered(const QByteArray& bytes, const QString& path, const DiskState& disk,
                                              const QStringList& libraryFolders)
{
    std::unique_ptr<Document> document =
        path.isEmpty() ? fromBytes(bytes, libraryFolders)
                       : std::unique_ptr<Document>(new Document(
                             SourceText(path, bytes), Library(libraryFolders, QFileInfo(path).absolutePath())));
    document->m_path = path;
    document->m_disk = disk;
    document->m_saved.reset();
    return document;
}

std::pair<ChangeList, Document::Outcome> Document::run(const Operation& operation, Reach reach)
{
    if (!m_habits)
        m_habits = referenceHabits(space());
    Transaction transaction(*m_model, m_library, *m_habits, m_idStyle);
    auto rollBack = qScopeGuard([&transaction] { transaction.toggle(); });
    const Node focus = operation(transaction);
    if (reach == Reach::Whole)
        followThrough(transaction);
    requireUsedNamespaces(transaction);
    guard(transaction, (reach == Reach::Whole ? scopeOf : nearScopeOf)(*m_model, transaction.summary()));
    if (const QStringList losses = transaction.unacceptedLosses(); !losses.isEmpty())
        throw Refusal(dataLossId, losses.mid(0, 5).join("; "_L1) +
                                      (losses.size() > 5 ? tr("; and %1 more.").arg(losses.size() - 5) : u"."_s));
    Outcome outcome{transaction.summary(), focus, transaction.effects(), transaction.idStyle()};
    rollBack.dismiss();
    return {transaction.takeChanges(), std::move(outcome)};
}

Document::Outcome Document::apply(const QString& label, const Operation& operation)
{
    auto [changes, outcome] = run(operation);
    m_idStyle = outcome.idStyle;
    if (!outcome.changes.header && outcome.changes.touchedNodes().empty())
        return outcome;
    if (m_saved > m_done)
        m_saved.reset();
    m_history.erase(m_history.begin() + static_cast<std::ptrdiff_t>(m_done), m_history.end());
    m_history.push_back({label, std::move(changes), outcome.focus});
    ++m_done;
    return outcome;
}

bool Document::tryApply(const Operation& operation)
{
    try {
        apply({}, operation);
        return true;
    } catch (const Error&) {
        return false;
    }
}

Document::Outcome Document::joinSteps(std::size_t start, const QString& label)
{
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

void Document::rehearse(const Operation& operation, const std::function<void(const Outcome&)>& inspect)
{
    auto result = run(acceptingLosses(operation));
    const auto rollBack = qScopeGuard([&] { result.first.toggle(*m_model); });
    inspect(result.second);
}

void Document::probe(const Operation& operation)
{
    constexpr std::size_t largeModel = 8000;
    const Reach reach =
        model().file().layout.nodes.size() + model().touched.size() < largeModel ? Reach::Whole : Reach::Near;
    run(acceptingLosses(operation), reach).first.toggle(*m_model);
}

QString Document::objection(const Operation& operation)
{
    try {
        probe(operation);
        return {};
    } catch (const Error& error) {
        return error.message();
    }
}

Document::Outcome Document::toggle(Step& step)
{
    step.changes.toggle(*m_model);
    return {step.changes.summary(*m_model), step.focus};
}

Document::Outcome Document::undo()
{
    return canUndo() ? toggle(m_history[--m_done]) : Outcome();
}

Document::Outcome Document::redo()
{
    return canRedo() ? toggle(m_history[m_done++]) : Outcome();
}

void Document::save(const QString& path)
{
    const QByteArray saved = bytes();
    if (!m_path.isEmpty() && QFileInfo(path) == QFileInfo(m_path) && m_disk.differsFrom(path))
        throw ChangedOnDisk(path);
    writeBytes(path, saved);
    m_disk = DiskState(QFileInfo(path).lastModified(), saved);
    m_path = QFileInfo(path).absoluteFilePath();
    m_saved = m_done;
}

void Document::keepDespiteDisk()
{
    const QFileInfo file(m_path);
    m_disk = DiskState(file.lastModified(), file.size());
    m_saved.reset();
}

void Document::locate(const QString& path)
{
    loadLocated(*m_model, path, m_library);
}

void Document::setLibraryFolders(const QStringList& folders)
{
    m_library.setFolders(folders);
    m_model->officialUnits = m_library.units();
    for (const QString& uri : QStringList(m_model->missingModels))
        loadDependency(*m_model, uri, m_library);
}

} // namespace uasmith
