#include "model/formats/servers/targets.h"

namespace uasmith {
namespace {

QString dotnetCode(const QStringList& files, bool /*hasTypes*/)
{
    return tr("// In CreateAddressSpace of a node manager.\n") + "var nodes = new NodeStateCollection();\n"_L1 +
           eachLine(files, u"Opc.Ua.Export.UANodeSet.Read(File.OpenRead(\"%1\")).Import(SystemContext, nodes);"_s) +
           "\nforeach (var node in nodes) AddPredefinedNode(SystemContext, node);\n"
           "AddReverseReferences(externalReferences);"_L1;
}

} // namespace

Target dotnetTarget()
{
    return {.id = u"dotnet"_s, .label = u"OPC Foundation .NET"_s, .rules = {}, .loadingCode = dotnetCode};
}

} // namespace uasmith
