#include "model/formats/specification/specification_tables.h"

#include "model/query/signal_columns.h"
#include "model/types/builtin.h"
#include "model/types/conventions.h"
#include "model/types/hierarchy.h"
#include "model/types/layout.h"
#include "model/types/naming.h"
#include "model/values/arguments.h"

#include <QRegularExpression>

namespace uasmith {
namespace {

QString truthText(bool value)
{
    return value ? u"True"_s : u"False"_s;
}

QString plainTextOf(const LocalizedTexts& texts)
{
    return texts.empty() ? QString() : texts.front().text.simplified();
}

} // namespace

qsizetype SpecificationTable::columnCount() const
{
    return std::ranges::max(blocks | std::views::transform([](const Block& block) { return block.titles.size(); }));
}

QString clauseAnchorOf(const AddressSpace& space, Node node)
{
    return "sec-"_L1 + symbolicName(nodePath(space, node)).toLower();
}

TableMaker::TableMaker(const Model& model, const SpecificationStyle& style)
    : m_model(model), m_space(model.space), m_style(style), m_indexes(documentIndexes(model, style))
{
}

QString TableMaker::nameOf(Node node) const
{
    if (!m_space.exists(node))
        return node == Node::None ? QString() : nodeName(m_space, node);
    const auto index = m_indexes.find(m_space[node].browseName.ns);
    const bool isBare = index == m_indexes.end() || (index->first == m_model.ownNamespace && !m_style.prefixesOwnNames);
    return (isBare ? QString() : u"%1:"_s.arg(index->second)) + nodeName(m_space, node).simplified();
}

QString TableMaker::typeText(Node dataType, std::int32_t valueRank, const Dimensions& dimensions) const
{
    if (valueRank < 1 || std::ssize(dimensions) != valueRank)
        return nameOf(dataType) + rankSuffix(valueRank);
    QString text = nameOf(dataType);
    for (const auto length : dimensions)
        text += length == 0 ? u"[]"_s : u"[%1]"_s.arg(length);
    return text;
}

QString TableMaker::otherText(Node member) const
{
    static const std::map<Node, QString> letters{{ua::Mandatory, u"M"_s},
                                                 {ua::Optional, u"O"_s},
                                                 {ua::MandatoryPlaceholder, u"MP"_s},
                                                 {ua::OptionalPlaceholder, u"OP"_s}};
    const Node rule = modellingRule(m_space, member);
    if (rule == Node::None)
        return {};
    QStringList parts{letters.contains(rule) ? letters.at(rule) : nodeName(m_space, rule)};
    if (m_style.showsAccess && m_space.classOf(member) == NodeClass::Variable &&
        accessOf(m_space, member) != Access::None && !isArgumentListName(m_space.nameOf(member)))
        parts.append(QStringList{{}, u"RO"_s, u"WO"_s, u"RW"_s}[qsizetype(accessOf(m_space, member))]);
    return parts.join(", "_L1);
}

QStringList TableMaker::memberCells(const Reference& reference) const
{
    const Node member = reference.target;
    const SignalType type = signalTypeOf(m_space, member);
    const bool isVariable = m_space.classOf(member) == NodeClass::Variable;
    return {nameOf(reference.type),
            m_space.exists(member) ? toQt(className(m_space.classOf(member))) : QString(),
            nameOf(member),
            isVariable ? typeText(type.dataType, type.valueRank,
                                  isArgumentListName(m_space.nameOf(member)) ? Dimensions() : type.dimensions)
                       : QString(),
            nameOf(typeDefinition(m_space, member)),
            otherText(member)};
}

SpecificationTable::Source TableMaker::sourceOf(Node supertype) const
{
    static const QRegularExpression partInAddress(uR"(/Part(\d+)/)"_s);
    if (m_space.isOwn(supertype))
        return {clauseAnchorOf(m_space, supertype), tr("this document")};
    if (m_space.id(supertype).ns != Namespace::Core)
        return {{}, toQt(m_space.uri(m_space.id(supertype).ns))};
    const QString stated = partInAddress.match(m_space.get<QString>(supertype, Attribute::Documentation)).captured(1);
    const QString part = stated.isEmpty() ? u"5"_s : stated; // Part 5 has the base types.
    return {"ref-uapart"_L1 + part, "OPC 10000-"_L1 + part};
}

SpecificationTable::Block TableMaker::attributesOf(Node node) const
{
    const NodeData& data = m_space[node];
    SpecificationTable::Block block{{u"Attribute"_s, u"Value"_s}, {{{u"BrowseName"_s, nameOf(node)}}}};
    const auto add = [&block](const QString& attribute, const QString& text) {
        block.rows.push_back({{attribute, text.isEmpty() ? u"--"_s : text}});
    };
    if (data.nodeClass == NodeClass::ReferenceType) {
        add(u"InverseName"_s, plainTextOf(m_space.get<LocalizedTexts>(node, Attribute::InverseName)));
        add(u"Symmetric"_s, truthText(m_space.get<bool>(node, Attribute::Symmetric)));
    }
    if (isType(data.nodeClass))
        add(u"IsAbstract"_s, truthText(data.isAbstract));
    if (hasValue(data.nodeClass)) {
        add(u"ValueRank"_s, u"%1 (%2)"_s.arg(QString::number(data.valueRank), rankName(data.valueRank)));
        add(u"DataType"_s, nameOf(data.dataType));
    }
    if (const QString description = plainTextOf(m_space.get<LocalizedTexts>(node, Attribute::Description));
        !description.isEmpty())
        add(u"Description"_s, description);
    return block;
}

SpecificationTable TableMaker::definitionOf(Node node) const
{
    const QString name = nodeName(m_space, node).simplified();
    SpecificationTable::Block references{
        {u"References"_s, u"Node Class"_s, u"BrowseName"_s, u"DataType"_s, u"TypeDefinition"_s, u"Other"_s}, {}};
    if (const Node supertype = m_space.supertype(node); supertype != Node::None)
        references.rows.push_back(
            {.cells = {u"Subtype of the %1"_s.arg(nameOf(supertype))}, .definedIn = sourceOf(supertype)});
    const std::optional<Reference> owner = ownerReference(m_space, node);
    if (owner && enclosingType(m_space, node) == Node::None) {
        const QString inverse = plainTextOf(m_space.get<LocalizedTexts>(owner->type, Attribute::InverseName));
        references.rows.push_back(
            {{u"%1 the %2"_s.arg(inverse.isEmpty() ? u"Below"_s : inverse, nameOf(owner->source))}});
    }
    if (const Node type = typeDefinition(m_space, node); type != Node::None)
        references.rows.push_back({memberCells({node, ua::HasTypeDefinition, type})});
    std::vector<Reference> forward = m_space.referencesOf(node, Direction::Forward);
    std::ranges::stable_partition(forward,
                                  [this](const Reference& each) { return isMemberReference(m_space, each.type); });
    for (const Reference& reference : forward)
        if (!contains(std::array{ua::HasSubtype, ua::HasEncoding, ua::HasTypeDefinition, ua::HasModellingRule},
                      reference.type))
            references.rows.push_back({memberCells(reference)});
    SpecificationTable table{name + " Definition"_L1, u"defines"_s, name, {attributesOf(node), references}};
    SpecificationTable::Block units{{u"Conformance Units"_s}, {}};
    for (const QString& unit : m_space.get<QStringList>(node, Attribute::Category))
        units.rows.push_back({{unit.simplified()}});
    table.blocks.push_back(units);
    std::erase_if(table.blocks, [](const SpecificationTable::Block& block) { return block.rows.empty(); });
    return table;
}

SpecificationTable TableMaker::fieldsOf(Node dataType) const
{
    const QString name = nodeName(m_space, dataType).simplified();
    const DataTypeKind kind = kindOfDataType(m_space, dataType);
    if (kind == DataTypeKind::Enumeration || kind == DataTypeKind::OptionSet) {
        SpecificationTable::Block block{
            {u"Name"_s, kind == DataTypeKind::OptionSet ? u"Bit"_s : u"Value"_s, u"Description"_s}, {}};
        for (const DataTypeField& field : namedNumbers(m_space, dataType))
            block.rows.push_back(
                {{field.name.simplified(), QString::number(field.value), plainTextOf(field.description)}});
        return {name + " Values"_L1, u"datatype"_s, name, {block}};
    }
    const std::vector<DataTypeField> fields = ownFields(m_space, dataType);
    const bool allowsSubtypes = std::ranges::any_of(fields, &DataTypeField::allowSubTypes);
    const bool hasFourth = allowsSubtypes || std::ranges::any_of(fields, &DataTypeField::isOptional);
    SpecificationTable::Block block{{u"Name"_s, u"Type"_s, u"Description"_s}, {}};
    const Node base = isSubtypeOf(m_space, dataType, ua::Union) ? ua::Union : ua::Structure;
    block.rows.push_back({{name, nameOf(base), u"Subtype of %1."_s.arg(nameOf(m_space.supertype(dataType)))}});
    if (hasFourth) {
        block.titles.append(allowsSubtypes ? u"AllowSubtypes"_s : u"Optional"_s);
        block.rows.front().cells.append(QString());
    }
    for (const DataTypeField& field : fields) {
        block.rows.push_back({{field.name.simplified(), typeText(field.dataType, field.valueRank, field.dimensions),
                               plainTextOf(field.description)},
                              /*isIndented=*/true});
        if (hasFourth)
            block.rows.back().cells.append(truthText(allowsSubtypes ? field.allowSubTypes : field.isOptional));
    }
    return {name + " Structure"_L1, u"datatype"_s, name, {block}};
}

QString TableMaker::signatureOf(Node method) const
{
    QStringList lines;
    for (const ArgumentList list : {ArgumentList::Input, ArgumentList::Output})
        for (const Argument& argument : argumentsOf(m_model, method, list))
            lines.append((list == ArgumentList::Input ? "  [in]  "_L1 : "  [out] "_L1) +
                         typeText(argument.dataType, argument.valueRank, argument.dimensions) + u' ' +
                         argument.name.simplified());
    return nodeName(m_space, method).simplified() +
           (lines.isEmpty() ? u" ();"_s : " (\n"_L1 + lines.join(",\n"_L1) + ");"_L1);
}

SpecificationTable TableMaker::argumentTableOf(Node method) const
{
    SpecificationTable::Block block{{u"Argument"_s, u"Description"_s}, {}};
    for (const ArgumentList list : {ArgumentList::Input, ArgumentList::Output})
        for (const Argument& argument : argumentsOf(m_model, method, list))
            block.rows.push_back({{argument.name.simplified(), plainTextOf(argument.description)}});
    return {nodeName(m_space, method).simplified() + " Method Arguments"_L1, {}, {}, {block}};
}

SpecificationTable TableMaker::namespaceTable() const
{
    std::map<int, QString> byIndex;
    for (const auto& [ns, index] : m_indexes)
        byIndex[index] = toQt(m_space.uri(ns));
    SpecificationTable::Block block{{u"NamespaceURI"_s, u"Namespace Index"_s}, {}};
    for (const auto& [index, uri] : byIndex)
        block.rows.push_back({{uri.simplified(), QString::number(index)}});
    return {u"Namespaces used in this document"_s, {}, {}, {block}};
}

SpecificationTables TableMaker::tablesOf(Node node) const
{
    const NodeClass nodeClass = m_space.classOf(node);
    SpecificationTables tables;
    if (nodeClass == NodeClass::DataType && kindOfDataType(m_space, node) != DataTypeKind::Simple)
        tables.push_back(fieldsOf(node));
    if (nodeClass == NodeClass::Method)
        tables.push_back(argumentTableOf(node));
    tables.push_back(definitionOf(node));
    if (nodeClass == NodeClass::ObjectType || nodeClass == NodeClass::VariableType)
        std::ranges::move(furtherTablesOf(node), std::back_inserter(tables));
    std::erase_if(tables, [](const SpecificationTable& table) { return table.blocks.front().rows.empty(); });
    return tables;
}

} // namespace uasmith
