#pragma once

#include "model/nodeset/model.h"
#include "model/space/change_set.h"
#include <deque>

namespace uasmith {

/// The primitive changes of one edit. Each one swaps its content with the model's, so applying it again reverses it.
class ChangeList {
public:
    struct Data {
        Node node;
        NodeData data;
    };
    struct ReferenceState {
        Reference reference;
        WrittenOn writtenOn;
        std::optional<ReferenceStore::RingEnds> endsBeforeMention = {}; ///< If this change was the first to mention it.
    };
    struct Order {
        std::vector<Reference> references;
    };
    struct Uri {
        Namespace ns;
        std::string uri;
    };
    struct NextNumber {
        std::uint32_t number;
    };
    using NewHeader = std::unique_ptr<Header>; ///< By pointer, since the largest change sets the size of all.
    using Change = std::variant<Data, ReferenceState, Order, Renumbering, Uri, NextNumber, NewHeader>;

    ChangeList() = default;
    ChangeList(ChangeList&&) noexcept = default;
    ChangeList& operator=(ChangeList&&) noexcept = default;

    void apply(Model& model, Change change);
    /// Both must be in force, `later` on top of this.
    void append(ChangeList later);
    /// Forgets the changes, whether they are in force or not.
    void clear();
    /// Undoes the changes if they are in force, and redoes them if not.
    void toggle(Model& model);
    /// What the last apply() calls or toggle() did, without changes that cancel out.
    ChangeSet summary(const Model& model) const;
    std::size_t size() const { return m_changes.size(); }

private:
    std::deque<Change> m_changes;
    bool m_hasNextNumber = false;
};

} // namespace uasmith
