#include "model/edit/change_list.h"

#include <set>
#include <unordered_set>

namespace uasmith {
namespace {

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
                              space.swapWrittenOn(each.reference, each.writtenOn);
                          },
                          [&](Renumbering& each) { space.renumber(each); },
                          [&](ChangeList::Uri& each) { space.swapUri(each.ns, each.uri); },
                          [&](ChangeList::NextNumber& each) { std::swap(model.nextNumber, each.number); },
                          [&](Header& each) { std::swap(model.header, each); }},
               change);
}

} // namespace

void ChangeList::apply(Model& model, Change change)
{
    swapWithModel(model, m_changes.emplace_back(std::move(change)));
}

void ChangeList::toggle(Model& model)
{
    std::ranges::reverse(m_changes);
    for (Change& change : m_changes)
        swapWithModel(model, change);
}

ChangeSet ChangeList::summary(const Model& model) const
{
    ChangeSet set;
    std::unordered_set<Node> seenNodes;
    std::set<Reference> seenReferences;
    // The first change to each thing holds its earliest state.
    const Overloaded note{[&](const Data& each) {
                              if (seenNodes.insert(each.node).second && each.data != model.space[each.node])
                                  set.nodes.emplace_back(each.node, each.data);
                          },
                          [&](const ReferenceState& each) {
                              if (seenReferences.insert(each.reference).second &&
                                  each.writtenOn != model.space.references().writtenOn(each.reference))
                                  set.references.push_back(each.reference);
                          },
                          [&](const Renumbering& each) { set.renumbered.push_back(each.node); },
                          [&](const Uri&) { set.header = true; },
                          [&](const NextNumber&) {},
                          [&](const Header& each) { set.header = set.header || each != model.header; }};
    for (const Change& change : m_changes)
        std::visit(note, change);
    return set;
}

} // namespace uasmith
