#include "model/check/check.h"
#include "model/formats/servers/node_opcua_loader.h"
#include "model/formats/servers/targets.h"

namespace uasmith {
namespace {

void checkNoMatrixValue(RuleContext& context, Node node)
{
    if (context.value() && context.value()->name == "Matrix")
        context.report(tr("%1 has a matrix as its value, which node-opcua misreads. The supplement sets it.")
                           .arg(context.path(node)));
}

constexpr Rule targetMatrixRule{
    .id = RuleId("target-matrix"),
    .severity = Severity::Advice,
    .clause = "--target node-opcua",
    .finds = "A value is a matrix.",
    .reason = "The loader does not know the Matrix element and takes one of its items for the value.",
    .remedy = "Load the supplement too, or set the value in the server's code.",
    .wrong = "<Value><uax:Matrix>…</uax:Matrix></Value>",
    .right = R"(ValueRank="2", with no <Value>)",
    .field = "Value",
    .occasion = Occasion::OwnTarget,
    .checkNode = checkNoMatrixValue,
};

QString nodeOpcuaCode(const QStringList& files)
{
    return tr("// To try it, in server/: npm install && node server.js 4840\n// In your own server, with "
              "supplement.js:\n") +
           "const { OPCUAServer, nodesets } = require(\"node-opcua\");\n"
           "const server = new OPCUAServer({ nodeset_filename: [\n    nodesets.standard,\n"_L1 +
           eachLine(files, u"    \"%1\","_s) +
           "\n] });\nserver.initialize().then(() => {\n"
           "    require(\"./server/supplement.js\").applySupplement(server.engine.addressSpace, "
           "\"server/supplement.bin\");\n"
           "    return server.start();\n});"_L1;
}

} // namespace

Target nodeOpcuaTarget()
{
    return {.id = u"node-opcua"_s,
            .label = u"node-opcua"_s,
            .rules = {targetMatrixRule},
            .loadingCode = nodeOpcuaCode,
            .releases = {{u"2.182.2"_s, u"1.05.07"_s, {2289, 11713, 12167, 12168}},
                         {.version = u"2.139.0"_s, .core = u"1.05.03"_s, .isTested = false},
                         {.version = u"2.110.0"_s, .core = u"1.05.02"_s, .isTested = false},
                         {.version = u"2.77.0"_s, .core = u"1.05.01"_s, .isTested = false}},
            .makeLoader = makeNodeOpcuaLoader};
}

} // namespace uasmith
