#include "model/nodeset/release_order.h"

#include <QDateTime>
#include <QRegularExpression>
#include <QVersionNumber>

namespace uasmith {
namespace {

// SemVer: a pre-release comes before its release, and build data does not count.
int compareVersions(const QString& left, const QString& right)
{
    const auto split = [](const QString& version) {
        const QString plain = version.section(u'+', 0, 0);
        return std::pair(QVersionNumber::fromString(plain).normalized(), plain.section(u'-', 1));
    };
    const auto [leftNumber, leftStage] = split(left);
    const auto [rightNumber, rightStage] = split(right);
    if (leftNumber != rightNumber)
        return QVersionNumber::compare(leftNumber, rightNumber);
    if (leftStage.isEmpty() != rightStage.isEmpty())
        return leftStage.isEmpty() ? 1 : -1;
    return leftStage.compare(rightStage);
}

/// Nothing if the two state nothing that can be compared.
std::optional<int> compareWithRequirement(const ModelEntry& release, const ModelEntry& required)
{
    if (!release.modelVersion.isEmpty() && !required.modelVersion.isEmpty())
        return compareVersions(release.modelVersion, required.modelVersion);
    const QString ownNumber = semanticVersion(release.version);
    const QString wantedNumber = semanticVersion(required.version);
    if (!ownNumber.isEmpty() && ownNumber == wantedNumber)
        return 0;
    if (!release.publicationDate.isEmpty() && !required.publicationDate.isEmpty()) {
        constexpr qsizetype dayLength = 10;
        return release.publicationDate.left(dayLength).compare(required.publicationDate.left(dayLength));
    }
    if (!ownNumber.isEmpty() && !wantedNumber.isEmpty())
        return compareVersions(ownNumber, wantedNumber);
    return !release.version.isEmpty() && release.version == required.version ? std::optional(0) : std::nullopt;
}

} // namespace

bool isNewer(const ModelEntry& left, const ModelEntry& right)
{
    if (left.modelVersion.isEmpty() != right.modelVersion.isEmpty())
        return right.modelVersion.isEmpty();
    if (const int order = compareVersions(left.modelVersion, right.modelVersion); order != 0)
        return order > 0;
    return QDateTime::fromString(left.publicationDate, Qt::ISODateWithMs) >
           QDateTime::fromString(right.publicationDate, Qt::ISODateWithMs);
}

bool statesRelease(const ModelEntry& required)
{
    return !required.version.isEmpty() || !required.modelVersion.isEmpty() || !required.publicationDate.isEmpty();
}

bool isRelease(const ModelEntry& release, const ModelEntry& required)
{
    return compareWithRequirement(release, required) == 0;
}

bool isOlderThan(const ModelEntry& release, const ModelEntry& required)
{
    return compareWithRequirement(release, required).value_or(0) < 0;
}

ModelEntry requirementOf(const ModelEntry& release)
{
    return {release.uri, release.xmlSchemaUri, release.version, release.publicationDate, release.modelVersion};
}

std::optional<ModelEntry> requirementIn(const Header& header, const QString& uri)
{
    std::optional<ModelEntry> newest;
    for (const ModelEntry& entry : header.models)
        for (const ModelEntry& required : entry.required)
            if (required.uri == uri && (!newest || !statesRelease(*newest) || isOlderThan(*newest, required)))
                newest = required;
    return newest;
}

bool isSemanticVersion(const QString& text)
{
    static const QRegularExpression semantic(
        uR"(\A(0|[1-9]\d*)(\.(0|[1-9]\d*)){2}(-[0-9A-Za-z.-]+)?(\+[0-9A-Za-z.-]+)?\z)"_s);
    return semantic.match(text).hasMatch();
}

QString semanticVersion(const QString& version)
{
    static const QRegularExpression plain(uR"(^[vV]?(\d{1,9})(?:\.(\d{1,9}))?(?:\.(\d{1,9}))?$)"_s);
    const QRegularExpressionMatch match = plain.match(version);
    return match.hasMatch() ? u"%1.%2.%3"_s.arg(match.captured(1).toInt())
                                  .arg(match.captured(2).toInt())
                                  .arg(match.captured(3).toInt())
                            : QString();
}

} // namespace uasmith
