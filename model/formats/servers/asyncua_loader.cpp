#include "model/formats/servers/asyncua_loader.h"

#include "model/document/normal_header.h"
#include "model/formats/servers/served_file.h"
#include "model/query/node_order.h"
#include "model/types/hierarchy.h"

#include <QRegularExpression>
#include <QVersionNumber>

namespace uasmith {
namespace {

/// The importer makes a Python class of each DataType, in the one module `ua`, and reads values through it.
enum class PythonClass : std::uint8_t {
    Refused,  ///< Making one would raise an exception.
    None,     ///< It makes none that anything can use.
    Alias,    ///< The supertype's class under another name.
    Generated ///< From the Definition.
};

bool isPythonKeyword(const QString& name)
{
    static const QStringList keywords =
        u"False None True and as assert async await break class continue def del elif else except finally for "
        "from global if import in is lambda nonlocal not or pass raise return try while with yield"_s.split(u' ');
    return keywords.contains(name);
}

/// Whether the names of fields or enumeration values become distinct attributes that hide nothing.
bool arePythonAttributes(const std::vector<DataTypeField>& fields, bool isUnion)
{
    static const QRegularExpression plain(uR"(\A[A-Za-z0-9][ -~]*\z)"_s);
    static const QRegularExpression gaps(uR"(\W+)"_s);
    QSet<QString> taken{u"Encoding"_s, u"data_type"_s, u"field"_s, u"list"_s,  u"mro"_s,      u"name"_s,
                        u"typing"_s,   u"ua"_s,        u"uuid"_s,  u"value"_s, u"datetime"_s, u"property"_s};
    if (isUnion)
        taken.insert(u"Value"_s);
    return std::ranges::all_of(fields, [&taken](const DataTypeField& field) {
        QString name = QString(field.name).replace(gaps, u"_"_s);
        if (isPythonKeyword(name))
            name += u'_';
        const bool isFree = !taken.contains(name);
        taken.insert(name);
        return isFree && plain.match(field.name).hasMatch() && !(name[0].isDigit() && name.endsWith(u'_'));
    });
}

/// Whether the module has a class that can be used, under the name of this DataType of the core.
bool hasCoreClass(const AddressSpace& space, Node dataType)
{
    const QString name = toQt(space.nameOf(dataType));
    return dataType != ua::Decimal && dataType != ua::Enumeration && isAsciiIdentifier(name) &&
           name != "NumberRange"_L1 && name != "PortableNodeId"_L1;
}

bool isNumericVersion(const QString& version)
{
    static const QRegularExpression digitsAndDots(uR"(\A\d+(\.\d+)*\z)"_s);
    return digitsAndDots.match(version).hasMatch();
}

/// Whether the server will find the version that it has of a model to be a number, and at least the required one.
bool isVersionMet(const Model& model, const ModelEntry& required)
{
    const std::optional<Namespace> ns = model.space.findNamespace(required.uri.toStdString());
    const std::optional<ModelEntry> loaded = ns ? model.loadedModel(*ns) : std::nullopt;
    if (!loaded)
        return true;
    QStringList versions{loaded->version};
    for (const Node metadata : childrenOf(model.space, ua::ServerNamespaces))
        if (model.valueOf(findStandardChild(model.space, metadata, "NamespaceUri")).value_or(XmlValue()).text ==
            required.uri.toStdString())
            versions.append(toQt(
                model.valueOf(findStandardChild(model.space, metadata, "NamespaceVersion")).value_or(XmlValue()).text));
    return isNumericVersion(required.version) && std::ranges::all_of(versions, [&required](const QString& version) {
               return isNumericVersion(version) &&
                      QVersionNumber::fromString(version) >= QVersionNumber::fromString(required.version);
           });
}

/// Inherited ones too, which the importer does not look for. It knows no AllowSubTypes either.
std::vector<DataTypeField> fieldsForImporter(ServedFile& file, Node structure)
{
    const std::vector<DataTypeField> stated = allFields(file.space, structure);
    std::vector<DataTypeField> fields;
    for (const StructureLayout::Entry& entry : file.codec.layoutOf(structure).fields) {
        DataTypeField& field = fields.emplace_back(*std::ranges::find(stated, entry.name, &DataTypeField::name));
        field.statedDefaults = {};
        if (entry.valueType.allowsSubtypes && hasFields(file.space, field.dataType))
            field.dataType = ua::Structure;
    }
    return fields;
}

class AsyncuaLoader : public StackLoader {
public:
    void begin(ServedFile& file) override
    {
        m_namesakes.clear();
        if (!m_takenNames.isEmpty())
            return;
        for (const QString& name : wordsOfResource(u"asyncua-names.txt"_s))
            m_takenNames.insert(name);
        for (const Node type : withSubtypes(file.space, ua::BaseDataType))
            if (file.space.id(type).ns == Namespace::Core)
                m_takenNames.insert(toQt(file.space.nameOf(type)));
    }

