#include "model/edit/change_list.h"
#include "model/base/progress.h"

#include <QSet>
#include <set>
#include <unordered_set>

namespace uasmith {
namespace {

void swapStatement(AddressSpace& space, ChangeList::ReferenceState& change)
{
    const ReferenceStore::RingEnds ends = space.references().ringEndsOf(change.reference);
    const std::uint32_t mentions = space.references().mentionCount();
    space.swapWrittenOn(change.reference, change.writtenOn);
    if (space.references().mentionCount() > mentions)
        change.endsBeforeMention = ends;
    else if (const auto earlier = std::exchange(change.endsBeforeMention, std::nullopt))
        space.forget(change.reference, *earlier);
}

void swapWithModel(Model& model, ChangeList::Change& change)
{
    AddressSpace& space = model.space;
    const auto touch = [&](Node node) {
        if (space[node].file == FileId::Edited)
            model.touched.try_emplace(node, space[node]);
    };
    std::visit(Overloaded{[&](ChangeList::Data& each) {
                              touch(each.node);
                              space.swapData(each.node, each.data);
                          },
                          [&](ChangeList::ReferenceState& each) {
                              const WrittenOn now = space.references().writtenOn(each.reference);
                              if (now.onSource != each.writtenOn.onSource)
                                  touch(each.reference.source);
                              if (now.onTarget != each.writtenOn.onTarget)
                                  touch(each.reference.target);
                              each.writtenOn.byDependency = now.byDependency; // A model may have been located since.
                              swapStatement(space, each);
                          },
                          [&](ChangeList::Order& each) { space.swapOrder(each.references); },
                          [&](Renumbering& each) { space.renumber(each); },
                          [&](ChangeList::Uri& each) { space.swapUri(each.ns, each.uri); },
                          [&](ChangeList::NextNumber& each) { std::swap(model.nextNumber, each.number); },
                          [&](ChangeList::NewHeader& each) { std::swap(model.header, *each); }},
               change);
}

} // namespace

void ChangeList::apply(Model& model, Change change)
{
    noteSmallStep();
    // The first one brings back the old number, so the others need not be kept.
    const bool isRedundant = std::holds_alternative<NextNumber>(change) && std::exchange(m_hasNextNumber, true);
    swapWithModel(model, isRedundant ? change : m_changes.emplace_back(std::move(change)));
}

void ChangeList::append(ChangeList later)
{
    m_hasNextNumber = m_hasNextNumber || later.m_hasNextNumber;
    if (m_changes.empty())
        m_changes.swap(later.m_changes);
    for (; !later.m_changes.empty(); later.m_changes.pop_front()) {
        noteSmallStep();
        m_changes.push_back(std::move(later.m_changes.front()));
    }
}

void ChangeList::clear()
{
    m_hasNextNumber = false;
    for (; !m_changes.empty(); m_changes.pop_back())
        noteSmallStep();
}

void ChangeList::toggle(Model& model)
{
    const Uncancellable whole;
    std::ranges::reverse(m_changes);
    for (std::size_t done = 0; Change & change : m_changes) {
        reportLongProgress(done++, m_changes.size());
        swapWithModel(model, change);
    }
}

ChangeSet ChangeList::summary(const Model& model) const
{
    ChangeSet set;
    QSet<std::uint32_t> seenNodes;
    QSet<std::pair<std::uint64_t, std::uint32_t>> seenReferences;
    const auto nodeCount =
        std::ranges::count_if(m_changes, [](const Change& change) { return std::holds_alternative<Data>(change); });
    set.nodes.reserve(std::size_t(nodeCount));
    seenNodes.reserve(nodeCount);
    seenReferences.reserve(std::ssize(m_changes) - nodeCount);
    const auto keyOf = [](const Reference& reference) {
        return std::pair(std::uint64_t(reference.source) << 32 | std::uint64_t(reference.target),
                         std::uint32_t(reference.type));
    };
    const auto isFirst = [](auto& seen, const auto& key) {
        const qsizetype size = seen.size();
        seen.insert(key);
        return seen.size() > size;
    };
    // The first change to each thing holds its earliest state.
    const Overloaded note{[&](const Data& each) {
                              if (isFirst(seenNodes, std::uint32_t(each.node)) && each.data != model.space[each.node])
                                  set.nodes.emplace_back(each.node, each.data);
                          },
                          [&](const ReferenceState& each) {
                              if (isFirst(seenReferences, keyOf(each.reference)) &&
                                  each.writtenOn != model.space.references().writtenOn(each.reference))
                                  set.references.push_back(each.reference);
                          },
                          [&](const Order& each) { set.reordered.push_back(each.references.front().source); },
                          [&](const Renumbering& each) { set.renumbered.push_back(each.node); },
                          [&](const Uri&) { set.header = true; },
                          [&](const NextNumber&) {},
                          [&](const NewHeader& each) { set.header = set.header || *each != model.header; }};
    const Uncancellable whole; // The edit may be past taking back.
    for (std::size_t done = 0; const Change& change : m_changes) {
        reportLongProgress(done++, m_changes.size());
        std::visit(note, change);
    }
    sortUnique(set.reordered);
    if (!set.reordered.empty()) {
        std::set<Node> unlisted(set.reordered.begin(), set.reordered.end());
        for (const auto& [node, before] : set.nodes)
            unlisted.erase(node);
        for (const Node node : unlisted)
            set.nodes.emplace_back(node, model.space[node]);
    }
    return set;
}

} // namespace uasmith
