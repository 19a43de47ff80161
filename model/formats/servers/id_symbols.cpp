#include "model/formats/servers/id_symbols.h"

#include "model/query/node_order.h"
#include "model/types/conventions.h"
#include "model/types/hierarchy.h"
#include "model/types/layout.h"
#include "model/types/naming.h"

#include <QSet>

#include <unordered_set>

namespace uasmith {
namespace {

QString ownSymbol(const AddressSpace& space, Node node)
{
    const auto given = space.get<QString>(node, Attribute::SymbolicName);
    return symbolicName(given.isEmpty() ? toQt(space.nameOf(node)).remove(u' ') : given);
}

/// The symbols that are given so far. Two must differ in more than letter case, since the header has them in capitals.
class SymbolTable {
public:
    SymbolTable(const AddressSpace& space, std::size_t expectedCount) : m_byNode(space.handleCount())
    {
        m_taken.reserve(expectedCount);
    }

    /// Empty if the node has none.
    QStringView of(Node node) const { return m_byNode[std::size_t(node)]; }

    void add(Node node, const QString& wanted)
    {
        QString name = wanted;
        while (m_taken.contains(name))
            name = wanted + u'_' + QString::number(++m_lastSuffix[wanted.toUpper()] + 1);
        const QStringView kept = m_symbols.emplace_back(IdSymbol{node, QString(name.constData(), name.size())}).name;
        m_taken.insert(kept);
        m_byNode[std::size_t(node)] = kept;
    }

    std::vector<IdSymbol> takeAll() { return std::move(m_symbols); }

private:
    struct WithoutCase {
        std::size_t operator()(QStringView name) const { return qHash(name.toLatin1().toUpper(), 1); }
        bool operator()(QStringView left, QStringView right) const
        {
            return left.compare(right, Qt::CaseInsensitive) == 0;
        }
    };

    std::vector<IdSymbol> m_symbols; ///< The views below point into its names.
    std::vector<QStringView> m_byNode;
    std::unordered_set<QStringView, WithoutCase, WithoutCase> m_taken;
    QHash<QString, int> m_lastSuffix;
};

/// What the names of a node's ancestors put before its own.
QString prefixOf(const AddressSpace& space, Node node, const SymbolTable& symbols)
{
    if (isType(space.classOf(node)))
        return {};
    for (const Node dataType : sourcesOf(space, node, ua::HasEncoding))
        return ownSymbol(space, dataType) + "_Encoding_"_L1;
    const Node owner = exportedParent(space, node);
    // What a folder only lists is no part of it.
    if (space.has({owner, ua::Organizes, node}) && enclosingType(space, node) == Node::None)
        return {};
    const QStringView parent = symbols.of(owner);
    // Chains of thousands of nodes would otherwise need names of quadratic length.
    constexpr qsizetype longestPrefix = 1000;
    return parent.isEmpty() ? QString() : parent.right(longestPrefix).toString() + u'_';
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
    SymbolTable table(space, nodes.size());
    for (const Node node : nodes)
        if (space.id(node).ns == model.ownNamespace && space.id(node).kind < IdKind::Remote)
            table.add(node, symbolicName(prefixOf(space, node, table) + ownSymbol(space, node)));
    std::vector<IdSymbol> symbols = table.takeAll();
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
