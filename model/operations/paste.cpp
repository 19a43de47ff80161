// pasteNodes() of clipboard.h.
#include "model/nodeset/reader.h"
#include "model/nodeset/value_reader.h"
#include "model/nodeset/writer.h"
#include "model/operations/add_node.h"
#include "model/operations/clipboard.h"
#include "model/operations/move_nodes.h"
#include "model/operations/notifiers.h"
#include "model/operations/script_parts.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "model/values/datum.h"
#include "model/values/metadata.h"

#include <QJsonArray>

namespace uasmith {
namespace {

class Paster {
public:
    Paster(Transaction& transaction, const QJsonObject& copied)
        : m_transaction(transaction),
          m_space(transaction.space()),
          m_copied(copied),
          m_ownNamespace(transaction.model().ownNamespace)
    {
        if (copied[u"version"].toInt() != clipboardVersion)
            throw Error(tr("The clipboard holds nodes from another version of UASmith."));
        readFile(m_source, SourceText(tr("Clipboard"), copied[u"nodeSet"].toString().toUtf8()),
                 [](std::string_view) { return std::nullopt; });
        m_homeUri = copied[u"namespace"].toString();
        m_home = transaction.internNamespace(m_homeUri);
    }

    Node paste(Node parent)
    {
        const AddressSpace& source = m_source.space;
        Nodes nodes = source.ownNodes();
        std::ranges::sort(nodes, {}, [&source](Node node) { return source[node].source.begin; });
        Nodes tops;
        for (const QJsonValueConstRef position : m_copied[u"tops"].toArray())
            if (std::cmp_less(position.toInt(), nodes.size()) && position.toInt() >= 0)
                tops.push_back(nodes[static_cast<std::size_t>(position.toInt())]);
        for (const Node node : nodes)
            create(node, contains(tops, node), parent);
        for (const Node node : nodes)
            fill(node);
        for (const Node node : nodes)
            addReferencesOf(node, contains(tops, node), parent);
        for (const Node node : nodes) // Last, since a value is read by DataTypes that may be among the copies.
            copyValue(node);
        adoptNames(nodes);
        for (const Node top : tops)
            if (!isType(source.classOf(top)))
                adaptModellingRules(m_transaction, m_made.at(top));
        return tops.empty() ? Node::None : m_made.at(tops.back());
    }

private:
    Namespace mapped(Namespace ns) { return m_transaction.internNamespace(toQt(m_source.space.uri(ns))); }

    /// The id of a node in another server, with the indexes of this file. The server is listed if it is not yet.
    std::string mappedRemoteId(const std::string& text)
    {
        const std::optional<RemoteId> remote = parseRemoteId(text);
        if (!remote)
            return text;
        std::string server = text.substr(0, text.find(';') + 1);
        if (const QString uri = m_source.header.serverUris.value(qsizetype(remote->serverIndex.value_or(0)) - 1);
            !uri.isEmpty()) {
            Header header = m_transaction.model().header;
            if (!header.serverUris.contains(uri))
                header.serverUris.append(uri);
            server = "svr=" + std::to_string(header.serverUris.indexOf(uri) + 1) + ';';
            m_transaction.setHeader(std::move(header));
        }
        const IdText id = *parseIdText(remote->nodeId);
        const QString uri = m_copied[u"namespaceUris"][id.index].toString();
        if (id.index == 0 || uri.isEmpty())
            return server + std::string(remote->nodeId);
        const std::string identifier = formatIdentifier(id.identifier.kind, id.identifier.number, id.identifier.text);
        return server +
               IdWriter(m_space, m_transaction.model().header).id(m_transaction.internNamespace(uri), identifier);
    }

    /// For a type, this model's type of that name. For a member or an encoding, the one at its place in that type.
    Node pastedEarlier(const QString& id) const
    {
        const QJsonArray place = m_copied[u"places"][id].toArray();
        const QString typeName = place.isEmpty() ? m_copied[u"typeNames"][id].toString() : place[0].toString();
        const Nodes types = m_space.types();
        const auto type = std::ranges::find_if(
            types, [&](Node each) { return m_space.isOwn(each) && toQt(m_space.nameOf(each)) == typeName; });
        Node node = type == types.end() ? Node::None : *type;
        for (qsizetype step = 1; step < place.size() && node != Node::None; ++step) {
            Nodes below = childrenOf(m_space, node);
            std::ranges::copy(targetsOf(m_space, node, ua::HasEncoding), std::back_inserter(below));
            const auto named =
                std::ranges::find(below, place[step].toString(), [this](Node each) { return nodeName(m_space, each); });
            node = named == below.end() ? Node::None : *named;
        }
        return node;
    }

