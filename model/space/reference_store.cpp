#include "model/space/reference_store.h"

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
        out = m_entries[out].next[0];
        in = m_entries[in].next[1];
    } while (out != lastOut && in != lastIn);
    return 0;
}

void ReferenceStore::thread(std::uint32_t entry, Node node, Direction direction)
{
    const auto side = static_cast<std::size_t>(direction);
    std::uint32_t& tail =
        m_lasts[static_cast<std::uint32_t>(node)][ring(direction, referenceGroupOf(m_entries[entry].reference.type))];
    m_entries[entry].next[side] = tail == 0 ? entry : std::exchange(m_entries[tail].next[side], entry);
    tail = entry;
}

WrittenOn& ReferenceStore::writtenOnOrNew(const Reference& reference)
{
    std::uint32_t entry = find(reference);
    if (entry == 0) {
        entry = m_entries.size();
        m_entries.append().reference = reference;
        thread(entry, reference.source, Direction::Forward);
        thread(entry, reference.target, Direction::Inverse);
    }
    return m_entries[entry].writtenOn;
}

} // namespace uasmith