    bool takesNode(ServedFile& file, Node node) override
    {
        const AddressSpace& space = file.space;
        const NodeId id = space.id(node);
        const QString idText = toQt(space.identifierText(id));
        if (space.classOf(node) == NodeClass::View || id.kind == IdKind::Opaque || idText.contains(u';') ||
            idText != idText.trimmed())
            return false;
        if (space[node].browseName.ns == Namespace::Core && toQt(space.nameOf(node)).contains(u':'))
            return false;
        if (space.classOf(node) == NodeClass::DataType && classOf(file, node) == PythonClass::Refused)
            return false;
        const Node parent = parentOf(file, node);
        return parent != Node::None && !hasNamesakeProperty(space, parent, node) &&
               (parent != ua::ServerNamespaces || statesItsModel(file, node));
    }

    bool takesReference(ServedFile& file, const Reference& reference) override
    {
        const AddressSpace& space = file.space;
        const auto [source, type, target] = reference;
        // It refuses a reference whose opposite it has, and takes a type's last inverse reference for its parent.
        if (space.has({target, type, source}))
            return false;
        const bool isHierarchical = isSubtypeOf(space, type, ua::HierarchicalReferences);
        if (isType(space.classOf(target)) && type != ua::HasSubtype &&
            (isHierarchical || type == ua::HasEncoding || type == ua::HasDescription))
            return false;
        // Some of these it adds in one direction only.
        return isHierarchical || space.isOwn(source) || type == ua::HasEncoding;
    }

    Reading readingOf(ServedFile& file, Node node, const DecodedValue& value) override
    {
        const bool isList = value.kind == DecodedValue::Kind::Array;
        if (isList && value.dataType == ua::BaseDataType)
            return Reading::Fatal;
        if (isList && !value.dimensions.empty())
            return Reading::Inexact;
        // It drops a VariableType's value if that is zero, and any list that is empty.
        Reading worst = exactIf(file.space.classOf(node) == NodeClass::Variable && !(isList && value.items.empty()));
        for (const DecodedValue& item : isList ? std::span(value.items) : std::span(&value, 1))
            worst = std::max(worst, item.kind == DecodedValue::Kind::Scalar ? readingOfScalar(file, item)
                                                                            : readingOfStructure(file, item));
        return worst;
    }

    void adaptNode(ServedFile& file, Node node, NodeData& data) override
    {
        const AddressSpace& space = file.space;
        // The importer takes a 0 for "not given", and reads the others but does not apply them.
        if (hasValue(data.nodeClass) && data.valueRank == rank::oneOrMore)
            file.supply(node, AttributeId::ValueRank);
        if (data.nodeClass == NodeClass::Variable && data.accessLevel == 0)
            file.supply(node, AttributeId::AccessLevel);
        if (data.nodeClass == NodeClass::Variable && data.userAccessLevel == 0)
            file.supply(node, AttributeId::UserAccessLevel);
        if (space.get<bool>(node, Attribute::Historizing))
            file.supply(node, AttributeId::Historizing);
        if (!space.get<bool>(node, Attribute::Executable))
            file.supply(node, AttributeId::Executable);
        if (!space.get<bool>(node, Attribute::UserExecutable))
            file.supply(node, AttributeId::UserExecutable);
        if (data.nodeClass == NodeClass::DataType)
            adaptDataType(file, node, data);
    }

