#include "model/nodeset/known_releases.h"

#include "model/nodeset/reader.h"
#include <QFile>

namespace uasmith {

const std::vector<LibraryEntry>& KnownReleases::of(const QString& uri) const
{
    static const std::vector<LibraryEntry> none;
    const auto found = m_releases.find(uri);
    return found == m_releases.end() ? none : found->second;
}

KnownReleases::Contents KnownReleases::contentsOf(const LibraryEntry& release)
{
    if (const QString list = release.path + ".numbers"_L1; release.isBundled() && QFile::exists(list)) {
        std::vector<std::uint32_t> numbers;
        for (const QByteArray& number : readBytes(list).split(';'))
            numbers.push_back(number.toUInt());
        std::ranges::sort(numbers);
        return numbers;
    }
    try {
        return readAlone(release.read());
    } catch (const FileError&) {
        return std::vector<std::uint32_t>(); // It has nothing to offer.
    }
}

bool KnownReleases::has(const LibraryEntry& release, const AddressSpace& space, Node node) const
{
    const std::scoped_lock lock(m_mutex);
    auto contents = m_contents.find(release.path);
    if (contents == m_contents.end())
        contents = m_contents.emplace(release.path, contentsOf(release)).first;
    if (const auto* alone = std::get_if<std::shared_ptr<const Model>>(&contents->second))
        return (*alone)->space.exists((*alone)->space.counterpartOf(space, node));
    const NodeId id = space.id(node);
    return id.ns == Namespace::Core && id.kind == IdKind::Numeric &&
           std::ranges::binary_search(std::get<std::vector<std::uint32_t>>(contents->second), id.value);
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
