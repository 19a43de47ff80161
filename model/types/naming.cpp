#include "model/types/naming.h"

#include "model/types/hierarchy.h"

#include <QRegularExpression>
#include <QSet>

namespace uasmith {
namespace {

bool matches(const Model& model, Node node, const QString& written)
{
    const std::string_view name = model.space.nameOf(node);
    if (!model.space.exists(node) || name.empty())
        return false;
    const QUtf8StringView view(name.data(), static_cast<qsizetype>(name.size()));
    if (QAnyStringView::equal(view, written))
        return true;
    if (!written.contains(u':') || !written.endsWith(toQt(name)))
        return false;
    const auto [ns, text] = splitQualifiedName(model, written);
    return ns == model.space[node].browseName.ns && QAnyStringView::equal(view, text);
}

/// Those that may match a step of a path: children of `parent`, or with None the nodes that a path can start at.
Nodes candidatesFor(const Model& model, Node parent, const QString& written)
{
    const AddressSpace& space = model.space;
    Nodes candidates;
    QStringList texts{written};
    if (written.contains(u':'))
        texts.append(splitQualifiedName(model, written).second);
    for (const QString& text : texts)
        if (const std::optional<Symbol> symbol = space.strings().find(text.toStdString()))
            std::ranges::copy(parent == Node::None ? space.typesNamed(*symbol) : childrenNamed(space, parent, *symbol),
                              std::back_inserter(candidates));
    if (parent == Node::None)
        candidates.insert(candidates.end(), {ua::RootFolder, ua::ObjectsFolder, ua::TypesFolder, ua::ViewsFolder});
    return candidates;
}

/// A name may itself hold slashes, so each way to split the path is tried.
void collectMatches(const Model& model, Node parent, const QString& path, Nodes& found)
{
    for (qsizetype end = path.indexOf(u'/');; end = path.indexOf(u'/', end + 1)) {
        const QString name = end < 0 ? path : path.left(end);
        for (const Node node : candidatesFor(model, parent, name)) {
            if (!matches(model, node, name))
                continue;
            if (end < 0)
                appendOnce(found, node);
            else
                collectMatches(model, node, path.mid(end + 1), found);
        }
        if (end < 0)
            return;
    }
}

QString explainNoMatch(const Model& model, const QString& path)
{
    for (qsizetype end = path.lastIndexOf(u'/'); end > 0; end = path.lastIndexOf(u'/', end - 1)) {
        Nodes found;
        collectMatches(model, Node::None, path.left(end), found);
        if (!found.empty())
            return tr("%1 has no child \"%2\".").arg(path.left(end), path.mid(end + 1).section(u'/', 0, 0));
    }
    return tr("There is no node \"%1\". A path starts at Objects or at a type of this model or one that it requires.")
        .arg(path.section(u'/', 0, 0));
}

Node theOnly(const Model& model, const QString& path, NodeClass expected)
{
    const AddressSpace& space = model.space;
    Nodes found;
    collectMatches(model, Node::None, path, found);
    const auto isExpected = [&](Node node) { return space.classOf(node) == expected; };
    if (std::ranges::any_of(found, isExpected))
        std::erase_if(found, std::not_fn(isExpected));
    if (found.empty())
        throw Error(explainNoMatch(model, path));
    if (found.size() == 1)
        return found[0];
    QStringList candidates;
    for (const Node node : found)
        candidates.append(u"%1:%2 (%3)"_s.arg(namespaceLabel(space, space[node].browseName.ns), nodeName(space, node),
                                              space.portableId(node)));
    throw Error(tr("\"%1\" is ambiguous. It could be %2.").arg(path, candidates.join(tr(" or "))));
}

} // namespace

QString namespaceLabel(const AddressSpace& space, Namespace ns)
{
    return space.namespaces().label(ns);
}

QString labelledId(const AddressSpace& space, Node node)
{
    const NodeId id = space.id(node);
    const QString identifier = toQt(space.identifierText(id));
    return id.kind >= IdKind::Remote ? identifier : namespaceLabel(space, id.ns) + ": "_L1 + identifier;
}

QString qualifiedText(const AddressSpace& space, QualifiedName name)
{
    const QString label = namespaceLabel(space, name.ns);
    return (label.contains(u':') ? QString() : label + u':') + toQt(space.text(name.text));
}

QString numberedName(const QString& name, int step)
{
    static const QRegularExpression parts(u"^(.*?)(\\d{0,9})((?:Data)?Type|>)?$"_s,
                                          QRegularExpression::DotMatchesEverythingOption);
    const QRegularExpressionMatch match = parts.match(name);
    const QString digits = match.captured(2);
    return match.captured(1) +
           QString::number((digits.isEmpty() ? 1 : digits.toInt()) + step).rightJustified(digits.size(), u'0') +
           match.captured(3);
}

QString freeFieldName(const std::vector<DataTypeField>& fields, const QString& name)
{
    QString free = name;
    for (int step = 1; std::ranges::find(fields, free, &DataTypeField::name) != fields.end(); ++step)
        free = numberedName(name, step);
    return free;
}

QString freeName(const AddressSpace& space, Node parent, const QString& name)
{
    const auto isTaken = [&](const QString& candidate) {
        const std::optional<Symbol> text = space.strings().find(candidate.toStdString());
        if (!text)
            return false;
        if (parent != Node::None)
            return !childrenNamed(space, parent, *text).empty();
        return std::ranges::any_of(space.typesNamed(*text), [&space](Node type) { return space.isOwn(type); });
    };
    QString free = name;
    for (int step = 1; isTaken(free); ++step)
        free = numberedName(name, step);
    return free;
}

QString nodeName(const AddressSpace& space, Node node)
{
    return space.nameOf(node).empty() ? labelledId(space, node) : toQt(space.nameOf(node));
}

QString nodePath(const AddressSpace& space, Node node)
{
    constexpr std::size_t longest = 40;
    QStringList names{nodeName(space, node)};
    for (Nodes seen{node}; !isType(space.classOf(node)) && seen.size() < longest; seen.push_back(node)) {
        node = ownerOf(space, node);
        if (node == Node::None || node == ua::ObjectsFolder || node == ua::RootFolder || contains(seen, node))
            break;
        names.prepend(nodeName(space, node));
    }
    return names.join(u'/');
}

QString kindName(const AddressSpace& space, Node node)
{
    if (!space.exists(node))
        return tr("node that is not loaded");
    return isProperty(space, node) ? u"Property"_s : toQt(className(space.classOf(node)));
}

QString withArticle(const QString& noun)
{
    return (u"AEIOaeio"_s.contains(noun.left(1)) ? tr("an %1") : tr("a %1")).arg(noun);
}

QString rankName(std::int32_t valueRank)
{
    switch (valueRank) {
    case rank::scalarOrArray:
        return tr("Scalar or one dimension");
    case rank::any:
        return tr("Any");
    case rank::scalar:
        return tr("Scalar");
    case rank::oneOrMore:
        return tr("One or more dimensions");
    case 1:
        return tr("One dimension");
    default:
        return valueRank > 1 ? tr("%1 dimensions").arg(valueRank) : QString::number(valueRank);
    }
}

QString rankSuffix(std::int32_t valueRank)
{
    if (valueRank >= rank::scalar && valueRank != rank::oneOrMore)
        return u"[]"_s.repeated(std::clamp(valueRank, 0, 8));
    return valueRank == rank::any ? u"{Any}"_s : valueRank == rank::oneOrMore ? u"{Arrays}"_s : u"{Scalar or []}"_s;
}

std::pair<std::optional<Namespace>, QString> splitQualifiedName(const Model& model, const QString& text)
{
    const qsizetype colon = text.indexOf(u':');
    if (colon <= 0)
        return {std::nullopt, text};
    const QString qualifier = text.left(colon);
    if (const auto index = parseNumber<std::uint16_t>(qualifier.toStdString());
        index && *index < model.header.namespaces.size())
        return {model.header.namespaces[*index], text.mid(colon + 1)};
    for (std::size_t ns = 0; ns < model.space.namespaceCount(); ++ns)
        if (namespaceLabel(model.space, Namespace(ns)) == qualifier)
            return {Namespace(ns), text.mid(colon + 1)};
    return {std::nullopt, text};
}

Node findNode(const Model& model, const QString& text, NodeClass expected)
{
    const AddressSpace& space = model.space;
    const auto parsed = parseIdText(text.toStdString());
    if (!parsed)
        return theOnly(model, text, expected);
    const std::vector<Namespace>& table = model.header.namespaces;
    std::optional<Namespace> ns = parsed->index < table.size() ? std::optional(table[parsed->index]) : std::nullopt;
    if (parsed->uri)
        ns = space.findNamespace(*parsed->uri);
    const auto id = ns ? space.findId(*ns, parsed->identifier) : std::nullopt;
    const Node node = id ? space.find(*id) : Node::None;
    if (!space.exists(node) && text.trimmed() != text) // A string id may end in a space, but mostly that is a slip.
        return findNode(model, text.trimmed(), expected);
    if (!space.exists(node) && (node == Node::None || space.referencesOf(node).empty()))
        throw Error(tr("There is no node %1.").arg(text));
    return node;
}

} // namespace uasmith
