#include "model/document/new_model.h"

#include "model/edit/requirements.h"
#include "model/nodeset/writer.h"
#include "model/operations/model_settings.h"
#include "model/types/builtin.h"
#include "model/values/metadata.h"

#include <QDateTime>

namespace uasmith {
namespace {

QByteArray emptyNodeSet(const QString& uri)
{
    const QString version = u"1.0.0"_s;
    const QString today = QDateTime::currentDateTimeUtc().toString(u"yyyy-MM-dd") + "T00:00:00Z"_L1;
    Model model;
    model.header.namespaces.push_back(model.space.internNamespace(uri.toStdString()));
    model.header.models = {{uri, defaultSchemaUri(uri), version, today, version}};
    NodeSetWriter writer(model, model.header);
    const auto alias = [&writer](std::string_view name, Node node) { writer.addAlias(std::string(name), node); };
    for (auto number = std::uint8_t(Builtin::Boolean); number <= std::uint8_t(Builtin::LocalizedText); ++number)
        alias(builtinName(Builtin(number)), dataTypeOf(Builtin(number)));
    for (const auto& [name, node] : {std::pair{"Argument", ua::Argument},
                                     {"Organizes", ua::Organizes},
                                     {"HasEventSource", ua::HasEventSource},
                                     {"HasModellingRule", ua::HasModellingRule},
                                     {"HasEncoding", ua::HasEncoding},
                                     {"HasTypeDefinition", ua::HasTypeDefinition},
                                     {"GeneratesEvent", ua::GeneratesEvent},
                                     {"HasSubtype", ua::HasSubtype},
                                     {"HasProperty", ua::HasProperty},
                                     {"HasComponent", ua::HasComponent},
                                     {"HasNotifier", ua::HasNotifier},
                                     {"HasInterface", ua::HasInterface},
                                     {"HasAddIn", ua::HasAddIn}})
        alias(name, node);
    return writer.finish();
}

} // namespace

std::unique_ptr<Document> newModel(const QString& uri, const QStringList& required, const LibraryOptions& library,
                                   const QString& folder)
{
    requireModelUri(uri);
    const auto draft = Document::fromBytes(emptyNodeSet(uri), library, folder);
    draft->apply({}, [&required](Transaction& transaction) {
        requireNamespace(transaction, Namespace::Core);
        for (const QString& dependency : required)
            requireModel(transaction, dependency);
        return updateMetadata(transaction, transaction.model().ownNamespace);
    });
    return Document::fromBytes(draft->bytes(), library, folder);
}

} // namespace uasmith
