#include "model/compare/spelling.h"
#include "model/merge/content_merge.h"
#include "model/merge/merge_plan.h"
#include "model/nodeset/node_markup.h"
#include "model/nodeset/value_reader.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "model/values/datum_editing.h"
#include "model/values/scalar.h"

namespace uasmith {
namespace {

/// A step that does nothing if the user has deleted the node since.
template <class Change>
MergeStep changing(Node node, Change change)
{
    return [node, change = std::move(change)](Transaction& transaction) {
        if (!transaction.space().isOwn(node))
            return;
        NodeData data = transaction.space()[node];
        change(data, transaction.strings());
        transaction.update(node, std::move(data));
    };
}

/// Whether ArrayDimensions only repeats the length of the value, as it does for arguments and enumeration values.
bool statesItsLength(const Model& model, Node node)
{
    const OptionalXmlValue value = model.valueOf(node);
    return value && value->name.starts_with("ListOf") &&
           model.space.get<Dimensions>(node, Attribute::ArrayDimensions) ==
               Dimensions{std::uint32_t(value->children.size())};
}

/// Calls `visit` with the TypeId and the structure of each ExtensionObject.
template <class Visit>
void forEachBody(OptionalXmlValue& value, const Visit& visit)
{
    if (!value)
        return;
    forEachPart(*value, [&visit](XmlValue& part) {
        const XmlValue* typeId = part.child("TypeId");
        const auto body = std::ranges::find(part.children, "Body", &XmlValue::name);
        if (typeId && body != part.children.end() && !body->children.empty())
            visit(nodeOf(*typeId), body->children.front());
    });
}

/// A structure's element is named after its DataType. If one side has renamed that, all three values get the new name.
void shareBodyNames(OptionalXmlValue& base, OptionalXmlValue& ours, OptionalXmlValue& theirs)
{
    std::map<Node, std::string> oldNames;
    std::map<Node, std::string> newNames;
    forEachBody(base, [&](Node type, const XmlValue& body) { oldNames[type] = body.name; });
    for (OptionalXmlValue* side : {&ours, &theirs})
        forEachBody(*side, [&](Node type, const XmlValue& body) {
            if (oldNames.contains(type) && oldNames.at(type) != body.name)
                newNames.try_emplace(type, body.name);
        });
    for (OptionalXmlValue* value : {&base, &ours, &theirs})
        forEachBody(*value, [&](Node type, XmlValue& body) {
            if (newNames.contains(type))
                body.name = newNames.at(type);
        });
}

class ContentPlanner {
public:
    ContentPlanner(MergePlan& plan, Node theirs)
        : m_plan(plan),
          m_space(plan.transaction.space()),
          m_theirs(theirs),
          m_base(plan.theirs.twins.contains(theirs) ? Node::None : plan.theirs.toBase(theirs)),
          m_ours(plan.fromTheirs.node(theirs))
    {
    }

    void run()
    {
        if (m_plan.theirs.model.space.classOf(m_theirs) != m_space.classOf(m_ours)) {
            planClass();
            return;
        }
        const bool tookLength = planValue();
        for (const AttributeInfo& info : allAttributes())
            if (info.appliesTo(m_space.classOf(m_ours)) &&
                !(tookLength && info.attribute == Attribute::ArrayDimensions))
                planAttribute(info);
        planExtensions();
        planId();
    }

private:
    void addConflict(const Aspect& aspect, const std::function<QString(const Model&, FactReader&, Node)>& textOf,
                     MergeStep step, const Nodes& needed = {})
    {
        // The metadata Object only repeats the header.
        const auto isMetadata = [this](Node node) {
            return typeDefinition(m_space, node) == ua::NamespaceMetadataType;
        };
        constexpr std::string_view mirrored[] = {"NamespaceUri", "NamespaceVersion", "ModelVersion",
                                                 "NamespacePublicationDate"};
        const bool isMirror =
            isMetadata(m_ours) ? aspect.attribute == Attribute::BrowseName || aspect.attribute == Attribute::DisplayName
                               : isMetadata(ownerOf(m_space, m_ours)) && contains(mirrored, m_space.nameOf(m_ours));
        if (m_plan.hasHeaderConflict && isMirror)
            return;
        MergeSide& ours = m_plan.ours;
        MergeSide& theirs = m_plan.theirs;
        m_plan.addConflict(
            {m_ours,
             nodePath(m_space, m_ours),
             aspect.label(),
             m_base == Node::None ? tr("(both have added it)") : textOf(theirs.base, theirs.baseReader, m_base),
             textOf(ours.model, ours.reader, m_ours),
             textOf(theirs.model, theirs.reader, m_theirs),
             {std::move(step)}},
            needed);
    }

