#include "model/merge/conflict.h"

#include "model/merge/followers.h"
#include "model/types/hierarchy.h"

namespace uasmith {

QString Conflict::message() const
{
    const auto shown = [](const QString& text) {
        constexpr qsizetype longest = 200;
        return text.isEmpty() ? tr("none") : text.size() > longest ? text.left(longest) + u'…' : text;
    };
    return tr("%1, %2. Base: %3. Ours: %4. Theirs: %5.")
        .arg(path, aspect, shown(base), shown(ours), shown(theirs))
        .simplified();
}

Operation takingTheirs(const Conflict& conflict)
{
    return [conflict](Transaction& transaction) {
        const AddressSpace& space = transaction.space();
        Nodes derived;
        for (const Node node : {conflict.node, ownerOf(space, conflict.node)})
            if (enclosingType(space, node) != Node::None)
                std::ranges::copy(ownOverridesAndInstances(space, node), std::back_inserter(derived));
        if (space.isOwn(conflict.node))
            derived.push_back(conflict.node);
        sortUnique(derived);
        Transposer unchanged(transaction.model(), transaction);
        const Followers followers(transaction.model(), derived, unchanged);
        for (const MergeStep& step : conflict.theirSteps)
            step(transaction);
        followers.follow(transaction);
        return conflict.node;
    };
}

} // namespace uasmith
