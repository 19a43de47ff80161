#include "model/export/dictionaries.h"

#include "model/export/schemas.h"
#include "model/types/builtin.h"
#include "model/types/conventions.h"
#include "model/types/hierarchy.h"
#include "model/types/layout.h"
#include "model/types/metadata.h"
#include "model/types/naming.h"

#include <QXmlStreamReader>

namespace uasmith {
namespace {

struct TypeSystem {
    Node node;
    std::string_view encoding;
    QLatin1StringView suffix;
    QByteArray (*schema)(const Model&);
};

constexpr TypeSystem binaryTypes{ua::standard(93), "Default Binary", "_BinarySchema"_L1, binarySchema};
constexpr TypeSystem xmlTypes{ua::standard(92), "Default XML", "_XmlSchema"_L1, xmlSchema};

Node dictionaryOf(const Model& model, const TypeSystem& system)
{
    for (const Node node : childrenOf(model.space, system.node))
        if (model.space.isOwn(node) && model.space.id(node).ns == model.ownNamespace &&
            typeDefinition(model.space, node) == ua::DataTypeDictionaryType)
            return node;
    return Node::None;
}

QByteArray schemaIn(const Model& model, Node dictionary)
{
    const OptionalValue value = model.valueOf(dictionary);
    return value ? QByteArray::fromBase64(QByteArray::fromStdString(value->text)) : QByteArray();
}

/// Tools name a simple DataType, or an option set, either by itself or by its built-in type.
QHash<QString, QString> builtinsByTypeName(const AddressSpace& space)
{
    QHash<QString, QString> names{{u"CharArray"_s, u"String"_s}};
    for (const Node type : withSubtypes(space, ua::BaseDataType))
        if (!hasFields(space, type) && !isEnumeration(space, type))
            names.insert(toQt(xmlTypeName(space, type)), toQt(builtinName(builtinOf(space, type))));
    return names;
}

/// The names of the elements that each complex type declares itself.
DictionaryContent contentOfXmlSchema(const QByteArray& schema)
{
    DictionaryContent content;
    QString type;
    for (QXmlStreamReader xml(schema); !xml.atEnd();) {
        xml.readNext();
        const QString name = xml.isStartElement() ? xml.attributes().value("name"_L1).toString() : QString();
        if (xml.name() == "complexType"_L1 && (xml.isEndElement() || !name.isEmpty()))
            type = name.startsWith("ListOf"_L1) ? QString() : name;
        else if (xml.name() == "element"_L1 && !type.isEmpty() && !name.isEmpty() && name != "EncodingMask"_L1)
            content[type].append(name);
    }
    return content;
}

QStringList differingTypes(const Model& model, const DictionaryContent& embedded, const DictionaryContent& current)
{
    QStringList names;
    for (const auto& [name, fields] : embedded)
        if (!current.contains(name) || current.at(name) != fields)
            names.append(name);
    // Only a type that can be sent needs an entry.
    for (const Node type : describedTypes(model))
        if (const QString name = toQt(xmlTypeName(model.space, type));
            current.contains(name) && !embedded.contains(name) && !model.space[type].isAbstract &&
            !targetsOf(model.space, type, ua::HasEncoding).empty())
            names.append(name);
    return names;
}

Node addVariable(Transaction& transaction, Node parent, QualifiedName name, Node type, Node dataType)
{
    const Node node = transaction.create({.nodeClass = NodeClass::Variable,
                                          .browseName = name,
                                          .displayName = name.text,
                                          .parent = parent,
                                          .dataType = dataType});
    transaction.link({parent, type == ua::PropertyType ? ua::HasProperty : ua::HasComponent, node});
    transaction.link({node, ua::HasTypeDefinition, type});
    return node;
}

Node addDictionary(Transaction& transaction, const TypeSystem& system)
{
    const Model& model = transaction.model();
    const std::string uri = model.space.uri(model.ownNamespace);
    const Node dictionary =
        addVariable(transaction, system.node,
                    transaction.name(model.ownNamespace, symbolicName(uriLabel(toQt(uri))) + system.suffix),
                    ua::DataTypeDictionaryType, dataTypeOf(Builtin::ByteString));
    const Node property = addVariable(transaction, dictionary, transaction.name(Namespace::Core, u"NamespaceUri"_s),
                                      ua::PropertyType, ua::String);
    transaction.setValue(property,
                         Value{"String", &system == &binaryTypes ? uri : xmlSchemaUri(model, model.ownNamespace)});
    return dictionary;
}

void describeEncodings(Transaction& transaction, const TypeSystem& system, Node dictionary)
{
    const Model& model = transaction.model();
    const AddressSpace& space = model.space;
    for (const Node child : childrenOf(space, dictionary))
        if (space.isOwn(child) && typeDefinition(space, child) == ua::DataTypeDescriptionType &&
            sourcesOf(space, child, ua::HasDescription).empty())
            for (const Node node : ownedSubtree(space, child))
                transaction.erase(node);
    for (const Node type : describedTypes(model)) {
        const Node encoding = encodingOf(space, type, system.encoding);
        if (!space.isOwn(encoding))
            continue;
        if (targetsOf(space, encoding, ua::HasDescription).empty())
            transaction.link({encoding, ua::HasDescription,
                              addVariable(transaction, dictionary, space[type].browseName, ua::DataTypeDescriptionType,
                                          ua::String)});
        const std::string name = xmlTypeName(space, type);
        if (const Node description = targetsOf(space, encoding, ua::HasDescription).front(); space.isOwn(description))
            transaction.setValue(
                description, Value{"String", &system == &binaryTypes ? name : "//xs:element[@name='" + name + "']"});
    }
}

} // namespace

DictionaryContent contentOfBinarySchema(const AddressSpace& space, const QByteArray& schema)
{
    const QHash<QString, QString> builtins = builtinsByTypeName(space);
    DictionaryContent content;
    QStringList* fields = nullptr;
    for (QXmlStreamReader xml(schema); !xml.atEnd();) {
        if (xml.readNext() != QXmlStreamReader::StartElement)
            continue;
        const QXmlStreamAttributes attributes = xml.attributes();
        const QString name = toQt(xmlName(attributes.value("Name"_L1).toString()));
        const QString type = attributes.value("TypeName"_L1).toString().section(u':', -1);
        if (xml.name() == "StructuredType"_L1 || xml.name() == "EnumeratedType"_L1) {
            fields = builtins.contains(name) ? nullptr : &content[name];
        } else if (fields && xml.name() == "EnumeratedValue"_L1) {
            fields->append(attributes.value("Value"_L1).toString());
        } else if (fields && xml.name() == "Field"_L1 && type != "Bit"_L1) {
            const bool isArray = attributes.hasAttribute("LengthField"_L1);
            if (isArray && !fields->isEmpty())
                fields->removeLast(); // Its length.
            fields->append(name + u':' + builtins.value(type, type) + (isArray ? "[]"_L1 : ""_L1) +
                           (attributes.hasAttribute("SwitchField"_L1) ? "?"_L1 : ""_L1));
        }
    }
    return content;
}

QByteArray embeddedBinarySchema(const Model& model)
{
    return schemaIn(model, dictionaryOf(model, binaryTypes));
}

QStringList staleDictionaryEntries(const Model& model)
{
    // The binary one says all that the other does, and tools agree better on its form.
    if (const QByteArray embedded = embeddedBinarySchema(model); !embedded.isEmpty())
        return differingTypes(model, contentOfBinarySchema(model.space, embedded),
                              contentOfBinarySchema(model.space, binarySchema(model)));
    const QByteArray embedded = schemaIn(model, dictionaryOf(model, xmlTypes));
    return embedded.isEmpty()
               ? QStringList()
               : differingTypes(model, contentOfXmlSchema(embedded), contentOfXmlSchema(xmlSchema(model)));
}

void regenerateDictionaries(Transaction& transaction, bool addsMissing)
{
    const Model& model = transaction.model();
    for (const TypeSystem* system : {&binaryTypes, &xmlTypes}) {
        Node dictionary = dictionaryOf(model, *system);
        if (dictionary == Node::None && addsMissing && !describedTypes(model).empty())
            dictionary = addDictionary(transaction, *system);
        if (dictionary == Node::None)
            continue;
        transaction.setValue(dictionary, Value{"ByteString", system->schema(model).toBase64().toStdString()});
        describeEncodings(transaction, *system, dictionary);
    }
}

} // namespace uasmith
