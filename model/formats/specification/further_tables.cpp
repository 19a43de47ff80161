// The part of TableMaker that makes the three tables about a type's members.
#include "model/formats/specification/specification_tables.h"
#include "model/query/derivation.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "model/values/arguments.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>

namespace uasmith {
namespace {

/// Without the wrappers that only XML needs.
const XmlValue& contentOf(const XmlValue& value)
{
    const XmlValue* body = value.child("TypeId") ? value.child("Body") : nullptr;
    if (body && body->children.size() == 1)
        return body->children.front();
    if (const XmlValue* text = value.child("Text"); text && value.children.size() == (value.child("Locale") ? 2U : 1U))
        return *text;
    const bool isId = value.children.size() == 1 && value.child("Identifier");
    const bool isName = value.children.size() == 2 && value.child("NamespaceIndex") && value.child("Name");
    return isId ? value.children.front() : isName ? *value.child("Name") : value;
}

bool isListOfItems(const XmlValue& value)
{
    return value.name.starts_with("ListOf") ||
           (value.children.size() > 1 && value.children[0].name == value.children[1].name);
}

QString leafText(const AddressSpace& space, const XmlValue& leaf)
{
    if (const Node* node = std::get_if<Node>(&leaf.link))
        return nodeName(space, *node);
    const auto* unlisted = std::get_if<UnlistedId>(&leaf.link);
    return toQt(unlisted ? unlisted->identifier : leaf.text).simplified();
}

QJsonValue nestedJson(const AddressSpace& space, const XmlValue& wrapped)
{
    const XmlValue& value = contentOf(wrapped);
    if (value.children.empty())
        return leafText(space, value);
    QJsonArray items;
    QJsonObject fields;
    for (const XmlValue& child : value.children) {
        if (isListOfItems(value))
            items.append(nestedJson(space, child));
        else
            fields.insert(toQt(child.name), nestedJson(space, child));
    }
    return isListOfItems(value) ? QJsonValue(items) : fields;
}

/// A text that could be taken for a number, or for a field with its value, is quoted.
QString lineOfValue(const AddressSpace& space, const XmlValue& wrapped)
{
    const XmlValue& value = contentOf(wrapped);
    if (!value.children.empty())
        return QString::fromUtf8(QJsonDocument(QJsonArray{nestedJson(space, value)}).toJson(QJsonDocument::Compact))
            .mid(1)
            .chopped(1);
    const QString text = leafText(space, value);
    bool isNumber = false;
    text.toDouble(&isNumber);
    const bool isText = value.name == "String" || value.name == "Text";
    return text.contains(u':') || (isText && isNumber) ? u'"' + text + u'"' : text;
}

} // namespace

QString TableMaker::valueTextOf(Node variable) const
{
    constexpr qsizetype longest = 2000;
    const OptionalXmlValue stored = m_model.valueOf(variable);
    if (!stored)
        return {};
    const XmlValue& value = contentOf(*stored);
    QStringList lines;
    for (const XmlValue& child : value.children)
        if (child.name != "EncodingMask" && child.name != "SwitchField")
            lines.append((isListOfItems(value) ? QString() : toQt(child.name) + ": "_L1) + lineOfValue(m_space, child));
    const QString text = value.children.empty() ? lineOfValue(m_space, value) : lines.join(u'\n');
    return text.size() > longest ? text.left(longest) + u'…' : text;
}

QString TableMaker::pathText(Node top, Node node) const
{
    const Node type = enclosingType(m_space, node);
    QStringList steps{nameOf(node)};
    while (type != Node::None && node != type && (node = ownerOf(m_space, node)) != top)
        steps.prepend(nameOf(node));
    return steps.join(u'\n');
}

SpecificationTables TableMaker::furtherTablesOf(Node type) const
{
    using Block = SpecificationTable::Block;
    Block references{{u"SourceBrowsePath"_s, u"Reference Type"_s, u"Is Forward"_s, u"TargetBrowsePath"_s}, {}};
    Block subcomponents{{u"BrowsePath"_s, u"Reference"_s, u"NodeClass"_s, u"BrowseName"_s, u"DataType"_s,
                         u"TypeDefinition"_s, u"Others"_s},
                        {}};
    Block values{{u"BrowsePath"_s, u"Value Attribute"_s, u"Description Attribute"_s}, {}};
    Derivation derivation(m_model);
    for (const Node member : ownedSubtree(m_space, type) | std::views::drop(1)) {
        if (isArgumentListName(m_space.nameOf(member))) // The Method's own tables have it.
            continue;
        const QString path = pathText(type, member);
        const bool isDirect = ownerOf(m_space, member) == type;
        const Node declaration = isDirect ? Node::None : derivation.declarationOf(member);
        // One that its owner's type gives anyway needs no row, unless it says more.
        const bool isGiven = declaration != Node::None &&
                             modellingRule(m_space, declaration) == modellingRule(m_space, member) &&
                             m_space[declaration].dataType == m_space[member].dataType &&
                             typeDefinition(m_space, declaration) == typeDefinition(m_space, member);
        if (!isDirect && !isGiven)
            subcomponents.rows.push_back({QStringList{pathText(type, ownerOf(m_space, member))} +
                                          memberCells(*ownerReference(m_space, member))});

        const std::vector<Reference> derived = derivation.references(member);
        QString source = path;
        for (const Reference& each : m_space.referencesOf(member, Direction::Forward))
            if (each.type != ua::HasTypeDefinition && each.type != ua::HasModellingRule &&
                ownerReference(m_space, each.target) != each && !contains(derived, each))
                references.rows.push_back(
                    {{std::exchange(source, {}), nameOf(each.type), u"True"_s, pathText(type, each.target)}});

        const LocalizedTexts texts = m_space.get<LocalizedTexts>(member, Attribute::Description);
        const bool hasOwnText = !texts.empty() && m_space[member].description != m_space[declaration].description;
        const QString value = valueTextOf(member) == valueTextOf(declaration) ? QString() : valueTextOf(member);
        if (hasOwnText || !value.isEmpty())
            values.rows.push_back({{path, value, hasOwnText ? texts.front().text.simplified() : QString()}});
    }
    for (const qsizetype column : {2, 1}) {
        if (std::ranges::any_of(values.rows, [column](const Row& row) { return !row.cells[column].isEmpty(); }))
            continue;
        values.titles.removeAt(column);
        for (Row& row : values.rows)
            row.cells.removeAt(column);
    }
    const QString name = nodeName(m_space, type).simplified();
    return {{name + " Additional References"_L1, u"defines"_s, name, {references}},
            {name + " Additional Subcomponents"_L1, u"defines"_s, name, {subcomponents}},
            {name + " Attribute values for child Nodes"_L1, u"defines"_s, name, {values}}};
}

} // namespace uasmith
