#include "model/dictionaries/dictionaries.h"

#include "model/dictionaries/schema_entries.h"
#include "model/dictionaries/schemas.h"
#include "model/types/builtin.h"
#include "model/types/conventions.h"
#include "model/types/hierarchy.h"
#include "model/types/layout.h"
#include "model/types/naming.h"
#include "model/types/xml_names.h"
#include "model/values/metadata.h"

#include <QXmlStreamReader>

namespace uasmith {
namespace {

struct TypeSystem {
    Node node;
    std::string_view encoding;
    QLatin1StringView suffix;
};

constexpr TypeSystem binaryTypes{ua::standard(93), "Default Binary", "_BinarySchema"_L1};
constexpr TypeSystem xmlTypes{ua::standard(92), "Default XML", "_XmlSchema"_L1};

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
    const OptionalXmlValue value = model.valueOf(dictionary);
    return value ? QByteArray::fromBase64(QByteArray::fromStdString(value->text)) : QByteArray();
}

/// Tools name a simple DataType, or an option set, either by itself or by its built-in type.
QHash<QString, QString> builtinsByTypeName(const AddressSpace& space)
{
    QHash<QString, QString> names{{u"CharArray"_s, u"String"_s}};
    Layouts layouts(space);
    for (const Node type : withSubtypes(space, ua::BaseDataType))
        if (!hasFields(space, type) && !isEnumeration(space, type))
            names.insert(toQt(layouts.typeName(type)), toQt(builtinName(builtinOf(space, type))));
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

/// The DataTypeDescriptions of a dictionary that no encoding has any more.
Nodes abandonedDescriptions(const AddressSpace& space, Node dictionary)
{
    Nodes descriptions = childrenOf(space, dictionary);
    std::erase_if(descriptions, [&](Node child) {
        return !space.isOwn(child) || typeDefinition(space, child) != ua::DataTypeDescriptionType ||
               !sourcesOf(space, child, ua::HasDescription).empty();
    });
    return descriptions;
}

/// How the embedded dictionaries and the Definitions stand to each other.
class DictionaryReview {
public:
    explicit DictionaryReview(const Model& model) : m_model(model), m_space(model.space), m_layouts(m_space)
    {
        // The binary one says all that the other does, and tools agree better on its form.
        if (const QByteArray binary = embeddedBinarySchema(model); !binary.isEmpty())
            review(contentOfBinarySchema(m_space, binary), contentOfBinarySchema(m_space, binarySchema(model)));
        else if (const QByteArray xml = schemaIn(model, dictionaryOf(model, xmlTypes)); !xml.isEmpty())
            review(contentOfXmlSchema(xml), contentOfXmlSchema(xmlSchema(model)));
    }

    std::set<Node> undefined; ///< DataTypes with fields or values that only the dictionary knows.
    EntryNames differing;     ///< From their Definition, or lacking although the type can be sent.
    EntryNames obsolete;      ///< Of DataTypes that were deleted or renamed.

private:
    QString entryOf(Node type, const DictionaryContent& embedded)
    {
        const QString described = toQt(xmlName(describedName(m_model, type)));
        return embedded.contains(described) ? described : toQt(m_layouts.typeName(type));
    }

    bool knowsMore(Node type, const DictionaryContent& embedded, const DictionaryContent& current)
    {
        const auto fieldsIn = [](const DictionaryContent& content, const QString& name) {
            return content.contains(name) ? content.at(name) : QStringList();
        };
        const Node base = m_space.supertype(type);
        if (undefined.contains(base))
            return true;
        QStringList known = fieldsIn(current, toQt(m_layouts.typeName(type)));
        if (m_space.isOwn(base))
            known += fieldsIn(embedded, entryOf(base, embedded));
        const auto isNews = [&known](const QString& field) { return !known.contains(field); };
        return ownFields(m_space, type).empty() &&
               std::ranges::any_of(fieldsIn(embedded, entryOf(type, embedded)), isNews);
    }

    void review(const DictionaryContent& embedded, const DictionaryContent& current)
    {
        for (const Node type : describedTypes(m_model)) {
            const QString name = toQt(m_layouts.typeName(type));
            if (knowsMore(type, embedded, current)) {
                undefined.insert(type);
            } else if (current.contains(name)) {
                const bool canBeSent = !m_space[type].isAbstract && !targetsOf(m_space, type, ua::HasEncoding).empty();
                if (embedded.contains(name) ? embedded.at(name) != current.at(name) : canBeSent)
                    differing.insert(name.toStdString());
                if (const QString former = entryOf(type, embedded); !current.contains(former))
                    obsolete.insert(former.toStdString());
            }
        }
        for (const TypeSystem* system : {&binaryTypes, &xmlTypes})
            for (const Node description : abandonedDescriptions(m_space, dictionaryOf(m_model, *system)))
                if (const QString name = toQt(xmlName(toQt(m_space.nameOf(description))));
                    embedded.contains(name) && !current.contains(name))
                    obsolete.insert(name.toStdString());
    }

    const Model& m_model;
    const AddressSpace& m_space;
    Layouts m_layouts;
};

EntryNames withLists(EntryNames names)
{
    for (const std::string& name : EntryNames(names))
        names.insert("ListOf" + name);
    return names;
}

EntryNames entriesOf(const Model& model, const std::set<Node>& types)
{
    Layouts layouts(model.space);
    EntryNames names;
    for (const Node type : types)
        names.insert(layouts.typeName(type));
    return withLists(names);
}

QByteArray updatedSchema(const Model& model, const QByteArray& embedded, const QByteArray& generated,
                         const DictionaryReview& review)
{
    const std::optional<EntryNames> present = entryNamesOf(embedded);
    if (!present)
        return review.undefined.empty() || embedded.isEmpty() ? generated : embedded;
    const EntryNames undefined = entriesOf(model, review.undefined);
    EntryNames rewritten = withLists(review.differing);
    for (const std::string& name : entryNamesOf(generated).value_or(EntryNames()))
        if (!present->contains(name) && !undefined.contains(name))
            rewritten.insert(name);
    const QByteArray updated = withEntriesOf(generated, rewritten, embedded);
    const EntryNames obsolete = withLists(review.obsolete);
    EntryNames unused = obsolete;
    std::erase_if(unused, [&](const std::string& name) { return isEntryUsed(updated, name, obsolete); });
    return withEntriesOf(generated, unused, updated);
}

/// A generated schema with the embedded one's entries for the undefined types, and those that no DataType stands for,
/// which they may use.
QByteArray completedSchema(const Model& model, const QByteArray& generated, const QByteArray& embedded,
                           const std::set<Node>& undefined)
{
    const std::optional<EntryNames> present = undefined.empty() ? std::nullopt : entryNamesOf(embedded);
    if (!present)
        return generated;
    const EntryNames made = entryNamesOf(generated).value_or(EntryNames());
    const EntryNames wanted = entriesOf(model, undefined);
    EntryNames taken = *present;
    std::erase_if(taken, [&](const std::string& name) { return made.contains(name) && !wanted.contains(name); });
    return withEntriesOf(embedded, taken, generated);
}

Node addVariable(Transaction& transaction, Node parent, QualifiedName name, Node type, Node dataType)
{
    const Node node = transaction.create({.nodeClass = NodeClass::Variable,
                                          .browseName = name,
                                          .displayName = name.text,
                                          .parent = parent,
                                          .dataType = dataType});
    transaction.addReference({parent, type == ua::PropertyType ? ua::HasProperty : ua::HasComponent, node});
    transaction.addReference({node, ua::HasTypeDefinition, type});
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
                         XmlValue{"String", &system == &binaryTypes ? uri : xmlSchemaUri(model, model.ownNamespace)});
    return dictionary;
}

void describeEncodings(Transaction& transaction, const TypeSystem& system, Node dictionary,
                       const DictionaryReview& review)
{
    const Model& model = transaction.model();
    const AddressSpace& space = model.space;
    for (const Node description : abandonedDescriptions(space, dictionary))
        if (review.obsolete.contains(xmlName(toQt(space.nameOf(description)))))
            for (const Node node : ownedSubtree(space, description))
                transaction.erase(node);
    Layouts layouts(space);
    for (const Node type : describedTypes(model)) {
        const Node encoding = encodingOf(space, type, system.encoding);
        if (!space.isOwn(encoding) || review.undefined.contains(type))
            continue;
        if (targetsOf(space, encoding, ua::HasDescription).empty())
            transaction.addReference({encoding, ua::HasDescription,
                                      addVariable(transaction, dictionary, space[type].browseName,
                                                  ua::DataTypeDescriptionType, ua::String)});
        const std::string name = layouts.typeName(type);
        if (const Node description = targetsOf(space, encoding, ua::HasDescription).front(); space.isOwn(description))
            transaction.setValue(
                description, XmlValue{"String", &system == &binaryTypes ? name : "//xs:element[@name='" + name + "']"});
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

QString describedName(const Model& model, Node dataType)
{
    for (const Node description :
         targetsOf(model.space, encodingOf(model.space, dataType, binaryTypes.encoding), ua::HasDescription))
        return toQt(trimmed(model.valueOf(description).value_or(XmlValue()).text));
    return {};
}

QStringList staleDictionaryEntries(const Model& model)
{
    DictionaryReview review(model);
    review.differing.merge(review.obsolete);
    QStringList names;
    for (const std::string& name : review.differing)
        names.append(toQt(name));
    return names;
}

void updateDictionaries(Transaction& transaction, bool addsMissing)
{
    const Model& model = transaction.model();
    const DictionaryReview review(model);
    for (const TypeSystem* system : {&binaryTypes, &xmlTypes}) {
        Node dictionary = dictionaryOf(model, *system);
        // One that could not describe every type would do more harm than none.
        if (dictionary == Node::None && addsMissing && !describedTypes(model).empty() && review.undefined.empty())
            dictionary = addDictionary(transaction, *system);
        if (dictionary == Node::None)
            continue;
        const QByteArray embedded = schemaIn(model, dictionary);
        const QByteArray generated = system == &binaryTypes ? binarySchema(model) : xmlSchema(model, review.undefined);
        if (const QByteArray updated = updatedSchema(model, embedded, generated, review); updated != embedded)
            transaction.setValue(dictionary, XmlValue{"ByteString", updated.toBase64().toStdString()});
        describeEncodings(transaction, *system, dictionary, review);
    }
}

QByteArray exportedBinarySchema(const Model& model)
{
    return completedSchema(model, binarySchema(model), embeddedBinarySchema(model), DictionaryReview(model).undefined);
}

QByteArray exportedXmlSchema(const Model& model)
{
    const std::set<Node> undefined = DictionaryReview(model).undefined;
    return completedSchema(model, xmlSchema(model, undefined), schemaIn(model, dictionaryOf(model, xmlTypes)),
                           undefined);
}

} // namespace uasmith
