#include "model/types/instance_sample.h"

#include "model/types/variety.h"

#include <unordered_set>

namespace uasmith {

void InstanceSample::addLaterUsers(const AddressSpace& space, Node type, Nodes& users)
{
    m_hasLeftOutInstances = true;
    std::unordered_set<Node> taken(users.begin(), users.end());
    for (const Nodes* candidates : {&m_variety.unusualUsersOf(type), &std::as_const(m_further)})
        for (const Node candidate : *candidates)
            for (const Reference& use : space.outgoing(candidate, ReferenceGroup::Classification))
                if (use.target == type && taken.insert(candidate).second)
                    users.push_back(candidate);
}

} // namespace uasmith
