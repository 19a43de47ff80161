#include "model/formats/servers/id_symbols.h"

#include "model/query/node_order.h"
#include "model/types/conventions.h"
#include "model/types/hierarchy.h"
#include "model/types/layout.h"
#include "model/types/naming.h"

#include <bit>
#include <set>

namespace uasmith {
namespace {

void makeCapitals(std::span<char> text)
{
    for (char& c : text)
        c = c >= 'a' && c <= 'z' ? char(c - 'a' + 'A') : c;
}

std::string inCapitals(std::string text)
{
    makeCapitals(text);
    return text;
}

/// Then symbolicName() would leave it as it is.
bool isIdentifier(std::string_view name)
{
    const auto isLetter = [](char c) { return lowerAscii(c) >= 'a' && lowerAscii(c) <= 'z'; };
    const auto mayFollow = [&](char c) { return isLetter(c) || (c >= '0' && c <= '9') || c == '_'; };
    return !name.empty() && isLetter(name.front()) && std::ranges::all_of(name, mayFollow);
}

std::string ownSymbol(const AddressSpace& space, Node node)
{
    if (!space[node].otherAttributes && isIdentifier(space.nameOf(node)))
        return std::string(space.nameOf(node));
    const auto given = space.get<QString>(node, Attribute::SymbolicName);
    return symbolicName(given.isEmpty() ? toQt(space.nameOf(node)).remove(u' ') : given).toStdString();
}

/// What the names of a node's ancestors put before its own.
void appendPrefix(const AddressSpace& space, Node node, const IdSymbols& symbols, std::string& name)
{
    if (isType(space.classOf(node)))
        return;
    for (const Node dataType : sourcesOf(space, node, ua::HasEncoding)) {
        name += ownSymbol(space, dataType) + "_Encoding_";
        return;
    }
    const Node owner = exportedParent(space, node);
    // What a folder only lists is no part of it.
    if (space.references().countsOf(owner).organized > 0 && space.has({owner, ua::Organizes, node}) &&
        enclosingType(space, node) == Node::None)
        return;
    const std::string_view parent = symbols.of(owner);
    if (parent.empty())
        return;
    // Chains of thousands of nodes would otherwise need names of quadratic length.
    constexpr std::size_t longestPrefix = 1000;
    name += parent.substr(parent.size() - std::min(parent.size(), longestPrefix));
    name += '_';
}

/// Octal escapes keep quotes, line breaks, trigraphs and anything beyond ASCII from meaning something to a compiler.
QByteArray cLiteral(std::string_view text)
{
    QByteArray literal = "\"";
    for (const char c : text) {
        const auto code = static_cast<unsigned char>(c);
        if (code < ' ' || code > '~' || c == '"' || c == '\\' || c == '?')
            literal += '\\' + QByteArray::number(code, 8).rightJustified(3, '0');
        else
            literal += c;
    }
    return literal + '"';
}

QByteArray csvCell(const std::string& text)
{
    QByteArray cell = QByteArray::fromStdString(text);
    return text.find_first_of(",\"\r\n") == std::string::npos ? cell : '"' + cell.replace('"', "\"\"") + '"';
}

std::unordered_map<Node, std::string> schemaNames(const AddressSpace& space, const IdSymbols& symbols)
{
    Layouts layouts(space);
    std::unordered_map<Node, std::string> names;
    for (const Node node : symbols.nodes()) {
        if (space.classOf(node) != NodeClass::DataType)
            continue;
        const std::string name = names[node] = layouts.typeName(node);
        for (const auto& [encoding, suffix] :
             {std::pair{"Default Binary", "Binary"}, {"Default XML", "Xml"}, {"Default JSON", "Json"}})
            if (const Node found = encodingOf(space, node, encoding); found != Node::None)
                names[found] = name + "_Encoding_Default" + suffix;
    }
    return names;
}

/// Appending to a QByteArray in many small steps is slow.
class Lines {
public:
    explicit Lines(std::size_t expectedSize) { m_bytes.reserve(qsizetype(expectedSize)); }

    /// The next line goes at its end.
    std::string& text()
    {
        constexpr std::size_t worthAStep = std::size_t(16) << 10;
        if (m_recent.size() >= worthAStep)
            flush();
        return m_recent;
    }

    QByteArray take()
    {
        flush();
        return std::move(m_bytes);
    }

private:
    void flush()
    {
        m_bytes.append(QByteArrayView(m_recent));
        m_recent.clear();
    }

