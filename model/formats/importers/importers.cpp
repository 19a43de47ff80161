#include "model/formats/importers/importers.h"

#include <QFileInfo>

namespace uasmith {

const std::vector<Importer>& importers()
{
    static const std::vector<Importer> all{{u"json"_s, scriptRows}};
    return all;
}

const Importer& importerFor(const QString& fileName)
{
    const auto named = std::ranges::find(importers(), QFileInfo(fileName).suffix().toLower(), &Importer::suffix);
    return named == importers().end() ? importers().front() : *named;
}

} // namespace uasmith
