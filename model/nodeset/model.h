#pragma once

#include "model/nodeset/known_releases.h"
#include "model/nodeset/node_set_file.h"
#include "model/space/address_space.h"
#include "model/space/unit.h"

#include <deque>

namespace uasmith {

/// Unless a static range says otherwise, new numeric ids are counted in this range. The others are for those who choose
/// them.
inline constexpr std::uint32_t firstCountedNumber = 1001;
inline constexpr std::uint32_t lastCountedNumber = UINT32_MAX - (1U << 24) - 1;

/// The edited file with its dependencies: what was read, and the state that edits have led to.
/// Only a Transaction changes it once it is loaded.
struct Model {
    AddressSpace space;
    std::deque<NodeSetFile> files;            ///< By FileId.
    Header header;                            ///< Of the edited file.
    Namespace ownNamespace = Namespace::Core; ///< Where new nodes go.
    std::uint32_t nextNumber = 1;             ///< Where the search for a free numeric id starts.
    /// The highest numeric id in the saved file, and that in each static range. See Header::retiredNumbers.
    std::set<std::uint32_t> highestSavedNumbers;
    QStringList missingModels;
    std::shared_ptr<KnownReleases> releases = std::make_shared<KnownReleases>();
    QHash<QString, QString> rivalFiles;       ///< By URI: a file with the loaded release's version and other content.
    QStringList choiceFaults;                 ///< Why releases that were chosen for the model are not loaded.
    std::size_t reloadCount = 0;              ///< How often the required models were loaded anew.
    std::vector<Unit> officialUnits;          ///< The whole UNECE table, if a library folder has it.
    QString unreadableUnitTable;              ///< Why the one that a library folder has is of no use.
    QHash<QString, QString> unreadableModels; ///< Why the file that was found for a missing model is of no use.
    /// The data as read of every node that an edit has touched, or whose references it has. Saving looks at no other.
    std::unordered_map<Node, NodeData> touched;

    /// Tells what the DataTypes say about the parts of a value that was read by its shape. Reading knows no DataTypes,
    /// so whoever has loaded the model supplies this.
    PartRoles (*rolesByDataType)(const Model&, const XmlValue&) = nullptr;
    /// While this is set, reading a further file lists the references that no dependency had stated, so that it can be
    /// taken back.
    std::vector<Reference>* loadedReferences = nullptr;

    /// Why files that were found cannot be used.
    QStringList libraryFaults() const;

    const NodeSetFile& file(FileId id = FileId::Edited) const { return files[static_cast<std::size_t>(id)]; }
    OptionalXmlValue valueOf(const NodeData& data) const;
    OptionalXmlValue valueOf(Node node) const { return valueOf(space[node]); }
    /// For a loop over many nodes that will soon read this one's value, which is far away in memory.
    void prefetchValueOf(Node node) const;
    /// The node's line in its file as that was opened; 0 for a new node.
    int lineOf(Node node) const;
    /// Whether a node is missing because its whole model is, or its id is malformed. Each is reported once, by its own
    /// rule.
    bool isOfMissingModel(Node node) const;
    /// What the node's Model gives the nodes that state no AccessRestrictions.
    std::int64_t defaultAccessRestrictions(Node node) const;
    /// What the loaded file that provides the namespace says about it.
    std::optional<ModelEntry> loadedModel(Namespace ns) const;
    /// Null if none of the required files does.
    const NodeSetFile* fileProviding(const QString& uri) const;
    /// For a node that is missing: a release of its model that is not loaded and has it, or null.
    const LibraryEntry* otherReleaseWith(Node node) const;
};

} // namespace uasmith
