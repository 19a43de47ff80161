#include "model/check/check.h"
#include "model/formats/servers/targets.h"

namespace uasmith {
namespace {

void checkNoView(RuleContext& context, Node node)
{
    if (context.space.classOf(node) == NodeClass::View)
        context.report(tr("%1 is a View, which asyncua does not import.").arg(context.path(node)));
}

constexpr Rule targetViewRule{
    .id = RuleId("target-view"),
    .severity = Severity::Warning,
    .clause = "--target asyncua",
    .finds = "The model has a View.",
    .reason = "The importer does not support UAView.",
    .remedy = "Use a folder instead.",
    .wrong = R"(<UAView BrowseName="1:Service"/>)",
    .right = R"(<UAObject BrowseName="1:Service"/>, of FolderType)",
    .occasion = Occasion::OwnTarget,
    .checkNode = checkNoView,
};

void checkNoServerUris(RuleContext& context)
{
    if (!context.model.file().headerText.serverUris.isEmpty())
        context.report(tr("The file has ServerUris, which asyncua does not support."));
}

constexpr Rule targetServerUrisRule{
    .id = RuleId("target-server-uris"),
    .severity = Severity::Warning,
    .clause = "--target asyncua",
    .finds = "The file has a ServerUris table.",
    .reason = "The importer does not support it.",
    .remedy = "Remove the table and the references to other servers.",
    .wrong = "<ServerUris><Uri>urn:other</Uri></ServerUris>",
    .right = "A file with no <ServerUris>",
    .occasion = Occasion::OwnTarget,
    .checkModel = checkNoServerUris,
};

QString asyncuaCode(const QStringList& files, bool hasTypes)
{
    return "server = asyncua.Server()\nawait server.init()\n"_L1 +
           eachLine(files, u"await server.import_xml(\"%1\")"_s) +
           (hasTypes ? "\nawait server.load_data_type_definitions()"_L1 : ""_L1);
}

} // namespace

Target asyncuaTarget()
{
    return {.id = u"asyncua"_s,
            .label = u"asyncua (Python)"_s,
            .rules = {targetViewRule, targetServerUrisRule},
            .loadingCode = asyncuaCode};
}

} // namespace uasmith
