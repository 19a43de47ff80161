#include "model/space/reference_store.h"
#include <map>

namespace uasmith {

// The reference is on both rings or on neither, so walking them in step costs only the shorter one.
std::uint32_t ReferenceStore::find(const Reference& reference) const
{
    const ReferenceGroup referenceGroup = referenceGroupOf(reference.type);
    const std::uint32_t lastOut = last(reference.source, Direction::Forward, referenceGroup);
    const std::uint32_t lastIn = last(reference.target, Direction::Inverse, referenceGroup);
    if (lastOut == 0 || lastIn == 0)
        return 0;
    std::uint32_t out = lastOut;
    std::uint32_t in = lastIn;
    do {
        if (m_entries[in].reference == reference)
            return in;
        if (m_entries[out].reference == reference)
            return out;
        out = m_entries[out].ends[0].next;
        in = m_entries[in].ends[1].next;
    } while (out != lastOut && in != lastIn);
    return 0;
}

void ReferenceStore::thread(std::uint32_t entry, Node node, Direction direction)
{
    const auto side = static_cast<std::size_t>(direction);
    std::uint32_t& tail =
        m_lasts[static_cast<std::uint32_t>(node)][ring(direction, referenceGroupOf(m_entries[entry].reference.type))];
    End& previous = m_entries[tail == 0 ? entry : tail].ends[side];
    m_entries[entry].ends[side].next = previous.next;
    previous.next = entry;
    tail = entry;
}

ReferenceStore::RingEnds ReferenceStore::ringEndsOf(const Reference& reference) const
{
    const ReferenceGroup referenceGroup = referenceGroupOf(reference.type);
    return {last(reference.source, Direction::Forward, referenceGroup),
            last(reference.target, Direction::Inverse, referenceGroup)};
}

void ReferenceStore::forget(const Reference& reference, RingEnds earlier)
{
    const std::uint32_t entry = m_entries.size() - 1;
    if (m_entries[entry].reference != reference || m_entries[entry].exists() ||
        ringEndsOf(reference) != RingEnds{entry, entry})
        return;
    for (const std::size_t side : {0U, 1U})
        if (m_entries[earlier[side] == 0 ? entry : earlier[side]].ends[side].next != entry)
            return;
    for (const auto& [node, direction] :
         {std::pair{reference.source, Direction::Forward}, {reference.target, Direction::Inverse}}) {
        const auto side = static_cast<std::size_t>(direction);
        if (earlier[side] != 0)
            m_entries[earlier[side]].ends[side].next = m_entries[entry].ends[side].next;
        m_lasts[static_cast<std::uint32_t>(node)][ring(direction, referenceGroupOf(reference.type))] = earlier[side];
    }
    m_entries.removeLast();
}

void ReferenceStore::swapOrder(std::vector<Reference>& order)
{
    if (order.empty())
        return;
    std::map<Reference, std::size_t> ranks;
    for (const Reference& reference : order)
        ranks.try_emplace(reference, ranks.size());
    std::uint32_t& tail =
        m_lasts[static_cast<std::uint32_t>(order[0].source)][ring(Direction::Forward, ReferenceGroup::Structure)];
    std::vector<std::uint32_t> entries;
    for (std::uint32_t entry = tail; tail != 0 && (entries.empty() || entry != tail);)
        entry = entries.emplace_back(std::uint32_t(m_entries[entry].ends[0].next));

    std::vector<std::pair<std::size_t, std::uint32_t>> moving; // Each with its rank.
    order.clear();
    for (const std::uint32_t entry : entries) {
        if (const auto rank = ranks.find(m_entries[entry].reference); rank != ranks.end()) {
            moving.emplace_back(rank->second, entry);
            order.push_back(rank->first);
        }
    }
    std::ranges::sort(moving);
    auto next = moving.begin();
    for (std::uint32_t& entry : entries)
        if (ranks.contains(m_entries[entry].reference))
            entry = (next++)->second;
    for (std::size_t place = 0; place < entries.size(); ++place)
        m_entries[entries[place]].ends[0].next = entries[(place + 1) % entries.size()];
    tail = entries.empty() ? 0 : entries.back();
}

ReferenceStore::Entry& ReferenceStore::entryOrNew(const Reference& reference)
{
    std::uint32_t entry = find(reference);
    if (entry == 0) {
        entry = m_entries.size();
        m_entries.append().reference = reference;
        thread(entry, reference.source, Direction::Forward);
        thread(entry, reference.target, Direction::Inverse);
    }
    return m_entries[entry];
}

ReferenceStore::Counts& ReferenceStore::countsOrNew(Node node)
{
    std::uint32_t& place = m_placesOfCounts[static_cast<std::uint32_t>(node)];
    if (place != 0)
        return m_counts[place];
    place = m_counts.size();
    return m_counts.append();
}

} // namespace uasmith
