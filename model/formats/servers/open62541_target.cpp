#include "model/check/check.h"
#include "model/formats/servers/open62541_loader.h"
#include "model/formats/servers/targets.h"
#include "model/types/naming.h"

namespace uasmith {
namespace {

void checkIdCompiles(RuleContext& context, Node node)
{
    const NodeId id = context.space.id(node);
    if (id.kind == IdKind::Opaque ||
        (id.kind == IdKind::String && toQt(context.space.identifierText(id)).contains(u';')))
        context.report(
            tr("%1 has the NodeId %2, which open62541's NodeSet compiler misreads. The supplement adds the node.")
                .arg(context.path(node), labelledId(context.space, node)));
}

constexpr Rule targetNodeidRule{
    .id = RuleId("target-nodeid"),
    .severity = Severity::Advice,
    .clause = "--target open62541",
    .finds = "A NodeId is opaque, or is a string with a semicolon.",
    .reason = "The NodeSet compiler cannot parse it.",
    .remedy = "Load the supplement too, or use a numeric id or a string without a semicolon.",
    .wrong = R"(NodeId="ns=1;s=Pump;Flow")",
    .right = R"(NodeId="ns=1;s=Pump.Flow")",
    .field = "NodeId",
    .occasion = Occasion::OwnTarget,
    .checkNode = checkIdCompiles,
};

QString open62541Code(const QStringList& files)
{
    return tr("# To try it, in server/, with open62541 built with UA_NAMESPACE_ZERO=FULL:\n") +
           "cmake -B build && cmake --build build && build/server 4840\n\n"_L1 +
           tr("# In your own CMake project. It compiles these, with their types:\n") + eachLine(files, u"#   %1"_s) +
           "\ninclude(${DIR}/server/models.cmake)\ntarget_link_libraries(your_server PRIVATE models)\n\n"_L1 +
           tr("// In its code:\n") + "#include \"models.h\"\nUA_StatusCode status = addModels(server);"_L1;
}

} // namespace

Target open62541Target()
{
    return {.id = u"open62541"_s,
            .label = u"open62541"_s,
            .rules = {targetNodeidRule},
            .loadingCode = open62541Code,
            // A server deletes these members of its Server Object when it starts.
            .releases = {{u"1.4.11"_s, u"1.05.02"_s, {2289,  11312, 11313, 11314, 11702, 11703, 12165, 12166, 12167,
                                                      12168, 12637, 12749, 12885, 12886, 12911, 14415, 15004, 15606,
                                                      15644, 15656, 15668, 15680, 15692, 15704, 15716, 16036, 17634,
                                                      17732, 18155, 24095, 24096, 24097, 24098, 24099, 24100, 24101,
                                                      24104, 24290, 25565, 25584, 25603, 31916}}},
            .makeLoader = makeOpen62541Loader};
}

} // namespace uasmith
