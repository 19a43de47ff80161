#include "model/formats/reports/sarif.h"

#include <QCryptographicHash>
#include <QDir>
#include <QHash>
#include <QJsonArray>
#include <QJsonObject>
#include <QUrl>

namespace uasmith {
namespace {

QString sarifLevel(Severity severity)
{
    return severity == Severity::Advice ? u"note"_s : severityName(severity);
}

QJsonObject sarifText(const QString& text)
{
    return {{u"text"_s, text}};
}

/// SARIF 2.1.0 §3.11.5: a single brace would start a placeholder.
QJsonObject sarifMessage(QString text)
{
    return sarifText(text.replace(u'{', "{{"_L1).replace(u'}', "}}"_L1));
}

constexpr Rule unreadableFile{.id = RuleId("file-unreadable"),
                              .finds = "The file cannot be read as a NodeSet.",
                              .reason = "Nothing in it was checked.",
                              .remedy = "Correct the file at the place named."};

} // namespace

ReportedFinding unreadableFileFinding(const QString& path, const FileError& error)
{
    return {&unreadableFile, {}, path, std::max(1, error.position().line), error.cause()};
}

QJsonObject sarifLog(const std::vector<ReportedFinding>& findings, const std::vector<ReportedFinding>& unreadableFiles,
                     const QStringList& caveats)
{
    std::vector<const Rule*> used;
    QJsonArray results;
    std::vector<ReportedFinding> entries = unreadableFiles;
    entries.insert(entries.end(), findings.begin(), findings.end());
    QHash<QString, int> occurrences;
    for (const ReportedFinding& entry : entries) {
        appendOnce(used, entry.rule);
        const QString path = QDir::cleanPath(entry.file);
        // Without the line, so that a finding stays the same one when the text above it changes.
        const QString identity = toQt(entry.rule->id) + u'\n' + entry.node + u'\n' + entry.message;
        const QString fingerprint =
            u"%1:%2"_s
                .arg(QString::fromLatin1(
                    QCryptographicHash::hash(identity.toUtf8(), QCryptographicHash::Sha256).toHex().left(32)))
                .arg(++occurrences[path + identity]);
        const QString uri = QString::fromLatin1(QDir::isAbsolutePath(path) ? QUrl::fromLocalFile(path).toEncoded()
                                                                           : QUrl::toPercentEncoding(path, "/"));
        QJsonObject location{
            {u"physicalLocation"_s, QJsonObject{{u"artifactLocation"_s, QJsonObject{{u"uri"_s, uri}}},
                                                {u"region"_s, QJsonObject{{u"startLine"_s, entry.line}}}}}};
        if (!entry.node.isEmpty())
            location.insert(u"logicalLocations", QJsonArray{QJsonObject{{u"fullyQualifiedName"_s, entry.node}}});
        results.append(QJsonObject{{u"ruleId"_s, toQt(entry.rule->id)},
                                   {u"ruleIndex"_s, qint64(std::ranges::find(used, entry.rule) - used.begin())},
                                   {u"level"_s, sarifLevel(entry.rule->severity)},
                                   {u"message"_s, sarifMessage(entry.message)},
                                   {u"partialFingerprints"_s, QJsonObject{{u"uasmith/v1"_s, fingerprint}}},
                                   {u"locations"_s, QJsonArray{location}}});
    }
    QJsonArray rules;
    for (const Rule* rule : used)
        rules.append(QJsonObject{{u"id"_s, toQt(rule->id)},
                                 {u"shortDescription"_s, sarifText(tr(rule->finds))},
                                 {u"fullDescription"_s, sarifText(tr(rule->reason))},
                                 {u"help"_s, sarifText(tr(rule->remedy))},
                                 {u"defaultConfiguration"_s, QJsonObject{{u"level"_s, sarifLevel(rule->severity)}}}});
    QJsonArray notifications;
    for (const QString& caveat : caveats)
        notifications.append(QJsonObject{{u"level"_s, u"warning"_s}, {u"message"_s, sarifMessage(caveat)}});
    const QJsonObject invocation{{u"executionSuccessful"_s, unreadableFiles.empty()},
                                 {u"toolExecutionNotifications"_s, notifications}};
    const QJsonObject driver{
        {u"name"_s, u"UASmith"_s}, {u"version"_s, QLatin1StringView(UASMITH_VERSION)}, {u"rules"_s, rules}};
    return {{u"$schema"_s, u"https://json.schemastore.org/sarif-2.1.0.json"_s},
            {u"version"_s, u"2.1.0"_s},
            {u"runs"_s, QJsonArray{QJsonObject{{u"tool"_s, QJsonObject{{u"driver"_s, driver}}},
                                               {u"invocations"_s, QJsonArray{invocation}},
                                               {u"results"_s, results}}}}};
}

} // namespace uasmith