    void adaptHeader(ServedFile& file, Header& header) override
    {
        const QString earliest = u"1601-01-01T00:00:00Z"_s;
        QSet<QString> required;
        for (const ModelEntry& entry : header.models)
            required.insert(entry.uri);
        for (ModelEntry& entry : header.models) {

            const auto removed = std::erase_if(entry.required, [&required](const ModelEntry& each) {
                const qsizetype before = required.size();
                required.insert(each.uri);
                return required.size() == before;
            });
            if (removed > 0)
                file.note(tr("Each required model is listed once"));
            for (ModelEntry& each : entry.required) {
                if (each.publicationDate.isEmpty())
                    file.note(tr("A RequiredModel without a PublicationDate gets the earliest"));
                // It would compare versions as numbers, which they need not be. Part 6 §F.2 lets the date decide.
                if (!each.version.isEmpty() && !isVersionMet(file.model, each)) {
                    each.version.clear();
                    file.note(tr("A required Version that the importer cannot compare is left out"));
                }
                each.publicationDate = std::max(each.publicationDate, earliest);
            }
            if (entry.publicationDate.isEmpty())
                file.note(tr("A Model without a PublicationDate gets the earliest"));
            entry.publicationDate = std::max(entry.publicationDate, earliest);
        }
    }

private:
    /// The one that the importer will choose, if a reference leads from it.
    Node parentOf(ServedFile& file, Node node)
    {
        const AddressSpace& space = file.space;
        const Node parent = exportedParent(space, node);
        const Nodes dataTypes = sourcesOf(space, node, ua::HasEncoding);
        if (isType(space.classOf(node)) || ownerReference(space, node))
            return parent;
        const bool isEncoding = dataTypes.size() == 1 && file.isInXml(dataTypes[0]) &&
                                (parent == Node::None || parent == dataTypes[0]) &&
                                sourcesOf(space, node, ua::HasDescription).empty();
        return isEncoding ? dataTypes[0] : Node::None;
    }

    /// It refuses a child that has the name of a Property of its parent, in whatever namespace.
    bool hasNamesakeProperty(const AddressSpace& space, Node parent, Node child)
    {
        const auto [entry, isNew] = m_namesakes.try_emplace(parent);
        if (isNew)
            for (const Reference& reference : space.referencesOf(parent))
                if (const Node other = reference.source == parent ? reference.target : reference.source;
                    reference.type == ua::HasProperty)
                    entry->second.emplace(space[other].browseName.text, other);
        const auto [first, last] = entry->second.equal_range(space[child].browseName.text);
        return std::any_of(first, last, [child](const auto& each) { return each.second != child; });
    }

    /// Before each import it reads these from every Object below Namespaces, and compares them with the RequiredModels.
    static bool statesItsModel(ServedFile& file, Node metadata)
    {
        const auto textOf = [&](std::string_view name, std::string_view element) {
            const Node property = findStandardChild(file.space, metadata, name);
            const OptionalXmlValue value = file.model.valueOf(property);
            const bool isPlain = file.space.id(property).kind <= IdKind::String &&
                                 !toQt(file.space.identifierText(file.space.id(property))).contains(u';');
            return value && value->name == element && isPlain && file.isInXml(property) ? toQt(value->text) : QString();
        };
        const auto entry =
            std::ranges::find(file.model.header.models, textOf("NamespaceUri", "String"), &ModelEntry::uri);
        const QString date = wholeSecondsInUtc(textOf("NamespacePublicationDate", "DateTime"));
        return entry != file.model.header.models.end() &&
               file.isInXml(findStandardChild(file.space, metadata, "NamespaceVersion")) && date >= u"1601"_s &&
               date >= wholeSecondsInUtc(entry->publicationDate);
    }

