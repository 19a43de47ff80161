#pragma once

#include "model/merge/transposer.h"
#include "model/operations/propagation.h"

namespace uasmith {

/// Instances and overrides as one side made them, with what their types said there. The other side's changes to those
/// types have not reached them.
class Followers {
public:
    /// `nodes` are of `side`, parents first.
    Followers(const Model& side, const Nodes& nodes, Transposer& transposer);

    /// Does to them what would have happened if the types had been changed afterwards.
    void follow(Transaction& transaction) const;

private:
    struct Follower {
        Node node;
        Node declaration;
        std::vector<AttributeValue> declaredAttributes;
        Node declaredType;
        std::vector<Declared> members;
    };

    static void followDeclaration(Transaction& transaction, const Follower& follower);

    std::vector<Follower> m_followers;
};

/// Runs `work` as a part of the transaction. If it throws or would lose data, nothing is changed, and that gives false.
bool tryPart(Transaction& transaction, const std::function<void(Transaction&)>& work);

} // namespace uasmith
