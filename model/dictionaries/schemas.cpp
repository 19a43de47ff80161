#include "model/dictionaries/schemas.h"

#include "model/query/node_order.h"
#include "model/types/layout.h"

namespace uasmith {

Nodes describedTypes(const Model& model)
{
    Nodes types = exportedDataTypes(model.space);
    std::erase_if(types, [&](Node type) { return model.space.id(type).ns != model.ownNamespace; });
    return types;
}

QString SchemaPrefixes::qualified(Node dataType, const QString& namePrefix)
{
    return prefixOf(m_model.space.id(dataType).ns) + u':' + namePrefix + toQt(m_layouts.typeName(dataType));
}

QString SchemaPrefixes::prefixOf(Namespace ns)
{
    if (ns == m_model.ownNamespace && ns != Namespace::Core)
        return u"tns"_s;
    appendOnce(m_imported, ns);
    const auto position = std::ranges::find(m_imported, ns) - m_imported.begin();
    return position == 0 ? u"ua"_s : u"ns%1"_s.arg(position);
}

} // namespace uasmith
