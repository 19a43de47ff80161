#pragma once

#include "model/nodeset/library.h"
#include "model/nodeset/model.h"

#include <memory>

namespace uasmith {

/// Chooses among the releases of the required models: the loaded one and the older ones that are embedded.
/// A release *provides* what a model uses if it has each of those nodes, with the same class, name and fields.
class Releases {
public:
    /// `nodes` are those that are exported.
    Releases(const Model& model, const Nodes& nodes);

    /// Makes each RequiredModel the oldest release that provides what the nodes use. Gives a line for each change.
    QStringList requireOldest(Header& header);

    /// The files that a server needs before the model, each after those that it needs; the core is left out. They are
    /// the loaded ones, or for a server with the given core the newest that fit it.
    std::vector<const NodeSetFile*> filesToShip(const Header& header, const LibraryEntry* serverCore = nullptr);

private:
    /// Of the edited model's address space.
    struct Uses {
        std::set<Node> nodes;
        std::set<QualifiedName> names;
    };

    struct Release {
        ModelEntry entry;
        const Model* model; ///< Holds its nodes.
        FileId file;
    };

    void addUses(Uses& uses, const Model& user, const Nodes& nodes) const;
    Uses usesOf(const Release& release) const;
    Release read(const LibraryEntry& entry);
    std::optional<Release> loaded(const QString& uri) const;
    /// The oldest first.
    std::vector<LibraryEntry> olderThanLoaded(const QString& uri) const;
    bool provides(const Release& release, const Uses& uses) const;
    std::optional<Release> choose(const QString& uri, const Uses& uses, const LibraryEntry* serverCore);
    void addWithRequirements(const QString& uri, const std::function<std::optional<Release>(const QString&)>& releaseOf,
                             std::set<const NodeSetFile*>& seen, std::vector<Release>& ordered) const;

    const Model& m_model;
    Uses m_uses;
    std::map<QString, std::unique_ptr<Model>> m_read; ///< By path; each holds one file alone.
};

/// A RequiredModel that asks for another release. It keeps its AccessRestrictions and RolePermissions.
ModelEntry withReleaseOf(ModelEntry required, const ModelEntry& release);

} // namespace uasmith
