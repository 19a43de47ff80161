#include "model/formats/servers/id_symbols.h"

#include "model/base/number_map.h"
#include "model/query/node_order.h"
#include "model/types/conventions.h"
#include "model/types/hierarchy.h"
#include "model/types/layout.h"
#include "model/types/naming.h"
#include <set>

namespace uasmith {
namespace {

std::string inCapitals(std::string text)
{
    for (char& c : text)
        c = c >= 'a' && c <= 'z' ? char(c - 'a' + 'A') : c;
    return text;
}

/// Then symbolicName() would leave it as it is.
bool isIdentifier(std::string_view name)
{
    const auto isLetter = [](char c) { return lowerAscii(c) >= 'a' && lowerAscii(c) <= 'z'; };
    const auto mayFollow = [&](char c) { return isLetter(c) || (c >= '0' && c <= '9') || c == '_'; };
    return !name.empty() && isLetter(name.front()) && std::ranges::all_of(name, mayFollow);
}

std::string asIdentifier(std::string name)
{
    return isIdentifier(name) ? std::move(name) : symbolicName(toQt(name)).toStdString();
}

std::string ownSymbol(const AddressSpace& space, Node node)
{
    if (!space[node].otherAttributes && isIdentifier(space.nameOf(node)))
        return std::string(space.nameOf(node));
    const auto given = space.get<QString>(node, Attribute::SymbolicName);
    return symbolicName(given.isEmpty() ? toQt(space.nameOf(node)).remove(u' ') : given).toStdString();
}

/// The symbols that are given so far. Two must differ in more than letter case, since the header has them in capitals.
class SymbolTable {
public:
    SymbolTable(const AddressSpace& space, std::size_t expectedCount) : m_byNode(space.handleCount())
    {
        m_symbols.reserve(expectedCount);
    }

    /// Empty if the node has none. Valid until the next add().
    std::string_view of(Node node) const
    {
        const std::uint32_t number = m_byNode[std::size_t(node)];
        return number == 0 ? std::string_view() : m_symbols[number - 1].name;
    }

    void add(Node node, const std::string& wanted)
    {
        std::string name = wanted;
        std::optional<std::uint64_t> key = freeKeyFor(name);
        for (; !key; key = freeKeyFor(name))
            name = wanted + '_' + std::to_string(++m_lastSuffix[inCapitals(wanted)] + 1);
        m_symbols.push_back({node, std::move(name)});
        m_taken[*key] = m_byNode[std::size_t(node)] = std::uint32_t(m_symbols.size());
    }

    std::vector<IdSymbol> takeAll() { return std::move(m_symbols); }

private:
    /// Its hash, or the next number that no other name has. Nothing if the name is taken.
    std::optional<std::uint64_t> freeKeyFor(const std::string& name) const
    {
        const std::string capitals = inCapitals(name);
        std::uint64_t key = std::hash<std::string>()(capitals) / 2;
        for (const std::uint32_t* holder = m_taken.find(key); holder; holder = m_taken.find(++key))
            if (inCapitals(m_symbols[*holder - 1].name) == capitals)
                return std::nullopt;
        return key;
    }

    std::vector<IdSymbol> m_symbols;
    // These two hold positions in it, counting from 1.
    std::vector<std::uint32_t> m_byNode;
    NumberMap<std::uint32_t> m_taken;
    std::unordered_map<std::string, int> m_lastSuffix;
};

/// What the names of a node's ancestors put before its own.
std::string prefixOf(const AddressSpace& space, Node node, const SymbolTable& symbols)
{
    if (isType(space.classOf(node)))
        return {};
    for (const Node dataType : sourcesOf(space, node, ua::HasEncoding))
        return ownSymbol(space, dataType) + "_Encoding_";
    const Node owner = exportedParent(space, node);
    // What a folder only lists is no part of it.
    if (space.has({owner, ua::Organizes, node}) && enclosingType(space, node) == Node::None)
        return {};
    const std::string_view parent = symbols.of(owner);
    // Chains of thousands of nodes would otherwise need names of quadratic length.
    constexpr std::size_t longestPrefix = 1000;
    return parent.empty() ? ""
                          : std::string(parent.substr(parent.size() - std::min(parent.size(), longestPrefix))) + '_';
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

std::unordered_map<Node, std::string> schemaNames(const AddressSpace& space, const std::vector<IdSymbol>& symbols)
{
    Layouts layouts(space);
    std::unordered_map<Node, std::string> names;
    for (const auto& [node, symbol] : symbols) {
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

} // namespace

std::vector<IdSymbol> idSymbols(const Model& model, const Nodes& nodes)
{
    const AddressSpace& space = model.space;
    SymbolTable table(space, nodes.size());
    for (const Node node : nodes)
        if (space.id(node).ns == model.ownNamespace && space.id(node).kind < IdKind::Remote)
            table.add(node, asIdentifier(prefixOf(space, node, table) + ownSymbol(space, node)));
    std::vector<IdSymbol> symbols = table.takeAll();
    const auto isBefore = [&](Node left, Node right) { return isIdBefore(space, left, right); };
    std::ranges::stable_sort(symbols, isBefore, &IdSymbol::node);
    return symbols;
}

QByteArray idTable(const Model& model, const std::vector<IdSymbol>& symbols)
{
    const std::unordered_map<Node, std::string> fixed = schemaNames(model.space, symbols);
    std::set<std::string> reserved;
    for (const auto& [node, name] : fixed)
        reserved.insert(toQt(name).toUpper().toStdString());
    QByteArray table;
    std::string line;
    for (const auto& [node, symbol] : symbols) {
        const NodeId id = model.space.id(node);
        line = fixed.contains(node) ? fixed.at(node) : symbol;
        while (!fixed.contains(node) && !reserved.empty() && reserved.contains(inCapitals(line)))
            line += "_Node";
        line += ',';
        line += id.kind == IdKind::Numeric ? std::to_string(id.value)
                                           : csvCell(model.space.identifierText(id)).toStdString();
        line += ',';
        line += className(model.space.classOf(node));
        table.append(QByteArrayView(line)).append('\n');
    }
    return table;
}

QByteArray idHeader(const Model& model, const std::vector<IdSymbol>& symbols)
{
    const AddressSpace& space = model.space;
    const QByteArray prefix = symbolicName(uriLabel(toQt(space.uri(model.ownNamespace)))).toUpper().toLatin1();
    QByteArray header = "/* Made by UASmith. A constant is a numeric identifier, or the text of any other. */\n"
                        "#ifndef " +
                        prefix + "_NODEIDS_H\n#define " + prefix + "_NODEIDS_H\n\n#define " + prefix +
                        "_NAMESPACE_URI " + cLiteral(space.uri(model.ownNamespace)) + "\n\n";
    const std::string lead = "#define " + prefix.toStdString() + "_ID_";
    std::string line;
    for (const auto& [node, name] : symbols) {
        const NodeId id = space.id(node);
        line = lead;
        line += inCapitals(name);
        line += ' ';
        line += id.kind == IdKind::Numeric ? std::to_string(id.value) + 'u'
                                           : cLiteral(space.identifierText(id).substr(2)).toStdString();
        header.append(QByteArrayView(line)).append('\n');
    }
    return header.append("\n#endif\n");
}

} // namespace uasmith