    QByteArray m_bytes;
    std::string m_recent;
};

} // namespace

IdSymbols::IdSymbols(const Model& model, const Nodes& nodes)
    : m_spans(model.space.handleCount()), m_holders(std::bit_ceil(2 * nodes.size() + 1), Node::None)
{
    const AddressSpace& space = model.space;
    m_nodes.reserve(nodes.size());
    std::string name;
    for (const Node node : nodes) {
        if (space.id(node).ns != model.ownNamespace || space.id(node).kind >= IdKind::Remote)
            continue;
        name.clear();
        appendPrefix(space, node, *this, name);
        name += ownSymbol(space, node);
        if (!isIdentifier(name))
            name = symbolicName(toQt(name)).toStdString();
        add(node, name);
    }
    const auto isBefore = [&](Node left, Node right) { return isIdBefore(space, left, right); };
    const auto isAfter = [&](Node left, Node right) { return isIdBefore(space, right, left); };
    // The types come first, and the many instances after them are mostly in order.
    const auto unsorted = std::is_sorted_until(m_nodes.rbegin(), m_nodes.rend(), isAfter).base();
    std::stable_sort(m_nodes.begin(), unsorted, isBefore);
    std::inplace_merge(m_nodes.begin(), unsorted, m_nodes.end(), isBefore);
}

std::string_view IdSymbols::of(Node node) const
{
    const Span span = m_spans[std::size_t(node)];
    return std::string_view(m_text).substr(span.begin, span.size());
}

std::size_t IdSymbols::placeOf(std::string_view name) const
{
    constexpr std::uint64_t prime = 1'099'511'628'211;
    constexpr std::uint8_t withoutCase = 0xDF;
    std::uint64_t hash = 0;
    for (const char c : name)
        hash = (hash ^ (std::uint8_t(c) & withoutCase)) * prime;
    for (auto place = std::size_t(hash ^ hash >> 32U);; ++place) {
        place &= m_holders.size() - 1;
        if (m_holders[place] == Node::None ||
            std::ranges::equal(of(m_holders[place]), name, {}, lowerAscii, lowerAscii))
            return place;
    }
}

void IdSymbols::add(Node node, std::string& name)
{
    std::size_t place = placeOf(name);
    if (m_holders[place] != Node::None) {
        const std::string wanted = name;
        int& lastSuffix = m_lastSuffixes[inCapitals(wanted)];
        for (; m_holders[place] != Node::None; place = placeOf(name))
            name = wanted + '_' + std::to_string(++lastSuffix + 1);
    }
    if (m_text.size() + name.size() > UINT32_MAX)
        throw std::bad_alloc();
    m_holders[place] = node;
    m_spans[std::size_t(node)] = {std::uint32_t(m_text.size()), std::uint32_t(m_text.size() + name.size())};
    m_text += name;
    m_nodes.push_back(node);
}

QByteArray idTable(const Model& model, const IdSymbols& symbols)
{
    const std::unordered_map<Node, std::string> fixed = schemaNames(model.space, symbols);
    std::set<std::string> reserved;
    for (const auto& [node, name] : fixed)
        reserved.insert(toQt(name).toUpper().toStdString());
    constexpr std::size_t usualRestOfLine = 20;
    Lines table(symbols.totalLength() + usualRestOfLine * symbols.nodes().size());
    for (const Node node : symbols.nodes()) {
        const NodeId id = model.space.id(node);
        std::string& text = table.text();
        const std::size_t begin = text.size();
        const auto given = fixed.find(node);
        text += given == fixed.end() ? symbols.of(node) : given->second;
        while (given == fixed.end() && !reserved.empty() && reserved.contains(inCapitals(text.substr(begin))))
            text += "_Node";
        text += ',';
        text += id.kind == IdKind::Numeric ? std::to_string(id.value)
                                           : csvCell(model.space.identifierText(id)).toStdString();
        text += ',';
        text += className(model.space.classOf(node));
        text += '\n';
    }
    return table.take();
}

QByteArray idHeader(const Model& model, const IdSymbols& symbols)
{
    const AddressSpace& space = model.space;
    const std::string prefix = symbolicName(uriLabel(toQt(space.uri(model.ownNamespace)))).toUpper().toStdString();
    const std::string lead = "#define " + prefix + "_ID_";
    constexpr std::size_t usualRestOfLine = 12;
    Lines header(symbols.totalLength() + (lead.size() + usualRestOfLine) * symbols.nodes().size());
    header.text() += "/* Made by UASmith. A constant is a numeric identifier, or the text of any other. */\n#ifndef " +
                     prefix + "_NODEIDS_H\n#define " + prefix + "_NODEIDS_H\n\n#define " + prefix + "_NAMESPACE_URI " +
                     cLiteral(space.uri(model.ownNamespace)).toStdString() + "\n\n";
    for (const Node node : symbols.nodes()) {
        const NodeId id = space.id(node);
        std::string& text = header.text();
        text += lead;
        text += symbols.of(node);
        makeCapitals(std::span(text).last(symbols.of(node).size()));
        text += ' ';
        text += id.kind == IdKind::Numeric ? std::to_string(id.value) + 'u'
                                           : cLiteral(space.identifierText(id).substr(2)).toStdString();
        text += '\n';
    }
    header.text() += "\n#endif\n";
    return header.take();
}

} // namespace uasmith
