#pragma once

#include "model/nodeset/library.h"
#include "model/nodeset/model.h"

namespace uasmith {

/// Reads a file and the models that it needs. Those that cannot be had are listed in Model::missingModels.
/// Throws FileError only for the file itself.
std::unique_ptr<Model> loadModel(const SourceText& text, Library& library);

/// Does the part of loading the bundled core that all models share, unless that is done. Any thread may call it.
void prepareBundledCore();

/// Unloads the required models and loads them as the library has them now. Handles and edits stay valid.
void reloadDependencies(Model& model, Library& library);

/// Sets Model::officialUnits, or says why not.
void loadUnits(Model& model, const Library& library);

/// Loads a model from the library, with what it needs in turn, unless it is loaded. False if the library lacks it.
bool loadDependency(Model& model, const QString& uri, Library& library);

/// Loads models in a way that can be taken back, for edits that are refused or only tried.
class LoadJournal {
public:
    explicit LoadJournal(Model& model);

    /// As loadDependency().
    bool load(const QString& uri, Library& library);
    /// Leaves the model with the files that it had at first. Nothing may use their nodes any more.
    void unload();

private:
    Model& m_model;
    std::size_t m_fileCount;
    QStringList m_missingModels;
    QHash<QString, QString> m_unreadableModels;
    std::vector<Reference> m_references;
};

/// Loads a file that the user has pointed to for a missing model. Throws FileError if it provides none of them.
void loadLocated(Model& model, const QString& path, Library& library);

} // namespace uasmith
