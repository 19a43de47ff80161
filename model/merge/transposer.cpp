#include "model/merge/transposer.h"

#include "model/nodeset/value_reader.h"

namespace uasmith {

Transposer::Transposer(const Model& from, Transaction& transaction)
    : m_from(from), m_transaction(transaction), m_nodes(from.space.handleCount(), Node::None)
{
    const Model& ours = transaction.model();
    const std::optional<Namespace> same = ours.space.findNamespace(from.space.uri(from.ownNamespace));
    m_hasOtherUri = from.ownNamespace != Namespace::Core && same != ours.ownNamespace &&
                    !(same && contains(ours.file().populated, *same));
    if (m_hasOtherUri)
        m_xmlNamespaces[xmlSchemaUri(from, from.ownNamespace)] = xmlSchemaUri(ours, ours.ownNamespace);
}

Node Transposer::node(Node theirs)
{
    if (theirs == Node::None || &m_from == &m_transaction.model())
        return theirs;
    Node& ours = m_nodes[std::size_t(theirs)];
    if (ours == Node::None)
        ours = m_transaction.handleFor(id(m_from.space.id(theirs)));
    return ours;
}

NodeId Transposer::id(NodeId theirs)
{
    if (theirs.kind == IdKind::Numeric)
        return {ns(theirs.ns), theirs.kind, theirs.value};
    return m_transaction.makeId(ns(theirs.ns), {theirs.kind, 0, std::string(m_from.space.text(Symbol(theirs.value)))});
}

Namespace Transposer::ns(Namespace theirs)
{
    if (theirs == Namespace::Core)
        return theirs;
    if (theirs == m_from.ownNamespace && m_hasOtherUri)
        return m_transaction.model().ownNamespace;
    return m_transaction.internNamespace(toQt(m_from.space.uri(theirs)));
}

QualifiedName Transposer::name(QualifiedName theirs)
{
    return {ns(theirs.ns), m_transaction.strings().intern(m_from.space.text(theirs.text))};
}

AttributeValue Transposer::attribute(Node theirs, Attribute attribute)
{
    AttributeValue value = m_from.space.attribute(theirs, attribute);
    forEachLink(value, Overloaded{[this](Node& each) { each = node(each); }, [](Namespace&) {}});
    if (auto* browseName = std::get_if<QualifiedName>(&value))
        *browseName = name(*browseName);
    if (auto* definition = std::get_if<OptionalDefinition>(&value); definition && *definition) {
        Definition& present = **definition;
        present.name = name(present.name);
        if (present.baseType)
            present.baseType = name(*present.baseType);
    }
    return value;
}

OptionalXmlValue Transposer::value(Node theirs)
{
    OptionalXmlValue value = m_from.valueOf(theirs);
    if (!value)
        return value;
    forEachPart(*value, [this](XmlValue& part) {
        std::visit(Overloaded{[](std::monostate) {}, [this](Node& each) { each = node(each); },
                              [this](UnlistedId& each) { each.ns = ns(each.ns); },
                              [this](Namespace& each) { each = ns(each); }},
                   part.link);
        for (std::string* uri : {&part.xmlNamespace, &part.subtypeNamespace})
            if (const auto other = m_xmlNamespaces.find(*uri); other != m_xmlNamespaces.end())
                *uri = other->second;
    });
    return value;
}

ModelEntry Transposer::entry(ModelEntry theirs)
{
    const Model& ours = m_transaction.model();
    if (m_hasOtherUri && theirs.uri == toQt(m_from.space.uri(m_from.ownNamespace)))
        theirs.uri = toQt(ours.space.uri(ours.ownNamespace));
    for (RolePermission& permission : theirs.permissions)
        permission.role = node(permission.role);
    for (ModelEntry& required : theirs.required)
        required = entry(required);
    return theirs;
}

NodeData Transposer::data(Node theirs)
{
    const NodeData& original = m_from.space[theirs];
    NodeData data{.nodeClass = original.nodeClass};
    for (const AttributeInfo& info : allAttributes())
        if (info.appliesTo(data.nodeClass))
            data.set(info.attribute, attribute(theirs, info.attribute), m_transaction.strings());
    data.statedDefaults = original.statedDefaults;
    data.statesAccessRestrictions = original.statesAccessRestrictions;
    data.carriedExtensions = m_transaction.strings().intern(extensionsOf(m_from, original));
    data.setValue(value(theirs));
    return data;
}

} // namespace uasmith
