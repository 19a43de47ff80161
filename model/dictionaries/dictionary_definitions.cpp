#include "model/dictionaries/dictionary_definitions.h"

#include "model/dictionaries/dictionaries.h"
#include "model/dictionaries/schemas.h"
#include "model/nodeset/dom.h"
#include "model/nodeset/xml_scope.h"
#include "model/types/hierarchy.h"
#include "model/types/xml_names.h"

namespace uasmith {
namespace {

constexpr std::string_view binarySchemaNamespace = "http://opcfoundation.org/BinarySchema/";

/// Reads the entries of an OPC Binary type dictionary (Part 3 Annex C of release 1.03).
class DefinitionReader {
public:
    explicit DefinitionReader(const Model& model) : m_model(model), m_space(model.space), m_layouts(m_space)
    {
        const QByteArray schema = embeddedBinarySchema(model);
        if (m_document.load_buffer(schema.constData(), std::size_t(schema.size())))
            for (const pugi::xml_node entry : m_document.document_element().children())
                m_entries.emplace(xmlName(toQt(entry.attribute("Name").value())), entry);
    }

    /// Nothing if the DataType has its own fields already, or the dictionary has none that a Definition could hold.
    std::optional<Definition> definitionOf(Node dataType)
    {
        if (m_entries.empty() || !ownFields(m_space, dataType).empty())
            return std::nullopt;
        const pugi::xml_node entry = entryOf(dataType);
        Definition definition = m_space.get<OptionalDefinition>(dataType, Attribute::Definition)
                                    .value_or(Definition{m_space[dataType].browseName});
        if (isEnumeration(m_space, dataType))
            definition.fields = valuesOf(entry);
        else if (isSubtypeOf(m_space, dataType, ua::Structure) && !isSubtypeOf(m_space, dataType, ua::OptionSet))
            definition.fields = ownFieldsOf(dataType, entry);
        definition.isUnion = isSubtypeOf(m_space, dataType, ua::Union);
        return definition.fields.empty() ? std::nullopt : std::optional(definition);
    }

private:
    pugi::xml_node entryOf(Node dataType)
    {
        for (const std::string& name : {xmlName(describedName(m_model, dataType)), m_layouts.typeName(dataType)})
            if (const auto found = m_entries.find(name); found != m_entries.end() && name != xmlName({}))
                return found->second;
        return {};
    }

    static LocalizedTexts documentationOf(pugi::xml_node element)
    {
        const std::vector<pugi::xml_node> texts = childrenOf(element, "Documentation");
        return texts.empty() ? LocalizedTexts() : LocalizedTexts{{{}, toQt(trimmed(textOf(texts[0])))}};
    }

    static std::vector<DataTypeField> valuesOf(pugi::xml_node entry)
    {
        std::vector<DataTypeField> values;
        for (const pugi::xml_node element : childrenOf(entry, "EnumeratedValue"))
            values.push_back({.name = toQt(element.attribute("Name").value()),
                              .description = documentationOf(element),
                              .value = element.attribute("Value").as_int()});
        return values;
    }

    /// An entry lists the inherited fields too.
    std::vector<DataTypeField> ownFieldsOf(Node dataType, pugi::xml_node entry)
    {
        const Node base = m_space.supertype(dataType);
        std::vector<DataTypeField> inherited = allFields(m_space, base);
        if (m_space.isOwn(base))
            std::ranges::move(fieldsOf(entryOf(base), base), std::back_inserter(inherited));
        std::vector<DataTypeField> fields = fieldsOf(entry, dataType);
        std::erase_if(fields, [&](const DataTypeField& field) {
            return std::ranges::count(inherited, field.name, &DataTypeField::name) > 0;
        });
        return fields;
    }

    /// None at all if one of them has no counterpart in a Definition.
    std::vector<DataTypeField> fieldsOf(pugi::xml_node entry, Node dataType)
    {
        const bool isUnion = isSubtypeOf(m_space, dataType, ua::Union);
        const std::vector<pugi::xml_node> elements = childrenOf(entry, "Field");
        std::set<std::string_view> lengthsAndSwitches;
        for (const pugi::xml_node element : elements)
            lengthsAndSwitches.insert(
                {element.attribute("LengthField").value(), element.attribute("SwitchField").value()});
        std::vector<DataTypeField> fields;
        for (const pugi::xml_node element : elements) {
            const std::string_view name = element.attribute("Name").value();
            const bool isPadding =
                localName(element.attribute("TypeName").value()) == "Bit" && name.starts_with("Reserved");
            if (lengthsAndSwitches.contains(name) || isPadding)
                continue;
            const Node type = dataTypeNamed(element);
            const bool isChosenByNumber = !element.attribute("SwitchValue").empty();
            if (type == Node::None || element.attribute("Length") || element.attribute("Terminator") ||
                isChosenByNumber != isUnion)
                return {};
            fields.push_back({.name = toQt(name),
                              .description = documentationOf(element),
                              .dataType = type,
                              .valueRank = element.attribute("LengthField") ? 1 : rank::scalar,
                              .isOptional = element.attribute("SwitchField") && !isUnion});
        }
        return fields;
    }

    Node dataTypeNamed(pugi::xml_node field)
    {
        const std::string_view typeName = field.attribute("TypeName").value();
        XmlScope scope;
        for (const pugi::xml_node element : {field.parent().parent(), field.parent(), field})
            for (const pugi::xml_attribute attribute : element.attributes())
                scope.read(attribute.name(), attribute.value());
        std::string_view uri = scope.uriOf(prefixOf(typeName));
        const std::string_view name = localName(typeName);
        if (uri == binarySchemaNamespace || uri == coreUri) {
            if (const Builtin builtin = builtinNamed(name == "CharArray" ? "String" : name); builtin != Builtin::None)
                return dataTypeOf(builtin);
        }
        // A dictionary's own namespace need not be the model's.
        const bool isOwn = uri == field.parent().parent().attribute("TargetNamespace").value();
        const std::optional<Namespace> ns = isOwn ? m_model.ownNamespace : m_space.findNamespace(uri);
        if (m_dataTypes.empty())
            for (const Node type : m_space.types())
                if (m_space.classOf(type) == NodeClass::DataType)
                    m_dataTypes.try_emplace({m_space.id(type).ns, m_layouts.typeName(type)}, type);
        const auto found = ns ? m_dataTypes.find({*ns, xmlName(toQt(name))}) : m_dataTypes.end();
        return found == m_dataTypes.end() ? Node::None : found->second;
    }

    const Model& m_model;
    const AddressSpace& m_space;
    Layouts m_layouts;
    pugi::xml_document m_document;
    std::map<std::string, pugi::xml_node> m_entries;
    std::map<std::pair<Namespace, std::string>, Node> m_dataTypes; ///< By their XML names.
};

} // namespace

bool dictionaryDefinesAny(const Model& model, const Nodes& dataTypes)
{
    DefinitionReader reader(model);
    return std::ranges::any_of(dataTypes, [&reader](Node type) { return reader.definitionOf(type).has_value(); });
}

void makeDefinitionsFromDictionary(Transaction& transaction)
{
    DefinitionReader reader(transaction.model());
    for (const Node type : describedTypes(transaction.model()))
        if (const std::optional<Definition> definition = reader.definitionOf(type))
            transaction.set(type, Attribute::Definition, definition);
}

} // namespace uasmith
