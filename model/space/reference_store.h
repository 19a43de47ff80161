#pragma once

#include "model/base/stable_vector.h"
#include "model/space/standard.h"

#include <array>
#include <iterator>
#include <utility>

namespace uasmith {

/// Who states a reference. It exists while anyone does.
struct WrittenOn {
    bool onSource = false; ///< The edited file, inside the source node.
    bool onTarget = false;
    bool byDependency = false;

    bool exists() const { return onSource || onTarget || byDependency; }
    bool byEditedFile() const { return onSource || onTarget; }
    bool operator==(const WrittenOn&) const = default;
};

enum class Direction : std::uint8_t { Forward, Inverse };

/// A type may have a million instances and a folder a million children. Keeping the two kinds of reference apart
/// lets the first find its supertype, and the second its type, without passing them all.
enum class ReferenceGroup : std::uint8_t { Structure, Classification };

constexpr ReferenceGroup referenceGroupOf(Node type)
{
    return type == ua::HasTypeDefinition || type == ua::HasModellingRule || type == ua::HasInterface
               ? ReferenceGroup::Classification
               : ReferenceGroup::Structure;
}

/// Holds each reference once, threaded on a ring at either end. A removed reference stays on its rings, unstated,
/// so that undo brings it back in its place.
class ReferenceStore {
    /// One end of a reference. The bit-fields keep a million references small.
    struct End {
        std::uint32_t next : 30 = 0;
        std::uint32_t isWrittenHere : 1 = 0;
        std::uint32_t isByDependency : 1 = 0; ///< Only at the source.
    };

    struct Entry {
        Reference reference;
        std::array<End, 2> ends{}; ///< By Direction.

        bool exists() const { return (ends[0].isWrittenHere | ends[1].isWrittenHere | ends[0].isByDependency) != 0; }
        WrittenOn writtenOn() const
        {
            return {ends[0].isWrittenHere != 0, ends[1].isWrittenHere != 0, ends[0].isByDependency != 0};
        }
        void setWrittenOn(WrittenOn writtenOn)
        {
            ends[0].isWrittenHere = writtenOn.onSource ? 1 : 0;
            ends[1].isWrittenHere = writtenOn.onTarget ? 1 : 0;
            ends[0].isByDependency = writtenOn.byDependency ? 1 : 0;
        }
    };

public:
    /// The references of one ring in the order of their first mention, unless swapOrder() has changed that.
    class Range {
    public:
        class Iterator {
        public:
            const Reference& operator*() const { return m_range->m_store->m_entries[m_entry].reference; }
            WrittenOn writtenOn() const { return m_range->m_store->m_entries[m_entry].writtenOn(); }
            bool operator==(std::default_sentinel_t) const { return m_entry == 0; }
            Iterator& operator++()
            {
                m_entry = m_entry == m_range->m_last ? 0 : m_range->firstStatedAfter(m_entry);
                return *this;
            }

        private:
            friend Range;
            Iterator(const Range* range, std::uint32_t entry) : m_range(range), m_entry(entry) {}
            const Range* m_range;
            std::uint32_t m_entry;
        };

        [[gnu::always_inline]] Iterator begin() const { return {this, m_last == 0 ? 0 : firstStatedAfter(m_last)}; }
        static std::default_sentinel_t end() { return {}; }

    private:
        friend ReferenceStore;
        Range(const ReferenceStore* store, std::uint32_t last, Direction direction)
            : m_store(store), m_last(last), m_side(static_cast<std::size_t>(direction))
        {
        }

        [[gnu::always_inline]] std::uint32_t firstStatedAfter(std::uint32_t entry) const
        {
            do {
                entry = m_store->m_entries[entry].ends[m_side].next;
                if (m_store->m_entries[entry].exists())
                    return entry;
            } while (entry != m_last);
            return 0;
        }

        const ReferenceStore* m_store;
        std::uint32_t m_last;
        std::size_t m_side;
    };

    ReferenceStore()
    {
        m_entries.append();
        m_counts.append();
    }