    void planClass()
    {
        const MergeStep replace = [node = m_ours, data = m_plan.fromTheirs.data(m_theirs)](Transaction& transaction) {
            transaction.restore(node, data);
        };
        if (m_plan.theirs.attributeChangesOf(m_theirs).isEmpty())
            return;
        if (m_plan.ours.attributeChangesOf(m_ours).isEmpty())
            m_plan.add(replace);
        else
            addConflict(
                {Aspect::Kind::NodeClass},
                [](const Model& model, FactReader&, Node node) { return kindName(model.space, node); }, replace);
    }

    MergeStep setting(Attribute attribute, AttributeValue value) const
    {
        const bool isStated = m_plan.theirs.model.space[m_theirs].statesAccessRestrictions;
        return changing(m_ours, [attribute, isStated, value = std::move(value)](NodeData& data, StringPool& strings) {
            data.set(attribute, value, strings);
            if (attribute == Attribute::AccessRestrictions)
                data.statesAccessRestrictions = isStated;
        });
    }

    static QString attributeText(Attribute attribute, const Model& model, FactReader& reader, Node node)
    {
        if (attribute == Attribute::ValueRank)
            return rankName(model.space[node].valueRank);
        if (attribute != Attribute::Definition)
            return reader.spell(model.space.attribute(node, attribute)).second;
        QStringList parts;
        for (const Fact& fact : reader.attributeFactsOf(node))
            if (fact.aspect.attribute == attribute || fact.aspect.kind == Aspect::Kind::Fields ||
                fact.aspect.kind == Aspect::Kind::FieldTexts)
                parts.append(fact.text);
        return parts.join(u'\n');
    }

    void planAttribute(const AttributeInfo& info)
    {
        const Attribute attribute = info.attribute;
        const AttributeValue theirs = m_plan.fromTheirs.attribute(m_theirs, attribute);
        const AttributeValue ours = m_space.attribute(m_ours, attribute);
        // In a node that both have added, only a text that one side lacks can be taken from the other.
        const bool hasBase = m_base != Node::None || info.isElement() || std::holds_alternative<QString>(ours);
        const AttributeValue base = m_base == Node::None ? info.fallback : m_plan.fromBase.attribute(m_base, attribute);
        const bool isRestated = attribute == Attribute::AccessRestrictions && theirs == base && ours == base &&
                                m_plan.theirs.model.space[m_theirs].statesAccessRestrictions !=
                                    m_plan.theirs.base.space[m_base].statesAccessRestrictions;
        if (!isRestated && (theirs == ours || (hasBase && theirs == base)))
            return;
        // These two follow from the node's place, so they are never a conflict of their own.
        if (attribute == Attribute::ParentNodeId || attribute == Attribute::MethodDeclarationId) {
            if (ours == base)
                m_plan.add(setting(attribute, theirs),
                           linksIn(m_plan.theirs.model.space.attribute(m_theirs, attribute)));
            return;
        }
        const Nodes needed = linksIn(m_plan.theirs.model.space.attribute(m_theirs, attribute));
        const auto key = [this](const AttributeValue& value) { return m_plan.ours.reader.spell(value).first; };
        const auto isRespelt = [&](const AttributeValue& left, const AttributeValue& right) {
            return attribute != Attribute::Definition && key(left) == key(right);
        };
        if (hasBase && ours == base)
            return m_plan.add(setting(attribute, theirs), needed);
        if (isRespelt(theirs, ours) || (hasBase && isRespelt(theirs, base)))
            return;
        if (const auto merged = hasBase ? mergeAttributeValues(base, ours, theirs) : std::nullopt)
            return m_plan.add(setting(attribute, *merged), needed);
        // A renaming changes both names.
        if (Conflict* ofName = attribute == Attribute::DisplayName || attribute == Attribute::SymbolicName
                                   ? m_plan.conflictAt(m_ours, u"BrowseName"_s)
                                   : nullptr)
            return ofName->theirSteps.push_back(setting(attribute, theirs));
        addConflict(
            {Aspect::Kind::Attribute, attribute},
            [attribute](const Model& model, FactReader& reader, Node node) {
                return attributeText(attribute, model, reader, node);
            },
            setting(attribute, theirs), needed);
    }

    MergeStep writing(OptionalXmlValue value, bool setsLength) const
    {
        return changing(m_ours, [value = std::move(value), setsLength](NodeData& data, StringPool& strings) {
            data.setValue(value);
            if (setsLength && value)
                data.set(Attribute::ArrayDimensions, Dimensions{std::uint32_t(value->children.size())}, strings);
        });
    }

    static QString valueText(const Model& model, FactReader& reader, Node node)
    {
        for (const Fact& fact : reader.attributeFactsOf(node))
            if (fact.aspect.kind == Aspect::Kind::Value || fact.aspect.kind == Aspect::Kind::Arguments)
                return fact.text;
        return valueXml(model, node);
    }

