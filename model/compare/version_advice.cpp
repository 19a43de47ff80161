#include "model/compare/version_advice.h"

#include "model/operations/model_settings.h"

#include <QVersionNumber>

namespace uasmith {
namespace {

QString semanticVersionOf(const Model& model)
{
    const ModelEntry entry = ownEntry(model);
    if (isSemanticVersion(entry.modelVersion))
        return entry.modelVersion;
    return semanticVersion(entry.modelVersion.isEmpty() ? entry.version : entry.modelVersion);
}

} // namespace

QString VersionAdvice::stepId() const
{
    return QString::fromLatin1(std::array{"none", "patch", "minor", "major"}.at(std::size_t(step)));
}

QString VersionAdvice::sentence() const
{
    if (step == Step::None)
        return {};
    QString text = suggested.isEmpty()
                       ? tr("The changes call for a new %1 version.").arg(stepId())
                       : tr("The changes call for a new %1 version: %2 after %3.").arg(stepId(), suggested, oldVersion);
    if (!isMet && !newVersion.isEmpty())
        text += u' ' + tr("The model says %1.").arg(newVersion);
    return text;
}

VersionAdvice versionAdvice(const Model& before, const Model& after, const NodeChanges& changes)
{
    using Step = VersionAdvice::Step;
    VersionAdvice advice{.oldVersion = semanticVersionOf(before), .newVersion = semanticVersionOf(after)};
    constexpr Step stepByImpact[] = {Step::Patch, Step::Minor, Step::Major};
    for (const NodeChange& change : changes)
        if (!change.isBookkeeping)
            advice.step = std::max(advice.step, stepByImpact[std::size_t(change.impact())]);
    if (advice.step == Step::None || advice.oldVersion.isEmpty())
        return advice;
    const QVersionNumber old = QVersionNumber::fromString(advice.oldVersion);
    QVersionNumber next(old.majorVersion(), old.minorVersion(), old.microVersion() + 1);
    if (advice.step == Step::Minor)
        next = QVersionNumber(old.majorVersion(), old.minorVersion() + 1, 0);
    if (advice.step == Step::Major)
        next = QVersionNumber(old.majorVersion() + 1, 0, 0);
    advice.suggested = next.toString();
    advice.isMet = QVersionNumber::fromString(advice.newVersion) >= next;
    return advice;
}

} // namespace uasmith
