#include "model/formats/servers/served_file.h"

#include "model/base/progress.h"
#include "model/dictionaries/dictionaries.h"
#include "model/dictionaries/schemas.h"
#include "model/document/normal_header.h"
#include "model/formats/servers/id_symbols.h"
#include "model/formats/servers/normal_node_set.h"
#include "model/formats/servers/releases.h"
#include "model/query/node_order.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "model/values/arguments.h"

#include <QScopeGuard>

namespace uasmith {
namespace {

bool isNullId(const AddressSpace& space, NodeId id)
{
    return id.kind == IdKind::Guid ? space.text(Symbol(id.value)).find_first_not_of("0-") == std::string_view::npos
                                   : id.value == 0;
}

/// Calls `visit` for each structure in a value.
void forEachStructure(const DecodedValue& value, const std::function<void(Node)>& visit)
{
    if (value.kind == DecodedValue::Kind::Structure)
        visit(value.dataType);
    for (const DecodedValue& item : value.items)
        forEachStructure(item, visit);
}

Nodes dataTypesUsedBy(const AddressSpace& space, Node node)
{
    if (hasValue(space.classOf(node)))
        return {space[node].dataType};
    Nodes used;
    if (space.classOf(node) == NodeClass::DataType)
        for (const DataTypeField& field : ownFields(space, node))
            used.push_back(field.dataType);
    return used;
}

} // namespace

ServedFile::ServedFile(Deployment& deployment, Model& served, QString name, Role role)
    : model(served),
      space(served.space),
      codec(served),
      m_deployment(deployment),
      m_loader(*deployment.loader),
      m_served(served),
      m_name(std::move(name)),
      m_role(role),
      m_nodes(exportedNodes(served)),
      m_positions(space.handleCount()),
      m_places(space.handleCount(), Place::Nowhere)
{
    for (const ModelEntry& entry : model.header.models)
        m_deployment.supplement.indexOf(entry.uri.toStdString());
    placeOtherNodes();
    dropNodesWithoutId();
    for (std::size_t position = 0; position < m_nodes.size(); ++position) {
        m_positions[std::size_t(m_nodes[position])] = static_cast<std::uint32_t>(position + 1);
        m_places[std::size_t(m_nodes[position])] = Place::Xml;
    }
    for (const Node node : m_nodes)
        checkDataTypes(node);
    collectReferences();
    m_loader.begin(*this);
    placeNodes();
    placeReferences();
}

void ServedFile::note(const QString& change, Node node)
{
    Noted& noted = m_noted[change];
    if (node != Node::None && noted.count++ == 0)
        noted.example = nodePath(space, node);
}

void ServedFile::supply(Node node, AttributeId attribute)
{
    m_deployment.supplement.addAttribute(codec, node, attribute);
    note(tr("Attributes that the loader would misread are set by the supplement"), node);
}

Node ServedFile::inOriginal(Node node)
{
    const AddressSpace& original = m_deployment.original.space;
    const Node first = original.counterpartOf(space, node);
    if (space.find(space.id(node)) == node)
        return first;
    if (m_furtherOriginals.empty())
        for (const Node own : original.ownNodes())
            if (const Node holder = original.find(original.id(own)); holder != own)
                m_furtherOriginals.try_emplace({holder, original.nameOf(own)}, own);
    const auto further = m_furtherOriginals.find({first, space.nameOf(node)});
    return further == m_furtherOriginals.end() ? first : further->second;
}

void ServedFile::report(Obstacle obstacle, Node node, const QString& message, const std::optional<Reference>& reference)
{
    if (m_role == Role::Required) {
        m_deployment.obstacles.push_back(
            obstacleFinding(obstacle, Node::None, tr("In the required %1: %2").arg(m_name, message)));
        return;
    }
    Finding& finding = m_deployment.obstacles.emplace_back(obstacleFinding(obstacle, inOriginal(node), message));
    if (reference)
        finding.reference = {inOriginal(reference->source), inOriginal(reference->type), inOriginal(reference->target)};
}

void ServedFile::placeOtherNodes()
{
    const std::set<Node> copies = copiedNodes(model);
    for (std::uint32_t handle = 0; handle < space.handleCount(); ++handle) {
        const auto node = Node(handle);
        if (!space.exists(node) || (space.isOwn(node) && !copies.contains(node)))
            continue;
        const bool isSupplied =
            space.id(node).ns != Namespace::Core && m_deployment.suppliedNodes.contains(space.portableId(node));
        m_places[handle] = isSupplied ? Place::Supplement : Place::Xml;
    }
    Nodes absent;
    for (const std::uint32_t id : release().absentNodes)
        std::ranges::copy(ownedSubtree(space, space.find({Namespace::Core, IdKind::Numeric, id})),
                          std::back_inserter(absent));
    if (release().lacksTextEncodings)
        for (const Node type : withSubtypes(space, ua::Structure))
            absent.insert(absent.end(),
                          {encodingOf(space, type, "Default XML"), encodingOf(space, type, "Default JSON")});
    for (const Node node : absent)
        if (space.exists(node) && space.id(node).ns == Namespace::Core)
            m_places[std::size_t(node)] =
                m_deployment.suppliedNodes.contains(space.portableId(node)) ? Place::Supplement : Place::Absent;
}

void ServedFile::restore(Node node)
{
    const auto placeOf = [this](Node each) -> Place& { return m_places[std::size_t(each)]; };
    if (placeOf(node) != Place::Absent)
        return;
    restore(exportedParent(space, node));
    placeOf(node) = Place::Supplement;
    m_deployment.suppliedNodes.insert(space.portableId(node));
    m_deployment.supplement.addNode(codec, node);
    for (const Reference& reference : space.referencesOf(node)) {
        const auto isServedCore = [&](Node end) {
            return space.id(end).ns == Namespace::Core && placeOf(end) >= Place::Xml;
        };
        if (isServedCore(reference.source) && isServedCore(reference.target))
            m_deployment.supplement.addReference(codec, reference);
    }
    note(tr("Nodes of the core that it refers to and that the stack leaves out are added by the supplement"), node);
}

void ServedFile::dropNodesWithoutId()
{
    const NodeSetFile* core = model.fileProviding(toQt(coreUri));
    const bool addsToCore = core && contains(model.file().populated, Namespace::Core);
    const std::unique_ptr<Model> coreAlone = addsToCore ? readAlone(core->text) : std::make_unique<Model>();
    std::erase_if(m_nodes, [&](Node node) {
        const NodeId id = space.id(node);
        QString fault;
        if (id.kind >= IdKind::Remote || isNullId(space, id))
            fault = tr("%1 has the NodeId %2, which no node of a server can have.");
        else if (space.find(id) != node)
            fault = tr("%1 has the NodeId %2, which an earlier node has too.");
        else if (id.ns == Namespace::Core && coreAlone->space.exists(coreAlone->space.counterpartOf(space, node)))
            fault = tr("%1 has the NodeId %2, which a node of the server's core has.");
        if (!fault.isEmpty())
            report(Obstacle::NodeLost, node, fault.arg(nodePath(space, node), labelledId(space, node)));
        return !fault.isEmpty();
    });
}

bool ServedFile::reportAbsent(Node user, Node absent, Need need, const std::optional<Reference>& reference)
{
    const Model& original = m_deployment.original;
    const Node known = original.space.counterpartOf(space, absent);
    const bool isOfMissingModel = original.missingModels.contains(toQt(space.uri(space.id(absent).ns)));
    const bool stopsServer =
        isOfMissingModel || (need == Need::Type && m_role == Role::Exported && original.space.exists(known));
    if (stopsServer && space.id(absent).kind < IdKind::Remote && m_required.insert(absent).second)
        m_deployment.supplement.require(codec, absent);
    if (!original.space.exists(known) || space.isOwn(absent))
        return isOfMissingModel || space.isOwn(absent); // Each of these is reported by itself.
    const QString message = tr("%1 uses %2 (%3), which is too new for %4 %5.");
    report(stopsServer ? Obstacle::TooNew : Obstacle::ReferenceLost, user,
           message.arg(nodePath(space, user), nodePath(original.space, known), labelledId(space, absent),
                       m_deployment.target.id, release().version),
           reference);
    return true;
}

bool ServedFile::canServe(const Reference& reference)
{
    const auto [source, type, target] = reference;
    const Node user = m_positions[std::size_t(source)] != 0 ? source : target;
    for (const Node part : {source, type, target}) {
        restore(part);
        if (m_places[std::size_t(part)] != Place::Nowhere)
            continue;
        const bool isType = part == type || (part == target ? type == ua::HasTypeDefinition : type == ua::HasSubtype);
        if (space.id(part).kind == IdKind::Remote)
            report(Obstacle::ReferenceLost, user,
                   tr("%1 refers to %2, which is on another server.").arg(nodePath(space, user), nodeName(space, part)),
                   reference);
        else if (!reportAbsent(user, part, isType ? Need::Type : Need::Mentioned, reference))
            note(tr("References to nodes that no file defines are left out"), user);
        return false;
    }
    QString fault;
    if (space.classOf(type) != NodeClass::ReferenceType)
        fault = tr("The type of a reference from %1 to %2 is not a ReferenceType.");
    else if (type == ua::HasSubtype && isSubtypeOf(space, source, target) && !isBefore(source, target))
        fault = tr("The reference from %1 to %2 closes a cycle of subtypes.");
    else if (type == ua::HasSubtype && space.classOf(source) != space.classOf(target))
        fault = tr("%2 is a subtype of %1, which is of another NodeClass.");
    if (!fault.isEmpty())
        report(Obstacle::ReferenceLost, user, fault.arg(nodePath(space, source), nodePath(space, target)), reference);
    return fault.isEmpty();
}

void ServedFile::collectReferences()
{
    space.references().forEach([this](const Reference& reference, WrittenOn writtenOn) {
        if (m_positions[std::size_t(reference.source)] == 0 && m_positions[std::size_t(reference.target)] == 0)
            return;
        if (writtenOn.byEditedFile() && canServe(reference))
            m_references.push_back(reference);
        else
            m_leftOut.push_back(reference);
    });
}

void ServedFile::checkDataTypes(Node node)
{
    for (const Node dataType : dataTypesUsedBy(space, node)) {
        restore(dataType);
        if (m_places[std::size_t(dataType)] == Place::Nowhere)
            reportAbsent(node, dataType, Need::Mentioned);
    }
}

bool ServedFile::staysInXml(Node node)
{
    const auto isKnown = [this](Node other, NodeClass expected) {
        return isInXml(other) && space.classOf(other) == expected;
    };
    const NodeClass nodeClass = space.classOf(node);
    const Node parent = exportedParent(space, node);
    if (space.id(node).ns == Namespace::Core || (parent != Node::None && !(isInXml(parent) && isBefore(parent, node))))
        return false;
    if (!std::ranges::all_of(dataTypesUsedBy(space, node),
                             [&](Node each) { return isKnown(each, NodeClass::DataType); }))
        return false;
    if (isType(nodeClass))
        return isKnown(parent, nodeClass) && m_loader.takesNode(*this, node);
    if (const Node type = typeDefinition(space, node); type != Node::None && !isKnown(type, typeClassOf(nodeClass)))
        return false;
    const std::optional<Reference> owner = ownerReference(space, node);
    return (!owner || (isInXml(owner->type) && m_loader.takesReference(*this, *owner))) &&
           m_loader.takesNode(*this, node);
}

void ServedFile::placeNodes()
{
    // A structure may come before the DataType of one of its fields, so one pass is not enough.
    for (bool hasMoved = m_loader.readsXml(); hasMoved;) {
        hasMoved = false;
        for (const Node node : m_nodes) {
            reportProgress(m_positions[std::size_t(node)], m_nodes.size());
            if (isInXml(node) && !staysInXml(node)) {
                m_places[std::size_t(node)] = Place::Supplement;
                m_deployment.suppliedNodes.insert(space.portableId(node));
                note(tr("Nodes that the loader would refuse are moved to the supplement"), node);
                hasMoved = true;
            }
        }
    }
    for (const Node node : m_nodes) {
        if (isInXml(node) && m_loader.readsXml())
            continue;
        try {
            m_deployment.supplement.addNode(codec, node);
        } catch (const Error& error) {
            report(Obstacle::Refused, node,
                   tr("%1 cannot be given to a server: %2.").arg(nodePath(space, node), error.message()));
        }
    }
}

void ServedFile::placeReferences()
{
    // Supertypes first, as some stacks work out the subtypes of a ReferenceType when it gets its supertype.
    std::ranges::stable_sort(m_references, {}, [this](const Reference& each) {
        return each.type == ua::HasSubtype ? m_positions[std::size_t(each.target)] : UINT32_MAX;
    });
    for (const Reference& reference : m_references) {
        const bool hasEnds = isInXml(reference.source) && isInXml(reference.target);
        if (m_loader.readsXml() && hasEnds && isInXml(reference.type) && m_loader.takesReference(*this, reference))
            continue;
        m_deployment.supplement.addReference(codec, reference);
        if (m_loader.readsXml())
            m_leftOut.push_back(reference);
        if (m_loader.readsXml() && hasEnds)
            note(tr("References that the loader would refuse are moved to the supplement"),
                 space.isOwn(reference.source) ? reference.source : reference.target);
    }
}

bool ServedFile::placeValue(Node node)
{
    OptionalXmlValue xml = model.valueOf(node);
    const bool isMended = xml && mendArgumentDimensions(*xml);
    const DecodedValue value = codec.decode(xml, valueTypeOf(space, node));
    if (value.kind == DecodedValue::Kind::Null)
        return false;
    const auto lose = [&](const QString& reason) {
        report(Obstacle::ValueLost, node,
               tr("The value of %1 does not reach a client: %2.").arg(nodePath(space, node), reason));
    };
    const bool isSound = !isMended && codec.faults().empty() && value.isWhole();
    const Reading reading = isInXml(node) && isSound ? m_loader.readingOf(*this, node, value) : Reading::Fatal;
    if (reading == Reading::Exact)
        return true;
    try {
        m_deployment.supplement.addValue(codec, node, value);
    } catch (const Error& error) {
        const auto fault = std::ranges::find_if(
            codec.faults(), [](const ValueFault& each) { return each.kind != ValueFault::Kind::Spelling; });
        lose(fault == codec.faults().end() ? error.message() : fault->reason);
        return false;
    }
    QString undescribed;
    forEachStructure(value, [&](Node type) {
        if (undescribed.isEmpty())
            undescribed = m_loader.whyUndescribed(*this, type);
    });
    if (!undescribed.isEmpty())
        lose(undescribed);
    if (isInXml(node) && m_loader.readsXml())
        note(reading == Reading::Fatal ? tr("Values that would stop the loader are moved to the supplement")
                                       : tr("Values that the loader would misread are set again by the supplement"),
             node);
    return reading != Reading::Fatal || !m_loader.readsXml();
}

/// In the one form that no loader misreads: what stacks have other defaults for is written, and the rest is not.
NodeData ServedFile::plainData(Node node)
{
    NodeData data = space[node];
    if (data.nodeClass == NodeClass::Variable) {
        if (servedUserAccessLevel(data) != data.userAccessLevel)
            note(tr("UserAccessLevel is written where it is the AccessLevel"), node);
        data.userAccessLevel = servedUserAccessLevel(data);
        if (data.accessLevel > UINT8_MAX)
            note(tr("AccessLevel is cut to the eight bits that the stack has"), node);
        data.accessLevel = std::uint8_t(data.accessLevel);
    }
    data.statedDefaults = {};
    for (const Attribute attribute : {Attribute::DataType, Attribute::ValueRank, Attribute::UserAccessLevel})
        data.statedDefaults.set(attribute, true);
    if (hasValue(data.nodeClass))
        note(tr("DataType and ValueRank are written even at their defaults"));
    if (data.displayName == Symbol::Empty)
        data.displayName = data.browseName.text;
    if (auto definition = space.get<OptionalDefinition>(node, Attribute::Definition)) {
        definition->statedDefaults = {};
        for (DataTypeField& field : definition->fields)
            field.statedDefaults = {};
        set(data, Attribute::Definition, OptionalDefinition());
        set(data, Attribute::Definition, definition);
    }
    return data;
}

std::map<QString, QByteArray> ServedFile::tables()
{
    Nodes types = space.types();
    std::erase_if(types, [this](Node type) {
        return space.classOf(type) != NodeClass::DataType || space.id(type).ns == Namespace::Core;
    });
    std::vector<NodeData> others;
    std::set<Node> compiled;
    for (const Node type : types)
        if (m_loader.adaptForSchemas(*this, type, others.emplace_back(space[type])))
            compiled.insert(type);
    const auto swapAll = [&] {
        for (std::size_t i = 0; i < types.size(); ++i)
            m_served.space.swapData(types[i], others[i]);
    };
    std::map<QString, QByteArray> files;
    std::map<Node, std::string> codeNames;
    {
        swapAll();
        const auto swapBack = qScopeGuard(swapAll);
        files[u"NodeIds.csv"_s] = idTable(model, IdSymbols(model, m_nodes));
        if (Nodes described = describedTypes(model); !described.empty()) {
            std::erase_if(described, [&compiled](Node type) { return !compiled.contains(type); });
            files[u"Types.bsd"_s] =
                m_loader.compilesSchemas() ? binarySchema(model, described) : exportedBinarySchema(model);
            files[u"Types.xsd"_s] = exportedXmlSchema(model);
            Layouts layouts(space);
            for (const Node type : described)
                codeNames[type] = layouts.typeName(type);
        }
    }
    for (const Node node : m_nodes) {
        if (space.classOf(node) != NodeClass::DataType)
            continue;
        try {
            m_deployment.supplement.addDefinition(codec, node, codeNames[node]);
        } catch (const Error& error) {
            report(Obstacle::Refused, node,
                   tr("%1 cannot be given to a server: %2.").arg(nodePath(space, node), error.message()));
        }
    }
    return files;
}

Header ServedFile::adaptedHeader(const Nodes& nodes)
{
    Header header = normalHeader(model, nodes);
    if (!std::exchange(header.serverUris, {}).isEmpty())
        note(tr("ServerUris is left out"));
    // A loader looks for what a file requires before it reads the file.
    QSet<QString> ownUris;
    for (const ModelEntry& entry : header.models)
        ownUris.insert(entry.uri);
    const auto isOfThisFile = [&ownUris](const ModelEntry& required) { return ownUris.contains(required.uri); };
    for (ModelEntry& entry : header.models) {
        std::erase_if(entry.required, isOfThisFile);
        for (ModelEntry& required : entry.required) {
            const auto ns = space.findNamespace(required.uri.toStdString());
            const std::optional<ModelEntry> loaded = ns ? model.loadedModel(*ns) : std::nullopt;
            if (!loaded || required.publicationDate <= wholeSecondsInUtc(loaded->publicationDate))
                continue;
            note(tr("It requires %1 %2 in place of %3").arg(uriLabel(required.uri), loaded->version, required.version));
            required = withReleaseOf(required, *loaded);
        }
    }
    m_loader.adaptHeader(*this, header);
    return header;
}

void ServedFile::listChanges()
{
    for (const auto& [change, noted] : m_noted) {
        QString nodes;
        if (noted.count > 0)
            nodes = ": "_L1 + (noted.count == 1
                                   ? noted.example
                                   : tr("%1 in all, such as %2").arg(QString::number(noted.count), noted.example));
        m_deployment.changes.append(m_name + ": "_L1 + change + nodes + u'.');
    }
}

QByteArray ServedFile::adaptedXml()
{
    // All is decided before anything changes, since each answer is about the model as it is.
    std::vector<std::pair<Node, NodeData>> adapted;
    for (const Node node : m_nodes) {
        reportProgress(m_positions[std::size_t(node)], m_nodes.size());
        const bool keepsValue = space[node].hasStoredValue() && placeValue(node);
        if (!isInXml(node))
            continue;
        NodeData& data = adapted.emplace_back(node, plainData(node)).second;
        if (!keepsValue)
            data.setValue({});
        m_loader.adaptNode(*this, node, data);
    }
    Nodes written;
    for (auto& [node, data] : adapted) {
        m_served.space.swapData(node, data);
        written.push_back(node);
    }
    for (const Reference& reference : m_leftOut) {
        WrittenOn nowhere;
        m_served.space.swapWrittenOn(reference, nowhere);
    }
    const Header header = adaptedHeader(written);
    listChanges();
    return normalNodeSet(model, header, written, Metadata::AsItIs);
}

} // namespace uasmith
