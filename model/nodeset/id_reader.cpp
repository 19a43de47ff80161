#include "model/nodeset/id_reader.h"

namespace uasmith {
namespace {

// `svr=0;` names the server itself.
std::string_view withoutLocalServer(std::string_view text)
{
    text = unpaddedId(text);
    return text.starts_with("svr=0;") ? text.substr(6) : text;
}

Identifier unparsed(std::string_view text)
{
    const bool isRemote = text.starts_with("svr=") || text.starts_with("svu=");
    return {isRemote ? IdKind::Remote : IdKind::Malformed, 0, std::string(text)};
}

} // namespace

IdReader::IdReader(AddressSpace& space, NodeSetFile& file, StandardNames standardNames)
    : m_space(space), m_file(file), m_standardNames(std::move(standardNames))
{
    for (const auto& [alias, target] : file.headerText.aliases)
        file.aliases.try_emplace(alias, space.intern(id(target)));
    for (const auto& [alias, target] : file.aliases)
        m_aliases.insert(QByteArrayView(alias), target);
}

Node IdReader::node(std::string_view text)
{
    text = unpaddedId(text);
    const bool looksLikeId = text.starts_with("ns=") || text.starts_with("i=");
    if (!looksLikeId) {
        if (text.empty())
            return Node::None;
        if (const auto alias = m_aliases.constFind(QByteArrayView(text)); alias != m_aliases.cend())
            return *alias;
        if (const auto standard = text.find('=') == std::string_view::npos ? m_standardNames(text) : std::nullopt) {
            note(ReadNote::Kind::UndeclaredAlias,
                 tr("The alias %1 is not declared. It is read as the core's node of that name.").arg(toQt(text)));
            const auto& [alias, target] = *m_file.aliases.emplace(text, m_space.intern(*standard)).first;
            m_aliases.insert(QByteArrayView(alias), target);
            return target;
        }
    }
    return m_space.intern(id(text));
}

NodeId IdReader::id(std::string_view text)
{
    text = withoutLocalServer(text);
    if (const auto parsed = parseIdText(text)) {
        m_file.usesNamespaceUris |= parsed->uri.has_value();
        const Namespace ns = parsed->uri ? m_space.internNamespace(*parsed->uri) : namespaceAt(parsed->index);
        return m_space.makeId(ns, parsed->identifier);
    }
    return m_space.makeId(Namespace::Core, unparsed(text));
}

QualifiedName IdReader::name(std::string_view text)
{
    const NameText parsed = parseNameText(text);
    return {namespaceAt(parsed.index.value_or(0)), m_space.strings().intern(parsed.name)};
}

void IdReader::makeUpNamespace(std::uint16_t index)
{
    Header& header = m_file.header;
    note(ReadNote::Kind::UnknownNamespaceIndex,
         tr("The namespace index %1 is used, but NamespaceUris has no entry for it.").arg(index));
    while (header.namespaces.size() <= index)
        header.namespaces.push_back(
            m_space.internNamespace(std::string(undeclaredUriPrefix) + std::to_string(header.namespaces.size())));
}

void IdReader::note(ReadNote::Kind kind, const QString& message)
{
    if (!m_noted.contains(message)) {
        m_noted.insert(message, m_file.notes.size());
        m_file.notes.push_back({kind, m_offset, message});
    }
    Nodes& nodes = m_file.notes[m_noted.value(message)].nodes;
    const bool isCuredByRewriting =
        kind != ReadNote::Kind::UndeclaredAlias && kind != ReadNote::Kind::UnknownNamespaceIndex;
    if (isCuredByRewriting && m_node != Node::None && (nodes.empty() || nodes.back() != m_node))
        nodes.push_back(m_node);
}

std::optional<Namespace> namespaceAsWritten(const AddressSpace& space, const NodeSetFile& file, const IdText& id)
{
    const std::vector<Namespace>& table = file.header.namespaces;
    if (!id.uri)
        return id.index < table.size() ? std::optional(table[id.index]) : std::nullopt;
    // The file's table first: an edit may have given the namespace another URI since.
    const std::vector<std::string>& uris = file.headerText.namespaceUris;
    if (const auto listed = std::ranges::find(uris, *id.uri); listed != uris.end())
        return table[static_cast<std::size_t>(listed - uris.begin()) + (file.countsFromZero ? 0 : 1)];
    return space.findNamespace(*id.uri);
}

Node findAsWritten(const AddressSpace& space, const NodeSetFile& file, std::string_view text)
{
    text = withoutLocalServer(text);
    if (const auto alias = file.aliases.find(text); alias != file.aliases.end())
        return alias->second;
    const auto parsed = parseIdText(text);
    const auto ns = parsed ? namespaceAsWritten(space, file, *parsed) : Namespace::Core;
    const auto id = ns ? space.findId(*ns, parsed ? parsed->identifier : unparsed(text)) : std::nullopt;
    return id ? space.findAsRead(*id) : Node::None;
}

} // namespace uasmith
