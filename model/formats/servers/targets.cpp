#include "model/formats/servers/targets.h"

#include "model/check/check.h"

namespace uasmith {
namespace {

QString eachLine(const QStringList& files, const QString& pattern)
{
    QStringList lines;
    for (const QString& file : files)
        lines.append(pattern.arg(file));
    return lines.join(u'\n');
}

QString genericCode(const QStringList& files, bool /*hasTypes*/)
{
    return tr("Load these after the core model, in this order:\n") + eachLine(files, u"  %1"_s);
}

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

QString nodeOpcuaCode(const QStringList& files, bool /*hasTypes*/)
{
    return "const { OPCUAServer, nodesets } = require(\"node-opcua\");\n"
           "const server = new OPCUAServer({ nodeset_filename: [\n    nodesets.standard,\n"_L1 +
           eachLine(files, u"    \"%1\","_s) + "\n] });\nserver.start();"_L1;
}

QString asyncuaCode(const QStringList& files, bool hasTypes)
{
    return "server = asyncua.Server()\nawait server.init()\n"_L1 +
           eachLine(files, u"await server.import_xml(\"%1\")"_s) +
           (hasTypes ? "\nawait server.load_data_type_definitions()"_L1 : ""_L1);
}

QString dotnetCode(const QStringList& files, bool /*hasTypes*/)
{
    return tr("// In CreateAddressSpace of a node manager.\n") + "var nodes = new NodeStateCollection();\n"_L1 +
           eachLine(files, u"Opc.Ua.Export.UANodeSet.Read(File.OpenRead(\"%1\")).Import(SystemContext, nodes);"_s) +
           "\nforeach (var node in nodes) AddPredefinedNode(SystemContext, node);\n"
           "AddReverseReferences(externalReferences);"_L1;
}

} // namespace

const std::vector<Target>& targets()
{
    static const std::vector<Target> all{
        {u"generic"_s, tr("Any server"), {}, genericCode},
        {u"open62541"_s, u"open62541"_s, {"target-nodeid"}, open62541Code},
        {u"node-opcua"_s, u"node-opcua"_s, {"target-matrix"}, nodeOpcuaCode},
        {u"asyncua"_s, u"asyncua (Python)"_s, {"target-view", "target-server-uris"}, asyncuaCode},
        {u"dotnet"_s, u"OPC Foundation .NET"_s, {}, dotnetCode}};
    return all;
}

bool stopsExport(const Findings& findings)
{
    return std::ranges::any_of(findings, [](const Finding& finding) {
        return finding.rule->severity == Severity::Error && !(finding.note && finding.note->isCuredByExport());
    });
}

Findings checkForTarget(const Model& model, const Target& target)
{
    Findings findings = checkAll(model);
    for (const Rule& rule : exportRules()) {
        if (rule.id.starts_with("target-") && !contains(target.ruleIds, rule.id))
            continue;
        Check check(model, rule);
        std::ranges::move(check.ofModel(), std::back_inserter(findings));
        for (const Node node : rule.checkNode ? model.space.ownNodes() : Nodes())
            std::ranges::move(check.ofNode(node), std::back_inserter(findings));
    }
    return findings;
}

} // namespace uasmith
