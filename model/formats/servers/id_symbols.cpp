#include "model/formats/servers/id_symbols.h"

#include "model/query/node_order.h"
#include "model/types/conventions.h"
#include "model/types/hierarchy.h"
#include "model/types/layout.h"
#include "model/types/naming.h"

#include <QSet>

namespace uasmith {
namespace {

QString ownSymbol(const AddressSpace& space, Node node)
{
    const auto given = space.get<QString>(node, Attribute::SymbolicName);
    return symbolicName(given.isEmpty() ? toQt(space.nameOf(node)).remove(u' ') : given);
}

/// What the names of a node's ancestors put before its own.
QString prefixOf(const AddressSpace& space, Node node, const std::unordered_map<Node, QString>& names)
{
    if (isType(space.classOf(node)))
        return {};
    for (const Node dataType : sourcesOf(space, node, ua::HasEncoding))
        return ownSymbol(space, dataType) + "_Encoding_"_L1;
    const Node owner = exportedParent(space, node);
    // What a folder only lists is no part of it.
    if (space.has({owner, ua::Organizes, node}) && enclosingType(space, node) == Node::None)
        return {};
    const auto parent = names.find(owner);
    // Chains of thousands of nodes would otherwise need names of quadratic length.
    constexpr qsizetype longestPrefix = 1000;
    return parent == names.end() ? QString() : parent->second.right(longestPrefix) + u'_';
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

std::unordered_map<Node, QString> schemaNames(const AddressSpace& space, const std::vector<IdSymbol>& symbols)
{
    Layouts layouts(space);
    std::unordered_map<Node, QString> names;
    for (const auto& [node, symbol] : symbols) {
        if (space.classOf(node) != NodeClass::DataType)
            continue;
        const QString name = names[node] = toQt(layouts.typeName(node));
        for (const auto& [encoding, suffix] :
             {std::pair{"Default Binary", "Binary"_L1}, {"Default XML", "Xml"_L1}, {"Default JSON", "Json"_L1}})
            if (const Node found = encodingOf(space, node, encoding); found != Node::None)
                names[found] = name + "_Encoding_Default"_L1 + suffix;
    }
    return names;
}

} // namespace

std::vector<IdSymbol> idSymbols(const Model& model, const Nodes& nodes)
{
    const AddressSpace& space = model.space;
    std::unordered_map<Node, QString> names;
    std::vector<IdSymbol> symbols;
    QSet<QString> taken;
    names.reserve(nodes.size());
    symbols.reserve(nodes.size());
    taken.reserve(std::ssize(nodes));
    QHash<QString, int> lastSuffix;
    for (const Node node : nodes) {
        if (space.id(node).ns != model.ownNamespace || space.id(node).kind >= IdKind::Remote)
            continue;
        const QString wanted = symbolicName(prefixOf(space, node, names) + ownSymbol(space, node));
        QString name = wanted;
        QString upper = name.toUpper();
        while (taken.contains(upper)) {
            name = wanted + u'_' + QString::number(++lastSuffix[wanted.toUpper()] + 1);
            upper = name.toUpper();
        }
        taken.insert(upper);
        names.emplace(node, name);
        symbols.push_back({node, name});
    }
    std::ranges::stable_sort(
        symbols, [&](Node left, Node right) { return isIdBefore(space, left, right); }, &IdSymbol::node);
    return symbols;
}

QByteArray idTable(const Model& model, const std::vector<IdSymbol>& symbols)
{
    const std::unordered_map<Node, QString> fixed = schemaNames(model.space, symbols);
    QSet<QString> reserved;
    for (const auto& [node, name] : fixed)
        reserved.insert(name.toUpper());
    QByteArray table;
    for (const auto& [node, symbol] : symbols) {
        const NodeId id = model.space.id(node);
        QString name = fixed.contains(node) ? fixed.at(node) : symbol;
        while (!fixed.contains(node) && !reserved.isEmpty() && reserved.contains(name.toUpper()))
            name += "_Node"_L1;
        table += name.toUtf8() + ',' +
                 (id.kind == IdKind::Numeric ? QByteArray::number(id.value) : csvCell(model.space.identifierText(id))) +
                 ',';
        table.append(QByteArrayView(className(model.space.classOf(node)))).append('\n');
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
    for (const auto& [node, name] : symbols) {
        const NodeId id = space.id(node);
        header.append("#define ").append(prefix).append("_ID_").append(name.toLatin1().toUpper()).append(' ');
        header.append(id.kind == IdKind::Numeric ? QByteArray::number(id.value) + 'u'
                                                 : cLiteral(space.identifierText(id).substr(2)));
        header.append('\n');
    }
    return header.append("\n#endif\n");
}

} // namespace uasmith
