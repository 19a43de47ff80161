#include "model/check/finding.h"

#include "model/base/text.h"

#include <QHash>

namespace uasmith {

std::size_t Finding::identityHash() const
{
    const std::size_t ofSubject = std::visit(
        Overloaded{[](std::monostate) { return std::size_t(0); }, [](QualifiedName name) { return qHash(name.key()); },
                   [](Namespace ns) { return std::size_t(ns); }, [](Fingerprint hash) { return std::size_t(hash); },
                   [](const auto& other) { return qHash(other); }},
        subject);
    const Reference ends = reference.value_or(Reference());
    return qHashMulti(0, rule, uint(node), uint(offendingNode), ofSubject, uint(ends.source), uint(ends.type),
                      uint(ends.target));
}

} // namespace uasmith