    /// Its copy, from now or from an earlier paste, or else the same node if this model can see it.
    Node found(Node node)
    {
        if (const auto made = m_made.find(node); made != m_made.end() || node == Node::None)
            return node == Node::None ? node : made->second;
        const NodeId id = m_source.space.id(node);
        if (id.kind == IdKind::Remote)
            return m_transaction.handleFor(m_transaction.makeId(
                Namespace::Core, {IdKind::Remote, 0, mappedRemoteId(m_source.space.identifierText(id))}));
        const QString uri = toQt(m_source.space.uri(id.ns));
        if (uri == m_homeUri && m_home != m_ownNamespace)
            if (const Node pasted = pastedEarlier(m_source.space.portableId(node)); pasted != Node::None)
                return pasted;
        m_transaction.load(uri);
        const auto identifier = parseIdentifier(m_source.space.identifierText(id));
        const Node same = identifier ? m_space.find(m_transaction.makeId(mapped(id.ns), *identifier)) : Node::None;
        return m_space.exists(same) ? same : Node::None;
    }

    Node needed(Node node)
    {
        const Node same = found(node);
        if (same != Node::None || node == Node::None)
            return same;
        const QString id = m_source.space.portableId(node);
        throw Error(tr("The copied nodes need %1, which this model cannot see. Copy that first, or save its model in a "
                       "library folder.")
                        .arg(m_copied[u"typeNames"][id].toString(id)));
    }

    void create(Node node, bool isTop, Node parent)
    {
        const AddressSpace& source = m_source.space;
        NodeData data{.nodeClass = source.classOf(node)};
        QString name = toQt(source.nameOf(node));
        if (isTop)
            name = freeName(m_space, isType(data.nodeClass) ? Node::None : parent, name);
        data.browseName = m_transaction.name(mapped(source[node].browseName.ns), name);
        if (!isType(data.nodeClass))
            data.parent = isTop                                    ? parent
                          : m_made.contains(ownerOf(source, node)) ? m_made.at(ownerOf(source, node))
                                                                   : Node::None;
        const Node original =
            m_home == m_ownNamespace || m_transaction.model().loadedModel(m_home) ? found(node) : Node::None;
        m_made[node] = m_transaction.create(std::move(data));
        if (original != Node::None)
            m_transaction.markCopy(m_made[node], original);
    }

    XmlValue remapped(XmlValue value)
    {
        const std::string oldSchema = m_copied[u"xmlSchemaUri"].toString().toStdString();
        const bool seesHome = m_home == m_ownNamespace || m_transaction.model().loadedModel(m_home);
        const auto homed = [&](Namespace ns) {
            return mapped(ns) == m_home && !seesHome ? m_ownNamespace : mapped(ns);
        };
        forEachPart(value, [&](XmlValue& part) {
            if (const auto* unlisted = std::get_if<UnlistedId>(&part.link))
                if (const auto identifier = parseIdentifier(unlisted->identifier))
                    part.link = m_source.space.intern(m_source.space.makeId(unlisted->ns, *identifier));

            if (const Node* node = std::get_if<Node>(&part.link)) {
                const NodeId id = m_source.space.id(*node);
                if (const Node same = found(*node); same != Node::None)
                    part.link = same;
                else
                    part.link = UnlistedId{mapped(id.ns), m_source.space.identifierText(id)};
            } else if (auto* ns = std::get_if<Namespace>(&part.link)) {
                *ns = homed(*ns);
            }
            if (part.xmlNamespace == oldSchema && !seesHome)
                part.xmlNamespace = xmlSchemaUri(m_transaction.model(), m_ownNamespace);
        });
        return value;
    }

    void fill(Node node)
    {
        const AddressSpace& source = m_source.space;
        NodeData data = m_space[m_made.at(node)];
        const bool isRenamed = m_space.text(data.browseName.text) != source.nameOf(node);
        for (const AttributeInfo& info : allAttributes()) {
            if (info.attribute == Attribute::BrowseName || !info.appliesTo(data.nodeClass) ||
                info.attribute == Attribute::ParentNodeId || (isRenamed && info.attribute == Attribute::SymbolicName))
                continue;
            AttributeValue value = source.attribute(node, info.attribute);
            forEachLink(value, Overloaded{[&](Node& each) {
                                              each = info.attribute == Attribute::MethodDeclarationId ? found(each)
                                                                                                      : needed(each);
                                          },
                                          [](Namespace&) {}});
            if (auto* definition = std::get_if<OptionalDefinition>(&value); definition && *definition)
                (*definition)->name = {m_ownNamespace, data.browseName.text};
            data.set(info.attribute, std::move(value), m_transaction.strings());
        }
        if (isRenamed)
            data.displayName = data.browseName.text;
        data.statesAccessRestrictions = source[node].statesAccessRestrictions;
        data.carriedExtensions = m_transaction.strings().intern(extensionsOf(m_source, source[node]));
        m_transaction.update(m_made.at(node), std::move(data));
    }

