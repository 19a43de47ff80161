#pragma once

#include "model/space/address_space.h"
#include "model/space/change_set.h"

#include <QDeadlineTimer>

#include <memory>

namespace uasmith {

/// Where a member would stand that a node only inherits.
struct InheritedPlace {
    Node holder;
    std::vector<QualifiedName> names;
};

/// A Variable as a row of the Signals table.
struct Signal {
    Node node = Node::None; ///< For an inherited member, its declaration.
    std::shared_ptr<const InheritedPlace> inherited = {};

    /// The row for a member of this one that is only declared.
    Signal declaredMember(Node declaration, QualifiedName name) const;
    /// The node that an edit of the row changes or adds to.
    Node holder() const { return inherited ? inherited->holder : node; }
};
using Signals = std::vector<Signal>;

/// Types that hold several members of types that hold several more can multiply without any cycle.
inline constexpr std::size_t maxInheritedSignals = 200'000;

/// The Variables at and below a node, each once, parents first. For None and for Objects, those of the edited file's
/// instances; for a type, also those that it inherits. Properties that only fill a column are left out, and so are
/// the arguments of Methods and the bookkeeping of namespaces and dictionaries.
Signals signalsOf(const AddressSpace& space, Node top);

struct MemberRow;

/// Finds the signalsOf() in slices, between which the window handles its events. The model must stay as it is.
class SignalSearch {
public:
    SignalSearch(const AddressSpace& space, Node top);

    /// True once all are found.
    bool work(QDeadlineTimer deadline);
    Signals takeResult() { return std::move(m_found); }

private:
    void visitNext();
    bool isStray(Node node) const;
    bool isOwnedBy(Node child, Node parent);
    void walkMembers(const Signal& signal, const MemberRow& row);
    bool isWorthListing(const MemberRow& inherited) const;
    /// False if the node was met before.
    bool visit(const Signal& signal);

    const AddressSpace& m_space;
    std::vector<bool> m_isSeen;
    bool m_isWholeModel;
    Signals m_found;
    // Among instances.
    Nodes m_open;
    Nodes m_onlyListed; ///< A node comes below its owner. One that is only listed here, as in a FunctionalGroup, comes
                        ///< last.
    std::size_t m_nextListed = 0;
    NumberMap<Node> m_ownersOfListed; ///< Finding an owner passes all parents, and a node may have very many.
    std::uint32_t m_nextHandle = 0;
    // In a type.
    Nodes m_above;
    std::size_t m_inheritedCount = 0;
};

/// False if signalsOf() is sure to give the same instances as before the change.
bool mayChangeSignals(const AddressSpace& space, const ChangeSet& changes);

/// The names from Objects, or from a type, down to the signal. If `top` is on the way, only those below it.
QStringList signalPath(const AddressSpace& space, const Signal& signal, Node top = Node::None);

} // namespace uasmith
