#include "model/formats/servers/node_opcua_loader.h"

#include "model/formats/servers/served_file.h"
#include "model/types/hierarchy.h"
#include "model/types/members.h"

namespace uasmith {
namespace {

/// It makes properties of the names of fields, by a function that gives up on most other characters.
bool isJavaScriptField(const QString& name)
{
    return !name.isEmpty() &&
           std::ranges::all_of(name, [](QChar character) { return character >= u' ' && character <= u'~'; }) &&
           name[0].isLetter();
}

/// After loading, it gives instances of these types a behaviour of their own, which rewrites their values and fails on
/// a member that is not as it expects.
bool isPromoted(Node type)
{
    return type == ua::TwoStateVariableType || type == ua::TwoStateDiscreteType || type == ua::MultiStateDiscreteType ||
           type == ua::MultiStateValueDiscreteType || type == ua::FiniteStateMachineType ||
           type == ua::CertificateExpirationAlarmType;
}

/// Whether another structure that it contains or derives from contains it in turn. The loader would wait for ever.
bool isInCycleOfStructures(const AddressSpace& space, Node structure)
{
    const auto partsOf = [&space](Node type) {
        Nodes parts{space.supertype(type)};
        for (const DataTypeField& field : ownFields(space, type))
            if (field.dataType != type)
                parts.push_back(field.dataType);
        return parts;
    };
    std::set<Node> seen;
    for (Nodes open = partsOf(structure); !open.empty();) {
        const Node type = open.back();
        open.pop_back();
        if (space.id(type).ns != Namespace::Core && seen.insert(type).second)
            std::ranges::copy(partsOf(type), std::back_inserter(open));
    }
    return seen.contains(structure);
}

class NodeOpcuaLoader : public StackLoader {
public:
    void begin(ServedFile& file) override
    {
        m_inheritance.emplace(file.space);
        m_typeNames.clear();
    }

    bool takesNode(ServedFile& file, Node node) override
    {
        const AddressSpace& space = file.space;
        const QString id = toQt(space.identifierText(space.id(node)));
        if (id != id.trimmed() || id.contains(u';') || id.contains(u'\n') || space.nameOf(node).empty())
            return false;
        if (!isType(space.classOf(node)))
            return true;
        if (hasFields(space, node) && isInCycleOfStructures(space, node))
            return false;
        // It lists the types of a namespace by their names.
        return m_typeNames.try_emplace({space.id(node).ns, space.classOf(node), space[node].browseName.text}, node)
                   .first->second == node;
    }

    bool takesReference(ServedFile& file, const Reference& reference) override
    {
        const auto [source, type, target] = reference;
        if (type == ua::HasTypeDefinition)
            return !isPromoted(target) || isWholeInstance(file, source);
        return source != target;
    }

    Reading readingOf(ServedFile& file, Node node, const DecodedValue& value) override
    {
        const AddressSpace& space = file.space;
        const bool isList = value.kind == DecodedValue::Kind::Array;
        if (isList && (value.dataType == ua::BaseDataType ||
                       std::ranges::count(value.items, DecodedValue::Kind::Null, &DecodedValue::kind) > 0))
            return Reading::Fatal;
        const Builtin builtin = builtinOf(space, value.dataType);
        if (builtin == Builtin::DataValue) // It takes the value inside for the whole.
            return Reading::Fatal;
        const NodeData& data = space[node];
        const bool fitsType = data.dataType == ua::BaseDataType || builtinOf(space, data.dataType) == builtin;
        const bool fitsRank = data.valueRank == (isList ? 1 : rank::scalar) || data.valueRank == rank::any;
        const Node parent = ownerOf(space, node);
        const bool isRewritten = isPromoted(typeDefinition(space, node)) || isPromoted(typeDefinition(space, parent)) ||
                                 isBoundToFields(file, parent);
        constexpr Builtin unlisted[] = {Builtin::SByte, Builtin::Int64, Builtin::UInt64, Builtin::Guid,
                                        Builtin::ByteString};
        const bool isKnownList =
            !isList || (value.dimensions.empty() && !contains(unlisted, builtin) && !value.items.empty());
        return std::max(exactIf(fitsType && fitsRank && isKnownList && !isRewritten),
                        worstReading(value, [&](const DecodedValue& part) { return readingOfPart(file, part); }));
    }

    void adaptNode(ServedFile& file, Node node, NodeData& data) override
    {
        const AddressSpace& space = file.space;
        if (space.get<QString>(node, Attribute::ReleaseStatus) == "Draft"_L1) {
            file.set(data, Attribute::ReleaseStatus, infoOf(Attribute::ReleaseStatus).fallback);
            file.note(tr("ReleaseStatus=\"Draft\" is left out, since the loader skips such nodes"), node);
        }
        // It narrows a Variable's DataType to that of its declaration.
        if (data.nodeClass == NodeClass::Variable &&
            std::ranges::any_of(m_inheritance->declarationsOf(node), [&](Node declaration) {
                return space[declaration].dataType != data.dataType &&
                       isSubtypeOf(space, space[declaration].dataType, data.dataType);
            }))
            file.supply(node, AttributeId::DataType);
        if (data.nodeClass == NodeClass::VariableType && data.valueRank == rank::oneOrMore)
            file.supply(node, AttributeId::ValueRank);
        if (data.nodeClass == NodeClass::Method && data.description != Symbol::Empty)
            file.supply(node, AttributeId::Description);
        if (space.get<bool>(node, Attribute::Symmetric))
            file.supply(node, AttributeId::Symmetric);
        if (data.nodeClass == NodeClass::DataType && hasFields(space, node))
            adaptStructure(file, node, data);
    }

