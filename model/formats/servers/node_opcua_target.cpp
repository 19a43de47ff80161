#include "model/check/check.h"
#include "model/formats/servers/targets.h"

namespace uasmith {
namespace {

void checkNoMatrixValue(RuleContext& context, Node node)
{
    if (context.value() && context.value()->name == "Matrix")
        context.report(tr("%1 has a matrix as its value, which node-opcua misreads.").arg(context.path(node)));
}

constexpr Rule targetMatrixRule{
    .id = RuleId("target-matrix"),
    .severity = Severity::Warning,
    .clause = "--target node-opcua",
    .finds = "A value is a matrix.",
    .reason = "The loader does not know the Matrix element and takes one of its items for the value.",
    .remedy = "Set the value in the server's code.",
    .wrong = "<Value><uax:Matrix>…</uax:Matrix></Value>",
    .right = R"(ValueRank="2", with no <Value>)",
    .field = "Value",
    .occasion = Occasion::OwnTarget,
    .checkNode = checkNoMatrixValue,
};

QString nodeOpcuaCode(const QStringList& files, bool /*hasTypes*/)
{
    return "const { OPCUAServer, nodesets } = require(\"node-opcua\");\n"
           "const server = new OPCUAServer({ nodeset_filename: [\n    nodesets.standard,\n"_L1 +
           eachLine(files, u"    \"%1\","_s) + "\n] });\nserver.start();"_L1;
}

} // namespace

Target nodeOpcuaTarget()
{
    return {.id = u"node-opcua"_s, .label = u"node-opcua"_s, .rules = {targetMatrixRule}, .loadingCode = nodeOpcuaCode};
}

} // namespace uasmith
