#include "model/check/live_findings.h"

namespace uasmith {
namespace {

template <class Key>
void store(std::map<Key, Findings>& table, const Key& key, Findings findings)
{
    if (findings.empty())
        table.erase(key);
    else
        table[key] = std::move(findings);
}

} // namespace

LiveFindings::LiveFindings(const Model& model) : m_model(model), m_endHandle(model.space.handleCount()) {}

void LiveFindings::invalidate(const ChangeSet& changes)
{
    m_check.reset();
    m_gathering.reset();
    const Scope scope = scopeOf(m_model, changes);
    std::ranges::copy(scope.nodes, std::back_inserter(m_pending.nodes));
    std::ranges::copy(scope.references, std::back_inserter(m_pending.references));
    // Messages quote the names and paths of other nodes, so those at hand are always worded anew.
    for (const auto& [node, findings] : m_ofNodes)
        m_pending.nodes.push_back(node);
    for (const auto& [reference, findings] : m_ofReferences)
        m_pending.references.push_back(reference);
}

void LiveFindings::checkReference(const Reference& reference)
{
    const AddressSpace& space = m_model.space;
    const bool isOurs = space.has(reference) && (space.isOwn(reference.source) || space.isOwn(reference.target));
    store(m_ofReferences, reference, isOurs && m_check ? m_check->ofReference(reference) : Findings());
}

bool LiveFindings::work(QDeadlineTimer deadline)
{
    if (!m_check)
        m_ofModel = m_check.emplace(m_model).ofModel();
    const AddressSpace& space = m_model.space;
    for (unsigned done = 1; done % 64 != 0 || !deadline.hasExpired(); ++done) {
        if (!m_pending.nodes.empty()) {
            const Node node = m_pending.nodes.back();
            m_pending.nodes.pop_back();
            // What a context remembers grows with each node, and would at last grow in one long step.
            if (constexpr std::size_t mostInContext = 20'000; ++m_checkedCount % mostInContext == 0)
                m_check.emplace(m_model);
            store(m_ofNodes, node, m_check->ofNode(node));
        } else if (!m_pending.references.empty()) {
            checkReference(m_pending.references.back());
            m_pending.references.pop_back();
        } else if (m_nextHandle == m_endHandle) {
            return true;
        } else if (const auto node = static_cast<Node>(m_nextHandle++); space.isOwn(node)) {
            m_pending.nodes.push_back(node);
            m_pending.references = referencesAnsweredBy(space, node);
        }
    }
    return false;
}

std::optional<Findings> LiveFindings::findings(QDeadlineTimer deadline)
{
    if (!m_gathering) {
        m_gathering = {m_ofModel, m_ofNodes.begin(), m_ofReferences.begin()};
        m_gathering->findings.reserve(m_ofModel.size() + 2 * (m_ofNodes.size() + m_ofReferences.size()));
    }
    auto& [all, nextNode, nextReference] = *m_gathering;
    constexpr std::size_t stride = 1024;
    for (std::size_t done = 1; nextNode != m_ofNodes.end() || nextReference != m_ofReferences.end(); ++done) {
        const Findings& more = nextNode != m_ofNodes.end() ? (nextNode++)->second : (nextReference++)->second;
        all.insert(all.end(), more.begin(), more.end());
        if (done % stride == 0 && deadline.hasExpired())
            return std::nullopt;
    }
    Findings whole = std::move(all);
    m_gathering.reset();
    return consolidated(m_model, std::move(whole));
}

} // namespace uasmith
