#include "model/nodeset/node_builder.h"

#include "model/base/progress.h"
#include "model/nodeset/attribute_reader.h"

namespace uasmith {

NodeBuilder::NodeBuilder(Model& model, NodeSetFile& file, FileId fileId, IdReader& ids)
    : m_space(model.space), m_file(file), m_fileId(fileId), m_ids(ids), m_loadedReferences(model.loadedReferences)
{
}

bool NodeBuilder::begin(NodeId id, NodeClass nodeClass, Span span)
{
    reportProgress(span.begin, m_file.text.view().size());
    m_node = m_space.intern(id);
    if (m_space.exists(m_node) && m_fileId != FileId::Edited)
        return false;
    if (m_space.exists(m_node) || m_node == Node::None)
        m_node = m_space.addDuplicate(id);
    m_counts.resize(m_space.namespaceCount());
    ++m_counts[static_cast<std::size_t>(id.ns)];
    m_ids.moveTo(span.begin, m_node);
    m_data = {.nodeClass = nodeClass, .file = m_fileId, .source = span};
    return true;
}

void NodeBuilder::setAttribute(const AttributeInfo& info, std::string_view text)
{
    AttributeValue value = readAttribute(info, text, m_ids);
    const bool isDefault = value == info.fallback;
    m_data.set(info.attribute, std::move(value), m_space.strings());
    if (info.attribute == Attribute::AccessRestrictions)
        m_data.statesAccessRestrictions = true;
    else if (isDefault && !trimmed(text).empty())
        m_data.statedDefaults.set(info.attribute, true);
}

void NodeBuilder::addReference(Node type, Node otherEnd, Direction direction)
{
    const bool isForward = direction == Direction::Forward;
    const bool isOwn = m_fileId == FileId::Edited;
    const Reference reference = isForward ? Reference{m_node, type, otherEnd} : Reference{otherEnd, type, m_node};
    if (m_loadedReferences && !m_space.references().writtenOn(reference).byDependency)
        m_loadedReferences->push_back(reference);
    const std::uint32_t mentions = m_space.references().mentionCount();
    m_space.state(reference, {.onSource = isOwn && isForward, .onTarget = isOwn && !isForward, .byDependency = !isOwn});
    if (reference.source == m_node && referenceGroupOf(type) == ReferenceGroup::Structure) {
        m_listed.push_back(reference);
        m_wasAnyMentioned = m_wasAnyMentioned || m_space.references().mentionCount() == mentions;
    }
}

// The node's list gives the order of its members, also of those that stand earlier in the file and name it. The members
// of a bundled type stay as they are first mentioned, since the NodeIds of new instances follow from that.
void NodeBuilder::endReferences()
{
    const bool isBundledDependency = m_fileId != FileId::Edited && m_file.text.path().startsWith(u':');
    if (std::exchange(m_wasAnyMentioned, false) && m_listed.size() > 1 && !isBundledDependency)
        m_space.swapOrder(m_listed);
    m_listed.clear();
}

void NodeBuilder::end()
{
    m_space.swapData(m_node, m_data);
}

std::vector<Namespace> NodeBuilder::populated() const
{
    std::vector<Namespace> namespaces;
    for (std::size_t ns = 0; ns < m_counts.size(); ++ns)
        if (m_counts[ns] > 0)
            namespaces.push_back(static_cast<Namespace>(ns));
    std::ranges::stable_sort(namespaces, std::greater(), [this](Namespace ns) { return m_counts[std::size_t(ns)]; });
    return namespaces;
}

} // namespace uasmith
