#include "model/check/check.h"
#include "model/formats/servers/targets.h"
#include "model/types/naming.h"

namespace uasmith {
namespace {

void checkIdCompiles(RuleContext& context, Node node)
{
    const NodeId id = context.space.id(node);
    if (id.kind == IdKind::Opaque ||
        (id.kind == IdKind::String && toQt(context.space.identifierText(id)).contains(u';')))
        context.report(tr("%1 has the NodeId %2, which open62541's NodeSet compiler misreads.")
                           .arg(context.path(node), labelledId(context.space, node)));
}

constexpr Rule targetNodeidRule{
    .id = RuleId("target-nodeid"),
    .severity = Severity::Warning,
    .clause = "--target open62541",
    .finds = "A NodeId is opaque, or is a string with a semicolon.",
    .reason = "The NodeSet compiler cannot parse it.",
    .remedy = "Use a numeric id or a string without a semicolon.",
    .wrong = R"(NodeId="ns=1;s=Pump;Flow")",
    .right = R"(NodeId="ns=1;s=Pump.Flow")",
    .field = "NodeId",
    .occasion = Occasion::OwnTarget,
    .checkNode = checkIdCompiles,
};

QString open62541Code(const QStringList& files, bool hasTypes)
{
    QString code = tr("# CMake, with open62541 built with UA_NAMESPACE_ZERO=FULL.\n");
    if (files.size() > 1)
        code += tr("# A required model that has structures also needs its own FILE_CSV and FILE_BSD: export it too.\n");
    QString earlier;
    for (qsizetype i = 0; i < files.size(); ++i) {
        const bool isLast = i + 1 == files.size();
        const QString name = isLast ? u"model"_s : u"required%1"_s.arg(i + 1);
        code += u"ua_generate_nodeset_and_datatypes(NAME %1 FILE_NS ${DIR}/%2"_s.arg(name, files[i]);
        if (isLast && hasTypes)
            code += " FILE_CSV ${DIR}/NodeIds.csv FILE_BSD ${DIR}/Types.bsd"_L1;
        code += (earlier.isEmpty() ? QString() : " DEPENDS"_L1 + earlier) + ")\n"_L1;
        earlier += u' ' + name;
    }
    return code.trimmed();
}

} // namespace

Target open62541Target()
{
    return {.id = u"open62541"_s, .label = u"open62541"_s, .rules = {targetNodeidRule}, .loadingCode = open62541Code};
}

} // namespace uasmith
