// The part of Document that changes which required models are loaded.
#include "model/document/document.h"
#include "model/document/side_file.h"

#include <QFileInfo>
#include <QJsonObject>
#include <QScopeGuard>

namespace uasmith {

void Document::locate(const QString& path)
{
    requireIdle();
    loadLocated(*m_model, path, m_library);
}

void Document::setLibraryFolders(const QStringList& folders)
{
    requireIdle();
    m_library.setFolders(folders);
    loadUnits(*m_model, m_library);
    for (const QString& uri : QStringList(m_model->missingModels))
        loadDependency(*m_model, uri, m_library);
}

LibraryOptions Document::optionsForOtherVersions() const
{
    LibraryOptions options = m_library.options();
    for (const NodeSetFile& file : m_model->files | std::views::drop(1))
        if (QFileInfo(file.text.path()).isFile())
            options.usedFiles.append(file.text.path());
    return options;
}

void Document::reloadRequiredModels()
{
    requireIdle();
    m_library.refresh();
    reloadDependencies(*m_model, m_library);
}

std::optional<ReleaseChoice> Document::exchangeChoice(const QString& uri, std::optional<ReleaseChoice> choice)
{
    requireIdle();
    ReleaseChoices choices = m_library.choices();
    const auto old = choices.extract(uri);
    if (choice)
        choices[uri] = std::move(*choice);
    m_library.setChoices(std::move(choices));
    reloadDependencies(*m_model, m_library);
    return old ? std::optional(old.mapped()) : std::nullopt;
}

std::optional<ReleaseChoice> Document::switchTo(const QString& uri, const std::optional<ReleaseChoice>& choice)
{
    if (choice)
        readAlone(choice->release.read()); // The loader would fall back on a bundled release.
    return exchangeChoice(uri, choice);
}

void Document::chooseRelease(const QString& uri, const std::optional<LibraryEntry>& release)
{
    const std::optional<ReleaseChoice> choice =
        release ? std::optional(ReleaseChoice{*release, /*isRemembered=*/true}) : std::nullopt;
    const std::optional<ReleaseChoice> old = switchTo(uri, choice);
    auto takeBack = qScopeGuard([&] { exchangeChoice(uri, old); });
    ReleaseChoices stored = m_storedChoices;
    stored.erase(uri);
    if (choice)
        stored[uri] = *choice;
    if (!m_path.isEmpty()) {
        writeReleaseChoices(m_path, m_storedChoices, stored);
        // A choice that could not be followed is only in the file.
        if (QJsonObject listed = readSidePart(m_path, u"releases").toObject(); !choice && listed.contains(uri)) {
            listed.remove(uri);
            writeSidePart(m_path, u"releases", listed);
        }
        m_model->choiceFaults.clear();
        readReleaseChoices(m_path, m_model->choiceFaults);
    }
    m_storedChoices = std::move(stored);
    takeBack.dismiss();
}

void Document::withRelease(const LibraryEntry& release, const std::function<void()>& work)
{
    const std::optional<ReleaseChoice> old = switchTo(release.model.uri, ReleaseChoice{release});
    const auto takeBack = qScopeGuard([&] { exchangeChoice(release.model.uri, old); });
    work();
}

Document::Outcome Document::applyWithRelease(const QString& label, const ReleaseChoice& choice,
                                             const Operation& operation)
{
    const QString& uri = choice.release.model.uri;
    const std::optional<ReleaseChoice> old = switchTo(uri, choice);
    auto takeBack = qScopeGuard([&] { exchangeChoice(uri, old); });
    const std::size_t start = m_done;
    Outcome outcome = applyUnguarded(label, operation);
    takeBack.dismiss();
    if (m_done == start) { // The file says so already, but the other release is a change all the same.
        m_history.erase(m_history.begin() + static_cast<std::ptrdiff_t>(m_done), m_history.end());
        m_history.push_back({label, {}, Node::None});
        if (m_saved > m_done++)
            m_saved.reset();
    }
    m_history[start].switchedModel = uri;
    m_history[start].otherChoice = old;
    return outcome;
}

} // namespace uasmith
