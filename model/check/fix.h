#pragma once

#include "model/check/rule.h"
#include "model/types/naming.h"

namespace uasmith {

class Transaction;

/// Says what a fix does, whichever node it does it to. "Fix all" applies the fixes that have one id.
using FixId = StaticId<struct FixTag>;

struct FixTitle {
    FixId id;
    QString label;
};

enum class Safety : std::uint8_t {
    NeedsChoice,
    /// It loses nothing. applySafeFixes() still tries whether it would add an error or break clients.
    Safe
};

constexpr Safety safeIf(bool isSafe)
{
    return isSafe ? Safety::Safe : Safety::NeedsChoice;
}

struct Fix {
    FixTitle title;
    std::function<void(Transaction&)> apply;
    Safety safety = Safety::NeedsChoice;
};
using Fixes = std::vector<Fix>;

/// What a rule's fixes are worked out from.
struct FixContext {
    const Model& model;
    const AddressSpace& space;
    const Finding& finding;
    Node node;

    QString name(Node each) const { return nodeName(space, each); }

    /// Whether the check gave the finding such a payload.
    template <class Payload>
    bool has() const
    {
        return std::any_cast<Payload>(&finding.payload) != nullptr;
    }

    template <class Payload>
    const Payload& payload() const
    {
        return std::any_cast<const Payload&>(finding.payload);
    }
};

} // namespace uasmith