    void adaptHeader(ServedFile& file, Header& header) override
    {
        // It knows only the namespaces of Models, and stops at any other that a file lists.
        for (const Namespace ns : header.namespaces) {
            const QString uri = toQt(file.space.uri(ns));
            if (file.model.loadedModel(ns) || header.declares(uri))
                continue;
            header.models.push_back({.uri = uri});
            file.note(tr("A namespace that no file provides is declared as an empty Model"));
        }
    }

private:
    /// It ties the components of a Variable to the fields of its structure.
    static bool isBoundToFields(ServedFile& file, Node node)
    {
        return file.space.classOf(node) == NodeClass::Variable &&
               builtinOf(file.space, file.space[node].dataType) == Builtin::ExtensionObject;
    }

    /// Whether it has every mandatory Property, with a value.
    bool isWholeInstance(ServedFile& file, Node node)
    {
        const AddressSpace& space = file.space;
        if (space.classOf(node) != NodeClass::Variable)
            return false;
        return std::ranges::all_of(
            m_inheritance->membersOf(supertypeChain(space, typeDefinition(space, node))), [&](const Member& member) {
                const Node child = findChild(space, node, member.name);
                if (!isRequired(space, member) || child == Node::None)
                    return !isRequired(space, member);
                const bool isList = space[member.first()].valueRank == 1;
                return file.isInXml(child) && space[child].dataType == space[member.first()].dataType &&
                       (!isList || space[child].hasStoredValue());
            });
    }

    static void adaptStructure(ServedFile& file, Node type, NodeData& data)
    {
        auto definition = std::get<OptionalDefinition>(data.get(Attribute::Definition, file.space.strings()));
        if (!definition)
            return;
        const std::vector<DataTypeField> stated = definition->fields;
        const std::vector<DataTypeField> inherited = allFields(file.space, file.space.supertype(type));
        std::erase_if(definition->fields, [&inherited](const DataTypeField& field) {
            return std::ranges::count(inherited, field.name, &DataTypeField::name) > 0;
        });
        for (std::size_t i = 0; i < definition->fields.size(); ++i)
            if (QString& name = definition->fields[i].name; !isJavaScriptField(name))
                name = u"Field%1"_s.arg(inherited.size() + i + 1);
        if (definition->fields == stated)
            return;
        file.set(data, Attribute::Definition, definition);
        file.note(tr("Definitions have only their own fields, in ASCII; clients get the true ones from the supplement"),
                  type);
    }

    static Reading readingOfPart(ServedFile& file, const DecodedValue& part)
    {
        if (part.kind == DecodedValue::Kind::Structure) {
            const auto isRenamed = [](const DecodedValue& field) { return !isJavaScriptField(field.fieldName); };
            if (std::ranges::any_of(part.items, isRenamed) || !file.isInXml(part.dataType))
                return Reading::Fatal;
            // It skips the ArrayDimensions of an Argument.
            const auto hasItems = [](const DecodedValue& field) {
                return field.kind == DecodedValue::Kind::Array && !field.items.empty();
            };
            return exactIf(isCommonStructure(part.dataType) && std::ranges::none_of(part.items, hasItems));
        }
        if (part.kind != DecodedValue::Kind::Scalar)
            return Reading::Exact;
        constexpr std::size_t exactDigits = 9; // Some 64-bit numbers pass through a double or 32 bits.
        const Builtin builtin = builtinNamed(part.xml.name);
        const std::string& text = part.xml.text;
        if (builtin == Builtin::NodeId)
            return isNumericId(file.space, part.xml) ? Reading::Exact : Reading::Fatal;
        if (builtin == Builtin::Int64 || builtin == Builtin::UInt64)
            return exactIf(text.size() <= exactDigits && !text.starts_with('-'));
        if (builtin == Builtin::DateTime)
            return exactIf(text.size() == std::strlen("2000-01-01T00:00:00Z") && text > "1601" && text < "9999");
        if (builtin == Builtin::XmlElement || builtin == Builtin::ExpandedNodeId || builtin == Builtin::StatusCode ||
            builtin == Builtin::QualifiedName)
            return Reading::Inexact;
        return exactIf(survivesTrimming(part.xml) && !(isNumber(builtin) && text.ends_with("INF")));
    }

    std::optional<Inheritance> m_inheritance;
    std::map<std::tuple<Namespace, NodeClass, Symbol>, Node> m_typeNames;
};

} // namespace

std::unique_ptr<StackLoader> makeNodeOpcuaLoader()
{
    return std::make_unique<NodeOpcuaLoader>();
}

} // namespace uasmith
