#include "tests/support/machine_texts.h"

#include "model/query/state_machines.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "model/values/scalar.h"

namespace uasmith::test {

QStringList statesText(const Document& document, const QString& machine)
{
    const AddressSpace& space = document.space();
    QStringList lines;
    for (const Node state : ownPartsOf(space, at(document, machine), ua::StateType)) {
        const std::optional<std::uint32_t> number = numberOf(document.model(), state);
        lines.append(nodeName(space, state) + ' ' + (number ? QString::number(*number) : "-") + ' ' +
                     nodeName(space, typeDefinition(space, state)));
    }
    lines.sort();
    return lines;
}

QStringList transitionsText(const Document& document, const QString& machine)
{
    const AddressSpace& space = document.space();
    const auto names = [&space](Node transition, Node referenceType) {
        QStringList found;
        for (const Node target : targetsOf(space, transition, referenceType))
            found.append(nodeName(space, target));
        found.sort();
        return found.join(", ");
    };
    QStringList lines;
    for (const Node transition : ownPartsOf(space, at(document, machine), ua::TransitionType)) {
        const QString causes = names(transition, ua::HasCause);
        lines.append(nodeName(space, transition) + ": " + names(transition, ua::FromState) + " > " +
                     names(transition, ua::ToState) + (causes.isEmpty() ? QString() : " by " + causes));
    }
    lines.sort();
    return lines;
}

QString targetsText(const Document& document, const QString& path, Node referenceType)
{
    QStringList paths;
    for (const Node target : targetsOf(document.space(), at(document, path), referenceType))
        paths.append(nodePath(document.space(), target));
    return paths.join(", ");
}

QString namedBy(const Document& document, const QString& variable)
{
    const OptionalXmlValue value = document.model().valueOf(at(document, variable));
    return value ? nodePath(document.space(), nodeOf(*value)) : "no value";
}

} // namespace uasmith::test
