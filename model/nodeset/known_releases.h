#pragma once

#include "model/nodeset/library.h"

#include <mutex>

namespace uasmith {

class AddressSpace;
struct Model;

/// All releases of the models that are loaded, as the library had them then. Any thread may ask it.
class KnownReleases {
public:
    /// The newest is first.
    const std::vector<LibraryEntry>& of(const QString& uri) const;
    void set(const QString& uri, std::vector<LibraryEntry> releases) { m_releases[uri] = std::move(releases); }

    /// Whether a release defines a node with the id that `node` has in `space`. Its file is read at the first question.
    bool has(const LibraryEntry& release, const AddressSpace& space, Node node) const;
    /// The newest release that defines the node; null if none does.
    const LibraryEntry* providerOf(const AddressSpace& space, Node node) const;

private:
    /// An older embedded core comes with the sorted numbers of its nodes. Any other file is read.
    using Contents = std::variant<std::vector<std::uint32_t>, std::shared_ptr<const Model>>;
    static Contents contentsOf(const LibraryEntry& release);

    std::map<QString, std::vector<LibraryEntry>> m_releases;
    mutable std::mutex m_mutex;
    mutable std::map<QString, Contents> m_contents; ///< By path.
};

/// A model that holds one file, without those that it requires. Throws FileError.
std::unique_ptr<Model> readAlone(SourceText text);

} // namespace uasmith