    /// True if it has settled ArrayDimensions too.
    bool planValue()
    {
        OptionalXmlValue theirs = m_plan.fromTheirs.value(m_theirs);
        OptionalXmlValue ours = m_plan.ours.model.valueOf(m_ours);
        OptionalXmlValue base = m_plan.fromBase.value(m_base);
        const OptionalXmlValue asWritten = ours;
        shareBodyNames(base, ours, theirs);
        if (ours != asWritten)
            m_plan.add(writing(ours, /*setsLength=*/false));
        const auto keeps = [this](MergeSide& side, Node node) {
            return side.baseReader.valueKey(m_base) == side.reader.valueKey(node);
        };
        if (theirs == base || theirs == ours || keeps(m_plan.theirs, m_theirs))
            return false;
        const Nodes needed = linksIn(m_plan.theirs.model.valueOf(m_theirs));
        const bool setsLength =
            statesItsLength(m_plan.ours.model, m_ours) && statesItsLength(m_plan.theirs.model, m_theirs);
        // The Properties of a DataType repeat its Definition.
        if (Conflict* ofDefinition = m_plan.conflictAt(ownerOf(m_space, m_ours), u"Definition"_s)) {
            ofDefinition->theirSteps.push_back(writing(theirs, setsLength));
        } else if (ours == base || keeps(m_plan.ours, m_ours)) {
            m_plan.add(writing(theirs, setsLength), needed);
        } else if (typeDefinition(m_space, m_ours) == ua::DataTypeDictionaryType) {
            m_plan.hasStaleDictionary = true;
        } else if (OptionalXmlValue merged =
                       ours && theirs ? mergeValues(m_plan.ours.reader, base.value_or(XmlValue()), *ours, *theirs)
                                      : std::nullopt) {
            if (merged != ours)
                m_plan.add(writing(std::move(merged), setsLength), needed);
        } else {
            addConflict({Aspect::Kind::Value}, valueText, writing(theirs, setsLength), needed);
        }
        return setsLength;
    }

    void planExtensions()
    {
        const auto contentOf = [](const Model& model, Node node) { return extensionsOf(model, model.space[node]); };
        const std::string theirs = contentOf(m_plan.theirs.model, m_theirs);
        const QString theirKey = markupKey(theirs);
        const QString baseKey = markupKey(contentOf(m_plan.theirs.base, m_base));
        const QString ourKey = markupKey(contentOf(m_plan.ours.model, m_ours));
        if (theirKey == baseKey || theirKey == ourKey)
            return;
        const MergeStep step = changing(m_ours, [theirs](NodeData& data, StringPool& strings) {
            data.carriedExtensions = strings.intern(theirs.empty() ? " " : theirs);
            data.isRewritten = true;
        });
        if (ourKey == baseKey)
            m_plan.add(step);
        else
            addConflict(
                {Aspect::Kind::Extensions},
                [contentOf](const Model& model, FactReader&, Node node) {
                    return toQt(contentOf(model, node)).simplified();
                },
                step);
    }

    /// Whether a node of ours has the id, and keeps it.
    bool staysTaken(NodeId id) const
    {
        const Node holder = m_space.find(id);
        if (!m_space.exists(holder))
            return false;
        const Node inBase = m_plan.ours.toBase(holder);
        if (inBase == Node::None || m_plan.fromBase.id(m_plan.theirs.base.space.id(inBase)) != id)
            return true;
        const std::optional<std::size_t> group = m_plan.deletedByThem.groupOf(holder);
        return group && !m_plan.deletedByThem.groups()[*group].work.isEmpty();
    }

    void planId()
    {
        const NodeId theirs = m_plan.fromTheirs.id(m_plan.theirs.model.space.id(m_theirs));
        const NodeId base = m_plan.fromBase.id(m_plan.theirs.base.space.id(m_base));
        if (m_base == Node::None || theirs == base || theirs == m_space.id(m_ours))
            return;
        const MergeStep renumber = [node = m_ours, theirs](Transaction& transaction) {
            transaction.renumber(node, theirs);
        };
        if (m_space.id(m_ours) == base && !staysTaken(theirs)) {
            m_plan.renumberings.push_back(renumber);
            return;
        }
        const MergeStep makeRoom = [node = m_ours, theirs](Transaction& transaction) {
            if (const Node holder = transaction.space().find(theirs);
                holder != node && transaction.space().isOwn(holder))
                transaction.renumber(holder, transaction.freeId(transaction.space()[holder]));
            transaction.renumber(node, theirs);
        };
        addConflict(
            {Aspect::Kind::NodeId},
            [](const Model& model, FactReader&, Node node) { return labelledId(model.space, node); }, makeRoom);
    }

    MergePlan& m_plan;
    const AddressSpace& m_space;
    Node m_theirs;
    Node m_base; ///< None if both have added the node.
    Node m_ours;
};

} // namespace

void planContent(MergePlan& plan, Node theirs)
{
    ContentPlanner(plan, theirs).run();
}

} // namespace uasmith