    void addNode()
    {
        m_lasts.append();
        m_placesOfCounts.append();
    }
    void expectNodes(std::size_t count)
    {
        m_lasts.expect(count);
        m_placesOfCounts.expect(count);
        m_entries.expect(2 * count); // From a parent, and to a type.
    }
    /// What leads from a node in the Structure group. They spare the walk past a very large number of children or
    /// subtypes.
    struct Counts {
        std::uint32_t organized = 0;
        std::uint32_t aggregated = 0; ///< HasComponent and HasProperty themselves.
        std::uint32_t subtypes = 0;
        std::uint32_t others = 0;

        std::uint32_t total() const { return organized + aggregated + subtypes + others; }
        /// The count that includes references of exactly this type.
        static std::uint32_t Counts::* of(Node type)
        {
            if (type == ua::HasComponent || type == ua::HasProperty)
                return &Counts::aggregated;
            return type == ua::Organizes    ? &Counts::organized
                   : type == ua::HasSubtype ? &Counts::subtypes
                                            : &Counts::others;
        }
    };
    const Counts& countsOf(Node node) const { return m_counts[m_placesOfCounts[static_cast<std::uint32_t>(node)]]; }
    bool onlyOrganizes(Node node) const { return countsOf(node).total() == countsOf(node).organized; }
    Range of(Node node, Direction direction, ReferenceGroup referenceGroup) const
    {
        return {this, last(node, direction, referenceGroup), direction};
    }
    WrittenOn writtenOn(const Reference& reference) const { return m_entries[find(reference)].writtenOn(); }
    /// Calls `change(stated)`, making the entry first if there is none.
    template <class Change>
    void restate(const Reference& reference, const Change& change)
    {
        Entry& entry = entryOrNew(reference);
        const bool existed = entry.exists();
        WrittenOn known = entry.writtenOn();
        change(known);
        entry.setWrittenOn(known);
        if (existed != known.exists() && referenceGroupOf(reference.type) == ReferenceGroup::Structure) {
            std::uint32_t& count = countsOrNew(reference.source).*Counts::of(reference.type);
            count = existed ? count - 1 : count + 1;
        }
    }

    /// With those that were removed.
    std::uint32_t mentionCount() const { return m_entries.size(); }
    /// Where the two rings of a reference end.
    using RingEnds = std::array<std::uint32_t, 2>;
    RingEnds ringEndsOf(const Reference& reference) const;
    /// Takes a removed reference off its rings if it is still the last that was mentioned, so that a trial of an edit
    /// leaves no place behind for a later one to fall into. `earlier` are the ends from before its mention.
    void forget(const Reference& reference, RingEnds earlier);
    /// Puts some references of one source, of the Structure group, into this order, in the places that they have.
    /// Afterwards `order` holds their old order.
    void swapOrder(std::vector<Reference>& order);

    /// Calls `visit(reference, stated)` for every reference that exists.
    template <class Visit>
    void forEach(const Visit& visit) const
    {
        for (std::uint32_t entry = 1; entry < m_entries.size(); ++entry)
            if (m_entries[entry].exists())
                visit(m_entries[entry].reference, m_entries[entry].writtenOn());
    }

    /// The same for one ring.
    template <class Visit>
    void forEachOf(Node node, Direction direction, ReferenceGroup referenceGroup, const Visit& visit) const
    {
        const Range range = of(node, direction, referenceGroup);
        for (auto each = range.begin(); each != range.end(); ++each)
            visit(*each, each.writtenOn());
    }

private:
    static std::size_t ring(Direction direction, ReferenceGroup referenceGroup)
    {
        return std::size_t(direction) * 2 + std::size_t(referenceGroup);
    }
    std::uint32_t last(Node node, Direction direction, ReferenceGroup referenceGroup) const
    {
        return m_lasts[static_cast<std::uint32_t>(node)][ring(direction, referenceGroup)];
    }
    std::uint32_t find(const Reference& reference) const;
    Entry& entryOrNew(const Reference& reference);
    Counts& countsOrNew(Node node);
    void thread(std::uint32_t entry, Node node, Direction direction);

    StableVector<Entry> m_entries; ///< Entry 0 stands for none.
    StableVector<std::array<std::uint32_t, 4>> m_lasts;
    StableVector<std::uint32_t> m_placesOfCounts;
    StableVector<Counts> m_counts; ///< The first is that of all nodes from which nothing leads, which most are.
};

} // namespace uasmith
