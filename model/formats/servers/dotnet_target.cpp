#include "model/formats/servers/targets.h"

namespace uasmith {
namespace {

// Import() adds a file's namespaces to the server's table, but the node manager answers only for those that it is told.
QString dotnetCode(const QStringList& files)
{
    return tr("// Not run by UASmith's tests. In a CustomNodeManager2:\n") + "static readonly string[] Files = {\n"_L1 +
           eachLine(files, u"    \"%1\","_s) +
           "\n};\n"
           "static UANodeSet Read(string file) { using var stream = File.OpenRead(file); return "
           "UANodeSet.Read(stream); }\n\n"
           "public ModelNodeManager(IServerInternal server, ApplicationConfiguration configuration)\n"
           "    : base(server, configuration, Files.SelectMany(file => Read(file).NamespaceUris).Distinct().ToArray()) "
           "{ }\n\n"
           "public override void CreateAddressSpace(IDictionary<NodeId, IList<IReference>> externalReferences)\n"
           "{\n"
           "    var nodes = new NodeStateCollection();\n"
           "    foreach (var file in Files) Read(file).Import(SystemContext, nodes);\n"
           "    foreach (var node in nodes) AddPredefinedNode(SystemContext, node);\n"
           "    AddReverseReferences(externalReferences);\n"
           "}"_L1;
}

} // namespace

Target dotnetTarget()
{
    return {.id = u"dotnet"_s, .label = u"OPC Foundation .NET"_s, .rules = {}, .loadingCode = dotnetCode};
}

} // namespace uasmith