    void copyValue(Node node)
    {
        const NodeData& data = m_source.space[node];
        if (data.valueOffset == 0)
            return;
        const Model& model = m_transaction.model();
        OptionalXmlValue value = readValue(m_source.space, m_source.file(), data, [&](const XmlValue& read) {
            return Codec::rolesByDataType(model, remapped(read));
        });
        if (!value)
            return;
        value = remapped(std::move(*value));
        forEachPart(*value, [this](XmlValue& part) {
            if (part.name == "Identifier" && part.xmlNamespace.empty())
                part.text = mappedRemoteId(part.text);
        });
        m_transaction.setValue(m_made.at(node), std::move(value));
    }

    /// One to a Method that the copy only shares is written on the copy, whatever the file's habit.
    void addCopiedReference(const Reference& reference)
    {
        m_transaction.addReference(reference);
        if (m_space.classOf(reference.target) == NodeClass::Method && !m_space[reference.target].source.isEmpty())
            m_transaction.restate(reference, {.onSource = true});
    }

    void addReferencesOf(Node node, bool isTop, Node parent)
    {
        const AddressSpace& source = m_source.space;
        const Node made = m_made.at(node);
        for (const Reference& reference : source.referencesOf(node, Direction::Forward)) {
            const Node target = referenceGroupOf(reference.type) == ReferenceGroup::Classification
                                    ? needed(reference.target)
                                    : found(reference.target);
            if (reference.type == ua::HasSubtype && !m_made.contains(reference.target))
                continue;
            if (target != Node::None)
                addCopiedReference({made, needed(reference.type), target});
            else
                m_transaction.addNotice(tr("The copy of %1 lacks its reference to %2, which this model cannot see.")
                                            .arg(nodeName(source, node),
                                                 m_copied[u"typeNames"][source.portableId(reference.target)].toString(
                                                     source.portableId(reference.target))));
        }
        if (isTop && isType(source.classOf(node))) {
            m_transaction.addReference({needed(source.supertype(node)), ua::HasSubtype, made});
        } else if (isTop) {
            linkTop(node, parent);
        }
    }

    /// The last reference from outside is the owner's. The owner's others come from the new parent too, and an event
    /// source keeps its notifiers.
    void linkTop(Node node, Node parent)
    {
        const Node made = m_made.at(node);
        std::vector<Reference> links;
        for (const Reference& reference : m_source.space.incoming(node))
            if (!m_made.contains(reference.source))
                links.push_back(reference);
        const Node earlier = links.empty() ? Node::None : found(links.back().type);
        const Reference ownerLink{parent, fittingReferenceType(m_space, parent, made, earlier), made};
        m_transaction.addReference(ownerLink);
        updateEventNotifiers(m_transaction, ownerLink);
        for (std::size_t place = 0; place + 1 < links.size(); ++place) {
            const bool isFromOwner = links[place].source == links.back().source;
            const Node original = found(links[place].source);
            const Reference link{isFromOwner ? parent : original, found(links[place].type), made};
            const bool fitsHere =
                isFromOwner
                    ? original == parent || (m_space.isOwn(parent) && !hasValue(m_space.classOf(parent)))
                    : original != Node::None && enclosingType(m_space, original) == enclosingType(m_space, parent);
            if (fitsHere && link.type != Node::None) {
                m_transaction.addReference(link);
                updateEventNotifiers(m_transaction, link);
            }
        }
    }

    // A name stays in its namespace only if a type that was not copied declares it there.
    void adoptNames(const Nodes& nodes)
    {
        for (const Node node : nodes) {
            const Node made = m_made.at(node);
            if (!isType(m_space.classOf(made)))
                fixParent(made);
            const QualifiedName name = m_space[made].browseName;
            if (name.ns != m_home || m_home == m_ownNamespace ||
                (name.ns == Namespace::Core && !isType(m_space.classOf(made))))
                continue;
            const Nodes declarations = Inheritance(m_space).declarationsOf(made);
            if (declarations.empty() || std::ranges::all_of(declarations, [this](Node each) {
                    return m_space.isOwn(each) && m_space[each].source.isEmpty();
                }))
                m_transaction.set(made, Attribute::BrowseName, QualifiedName{m_ownNamespace, name.text});
        }
    }

    void fixParent(Node made)
    {
        if (m_space[made].parent == Node::None)
            m_transaction.set(made, Attribute::ParentNodeId, ownerOf(m_space, made));
        if (m_space.get<Node>(made, Attribute::MethodDeclarationId) != Node::None)
            m_transaction.set(made, Attribute::MethodDeclarationId,
                              methodDeclaration(m_space, ownerOf(m_space, made), m_space[made].browseName));
    }

    Transaction& m_transaction;
    const AddressSpace& m_space;
    const QJsonObject& m_copied;
    Namespace m_ownNamespace;
    Model m_source;
    QString m_homeUri; ///< Of the copied nodes.
    Namespace m_home;
    std::unordered_map<Node, Node> m_made;
};

} // namespace

Node pasteNodes(Transaction& transaction, const QJsonObject& copied, Node parent)
{
    return Paster(transaction, copied).paste(parent);
}

} // namespace uasmith
