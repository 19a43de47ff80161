#include "model/check/check.h"
#include "model/formats/servers/asyncua_loader.h"
#include "model/formats/servers/targets.h"

namespace uasmith {
namespace {

void checkNoView(RuleContext& context, Node node)
{
    if (context.space.classOf(node) == NodeClass::View)
        context.report(
            tr("%1 is a View, which asyncua does not import. The supplement adds it.").arg(context.path(node)));
}

constexpr Rule targetViewRule{
    .id = RuleId("target-view"),
    .severity = Severity::Advice,
    .clause = "--target asyncua",
    .finds = "The model has a View.",
    .reason = "The importer does not support UAView.",
    .remedy = "Load the supplement too, or use a folder instead.",
    .wrong = R"(<UAView BrowseName="1:Service"/>)",
    .right = R"(<UAObject BrowseName="1:Service"/>, of FolderType)",
    .occasion = Occasion::OwnTarget,
    .checkNode = checkNoView,
};

void checkNoServerUris(RuleContext& context)
{
    if (!context.model.file().headerText.serverUris.isEmpty())
        context.report(tr("The file has ServerUris, which asyncua does not support. The export leaves it out."));
}

constexpr Rule targetServerUrisRule{
    .id = RuleId("target-server-uris"),
    .severity = Severity::Advice,
    .clause = "--target asyncua",
    .finds = "The file has a ServerUris table.",
    .reason = "The importer does not support it.",
    .remedy = "Remove the table and the references to other servers.",
    .wrong = "<ServerUris><Uri>urn:other</Uri></ServerUris>",
    .right = "A file with no <ServerUris>",
    .occasion = Occasion::OwnTarget,
    .checkModel = checkNoServerUris,
};

QString asyncuaCode(const QStringList& files)
{
    return tr("# To try it, in server/:\n") +
           "python3 -m venv venv\nvenv/bin/pip install -r requirements.txt\nvenv/bin/python server.py 4840\n\n"_L1 +
           tr("# In your own server, started in the export's folder:\n") +
           "from pathlib import Path\nfrom server.supplement import Supplement\n"
           "supplement = await Supplement.begin(server, Path(\"server/supplement.bin\"))\n"_L1 +
           eachLine(files, u"await server.import_xml(\"%1\")"_s) + "\nawait supplement.complete()"_L1;
}

} // namespace

Target asyncuaTarget()
{
    return {
        .id = u"asyncua"_s,
        .label = u"asyncua (Python)"_s,
        .rules = {targetViewRule, targetServerUrisRule},
        .loadingCode = asyncuaCode,
        // 1.1.8 has the core 1.05.04, which dropped these nodes of the last one before it that we have.
        .releases = {{u"2.1.0"_s, u"1.05.07"_s},
                     {u"1.1.8"_s, u"1.05.03"_s, {15412, 15413, 15414, 15415, 15648, 15650, 15660, 15662, 16193, 16194,
                                                 16195, 16197, 16199, 16201, 16204, 16205, 16206, 16208, 16210, 16212,
                                                 16418, 16419, 19462, 19463, 20155, 20156, 24141, 32444, 32477}}},
        .makeLoader = makeAsyncuaLoader};
}

} // namespace uasmith