    PythonClass classOf(ServedFile& file, Node type)
    {
        if (file.space.id(type).ns == Namespace::Core)
            return hasCoreClass(file.space, type) ? PythonClass::Generated : PythonClass::None;
        const QString id = file.space.portableId(type);
        // Refused while it is worked out, since the importer cannot order structures that contain each other.
        if (!m_classes.try_emplace(id, PythonClass::Refused).second || !file.space.isOwn(type) || m_depth == maxDepth)
            return m_classes[id];
        ++m_depth;
        const PythonClass made = classMadeOf(file, type);
        --m_depth;
        m_takenNames.insert(toQt(file.space.nameOf(type)));
        return m_classes[id] = made;
    }

    PythonClass classMadeOf(ServedFile& file, Node type)
    {
        const AddressSpace& space = file.space;
        const QString name = toQt(space.nameOf(type));
        const Node base = space.supertype(type);
        const PythonClass baseClass = classOf(file, base);
        const bool isFree =
            !m_takenNames.contains(name) && isAsciiIdentifier(name) && !name.startsWith(u'_') && !isPythonKeyword(name);
        if (baseClass == PythonClass::Refused)
            return baseClass;
        if (isFree && base == ua::Enumeration && !ownFields(space, type).empty() &&
            arePythonAttributes(ownFields(space, type), false))
            return PythonClass::Generated;
        const DataTypeKind kind = kindOfDataType(space, type);
        const bool isStructure = kind == DataTypeKind::Structure || kind == DataTypeKind::Union;
        if (isFree && isStructure && canGenerate(file, type))
            return PythonClass::Generated;
        // Without a Definition, it makes an alias of the supertype's class.
        if (base == ua::Structure || (base == ua::Enumeration && !file.release().version.startsWith("1."_L1)))
            return PythonClass::None;
        if (baseClass == PythonClass::None || base == ua::BaseDataType)
            return PythonClass::Refused;
        return isFree && !isStructure ? PythonClass::Alias : PythonClass::None;
    }

    bool canGenerate(ServedFile& file, Node structure)
    {
        constexpr std::size_t longestPath = 15; // It looks for Structure along a path of limited length.
        const std::vector<DataTypeField> fields = fieldsForImporter(file, structure);
        const bool isUnion = file.codec.layoutOf(structure).isUnion;
        const QString id = toQt(file.space.identifierText(file.space.id(structure)));
        if (fields.empty() || !arePythonAttributes(fields, isUnion) ||
            supertypeChain(file.space, structure).size() > longestPath || id.contains(u'\\') || id.contains(u'\''))
            return false;
        return std::ranges::all_of(fields, [&](const DataTypeField& field) {
            if (field.dataType == structure)
                return field.valueRank == 1 && !isUnion;
            return field.valueRank <= 1 && file.isInXml(field.dataType) &&
                   classOf(file, field.dataType) >= PythonClass::Alias;
        });
    }

    void adaptDataType(ServedFile& file, Node type, NodeData& data)
    {
        // The class is named after the DisplayName.
        const LocalizedTexts shown = unpackTexts(data.displayName, file.space.strings());
        if (shown.back().text != toQt(file.space.nameOf(type))) {
            data.displayName = data.browseName.text;
            file.supply(type, AttributeId::DisplayName);
        }
        auto definition = std::get<OptionalDefinition>(data.get(Attribute::Definition, file.space.strings()));
        if (classOf(file, type) != PythonClass::Generated) {
            if (definition && !definition->fields.empty())
                file.note(tr("Definitions of which the importer cannot make a class are moved to the supplement"),
                          type);
            definition.reset();
        } else if (hasFields(file.space, type)) {
            const std::vector<DataTypeField> fields = fieldsForImporter(file, type);
            if (fields != ownFields(file.space, type))
                file.note(tr("Definitions repeat inherited fields, and call subtyped ones Structure"), type);
            definition =
                Definition{.name = data.browseName, .isUnion = file.codec.layoutOf(type).isUnion, .fields = fields};
        }
        file.set(data, Attribute::Definition, definition);
    }

