#include "model/nodeset/known_releases.h"

#include "model/nodeset/reader.h"

namespace uasmith {

const std::vector<LibraryEntry>& KnownReleases::of(const QString& uri) const
{
    static const std::vector<LibraryEntry> none;
    const auto found = m_releases.find(uri);
    return found == m_releases.end() ? none : found->second;
}

bool KnownReleases::has(const LibraryEntry& release, const AddressSpace& space, Node node) const
{
    const std::scoped_lock lock(m_mutex);
    std::shared_ptr<const Model>& contents = m_contents[release.path];
    try {
        if (!contents)
            contents = readAlone(release.read());
    } catch (const FileError&) {
        contents = std::make_shared<const Model>(); // It has nothing to offer.
    }
    return contents->space.exists(contents->space.counterpartOf(space, node));
}

const LibraryEntry* KnownReleases::providerOf(const AddressSpace& space, Node node) const
{
    for (const LibraryEntry& release : of(toQt(space.uri(space.id(node).ns))))
        if (has(release, space, node))
            return &release;
    return nullptr;
}

std::unique_ptr<Model> readAlone(SourceText text)
{
    auto model = std::make_unique<Model>();
    readFile(*model, std::move(text), [](std::string_view) { return std::nullopt; });
    return model;
}

} // namespace uasmith