    static Reading readingOfScalar(ServedFile& file, const DecodedValue& scalar)
    {
        const Builtin builtin = builtinNamed(scalar.xml.name);
        const std::string& text = scalar.xml.text;
        if (builtin == Builtin::Boolean || isNumber(builtin) || builtin == Builtin::String ||
            builtin == Builtin::ByteString)
            return exactIf(!text.empty());
        if (builtin == Builtin::DateTime) // Python's years end at 9999.
            return text.size() > 4 && text[4] == '-' && !text.starts_with("0000")
                       ? exactIf(text.size() == std::strlen("2000-01-01T00:00:00Z") && text > "1601" && text < "9999")
                       : Reading::Fatal;
        if (builtin == Builtin::LocalizedText)
            return exactIf(survivesTrimming(scalar.xml) && !scalar.xml.children.empty());
        // It does not put the server's namespace indexes into these.
        if (builtin == Builtin::NodeId)
            return isNumericId(file.space, scalar.xml) ? Reading::Inexact : Reading::Fatal;
        if (builtin == Builtin::QualifiedName)
            return scalar.xml.child("NamespaceIndex") && scalar.xml.child("NamespaceIndex")->link.index() == 0
                       ? Reading::Fatal
                       : Reading::Inexact;
        return builtin == Builtin::Guid && scalar.xml.child("String") ? Reading::Inexact : Reading::Fatal;
    }

    Reading readingOfStructure(ServedFile& file, const DecodedValue& structure)
    {
        const Node type = structure.dataType;
        const bool isOwn = file.space.id(type).ns != Namespace::Core;
        if (structure.kind != DecodedValue::Kind::Structure || structure.xml.isNil ||
            (isOwn ? classOf(file, type) != PythonClass::Generated : !isCommonStructure(type)))
            return Reading::Fatal;
        const StructureLayout& layout = file.codec.layoutOf(type);
        if (layout.isUnion || !file.isInXml(binaryTypeId(file.space, type)))
            return Reading::Fatal;
        Reading worst = exactIf(!isOwn);
        for (std::size_t i = 0; i < layout.fields.size(); ++i)
            if (!structure.items[i].isAbsent())
                worst = std::max(worst, readingOfField(file, structure.items[i], layout.fields[i]));
        return worst;
    }

    Reading readingOfField(ServedFile& file, const DecodedValue& value, const StructureLayout::Entry& field)
    {
        const Node type = field.valueType.dataType;
        if (toQt(field.element) != field.name || !isAsciiIdentifier(field.name) || isPythonKeyword(field.name))
            return Reading::Fatal;
        if (value.kind == DecodedValue::Kind::Structure)
            return field.valueType.allowsSubtypes || value.dataType != type ? Reading::Fatal
                                                                            : readingOfStructure(file, value);
        const bool isOwnEnumeration = isEnumeration(file.space, type) && file.space.id(type).ns != Namespace::Core &&
                                      classOf(file, type) == PythonClass::Generated;
        const Builtin builtin = builtinOf(file.space, type);
        if (!isOwnEnumeration && type != dataTypeOf(builtin))
            return Reading::Fatal;
        if (value.kind == DecodedValue::Kind::Array)
            return builtin == Builtin::Boolean || isNumber(builtin) || builtin == Builtin::String
                       ? exactIf(builtin != Builtin::String)
                       : Reading::Fatal;
        if (builtin == Builtin::NodeId)
            return isNumericId(file.space, value.xml) ? Reading::Exact : Reading::Fatal;
        if (builtin > Builtin::DateTime && builtin != Builtin::LocalizedText)
            return Reading::Fatal;
        // A text in brackets becomes a list.
        const bool hasBrackets = std::ranges::any_of(
            textsOf(value.xml), [](std::string_view text) { return trimmed(text).starts_with('['); });
        if (builtin == Builtin::String || builtin == Builtin::LocalizedText)
            return exactIf(survivesTrimming(value.xml) && !hasBrackets);
        return readingOfScalar(file, value);
    }

    static constexpr int maxDepth = 100;

    QSet<QString> m_takenNames;
    std::map<QString, PythonClass> m_classes; ///< By portable id.
    int m_depth = 0;
    std::unordered_map<Node, std::multimap<Symbol, Node>> m_namesakes;
};

} // namespace

std::unique_ptr<StackLoader> makeAsyncuaLoader()
{
    return std::make_unique<AsyncuaLoader>();
}

} // namespace uasmith
