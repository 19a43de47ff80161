#include "app/cli/check_report.h"

#include "model/check/check.h"
#include "model/repair/fixes.h"

#include <QCryptographicHash>
#include <QDir>
#include <QUrl>

namespace uasmith::cli {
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

const Rule unreadableFile{.id = "file-unreadable",
                          .finds = "The file cannot be read as a NodeSet.",
                          .reason = "Nothing in it was checked.",
                          .remedy = "Correct the file at the place named."};

QString ruleTraits(const Rule& rule)
{
    QStringList traits{severityName(rule.severity), QString::fromUtf8(rule.clause)};
    if (rule.guards())
        traits.append(tr("guards edits"));
    if (hasFixes(rule))
        traits.append(tr("has a fix"));
    return traits.join("; "_L1);
}

} // namespace

void CheckReport::add(const QString& path, const Model& model, const Findings& findings)
{
    const auto first = static_cast<std::ptrdiff_t>(m_entries.size());
    for (const Finding& finding : findings) {
        m_entries.push_back({finding.rule,
                             finding.node == Node::None ? QString() : model.space.portableId(finding.node), path,
                             std::max(1, lineOf(model, finding)), finding.message});
        m_counted.push_back({finding.rule});
    }
    std::ranges::stable_sort(m_entries.begin() + first, m_entries.end(), {}, &Entry::line);
}

void CheckReport::addFixes(const QString& path, const Model& model, const std::vector<AppliedFix>& fixes, Fixing fixing)
{
    m_fixing = fixing;
    if (!m_fixes)
        m_fixes.emplace();
    for (const AppliedFix& fix : fixes)
        m_fixes->push_back(
            {fix.rule, fix.node == Node::None ? QString() : model.space.portableId(fix.node), path, 0, fix.message()});
    if (fixing == Fixing::Listed)
        printMessage(path + ": "_L1 +
                     counted(fixes.size(), tr("1 fix would be applied."), tr("%1 fixes would be applied.")));
    else if (!fixes.empty())
        printMessage(path + ": "_L1 + counted(fixes.size(), tr("1 fix applied."), tr("%1 fixes applied.")));
}

void CheckReport::addUnreadable(const QString& path, const FileError& error)
{
    m_unreadable.push_back({&unreadableFile, {}, path, std::max(1, error.position().line), error.cause()});
}

bool CheckReport::hasAny(Severity severity) const
{
    return std::ranges::any_of(m_entries, [severity](const Entry& entry) { return entry.rule->severity <= severity; });
}

QJsonArray CheckReport::json() const
{
    QJsonArray findings;
    for (const Entry& entry : m_entries)
        findings.append(QJsonObject{{u"rule"_s, toQt(entry.rule->id)},
                                    {u"severity"_s, severityName(entry.rule->severity)},
                                    {u"node"_s, entry.node.isEmpty() ? QJsonValue() : entry.node},
                                    {u"file"_s, entry.file},
                                    {u"line"_s, entry.line},
                                    {u"message"_s, entry.message}});
    return findings;
}

QJsonObject CheckReport::sarif() const
{
    std::vector<const Rule*> used;
    QJsonArray results;
    std::vector<Entry> entries = m_unreadable;
    entries.insert(entries.end(), m_entries.begin(), m_entries.end());
    QHash<QString, int> occurrences;
    for (const Entry& entry : entries) {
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
    const QJsonObject driver{
        {u"name"_s, u"UASmith"_s}, {u"version"_s, QLatin1StringView(UASMITH_VERSION)}, {u"rules"_s, rules}};
    return {{u"$schema"_s, u"https://json.schemastore.org/sarif-2.1.0.json"_s},
            {u"version"_s, u"2.1.0"_s},
            {u"runs"_s, QJsonArray{QJsonObject{{u"tool"_s, QJsonObject{{u"driver"_s, driver}}},
                                               {u"invocations"_s, QJsonArray{QJsonObject{{u"executionSuccessful"_s,
                                                                                          m_unreadable.empty()}}}},
                                               {u"results"_s, results}}}}};
}

void CheckReport::print(const QString& format) const
{
    if (format == "sarif"_L1) {
        printJson(sarif());
        return;
    }
    if (format == "json"_L1) {
        QJsonObject object{{u"findings"_s, json()}};
        QJsonArray fixes;
        for (const Entry& fix : m_fixes.value_or(std::vector<Entry>()))
            fixes.append(QJsonObject{{u"rule"_s, toQt(fix.rule->id)},
                                     {u"node"_s, fix.node.isEmpty() ? QJsonValue() : fix.node},
                                     {u"file"_s, fix.file},
                                     {u"message"_s, fix.message}});
        if (m_fixes)
            object.insert(u"fixes", fixes);
        printJson(object);
        return;
    }
    for (const Entry& fix : m_fixes.value_or(std::vector<Entry>()))
        cli::print(u"%1: %2: %3 [%4]"_s.arg(fix.file, m_fixing == Fixing::Applied ? tr("fixed") : tr("would fix"),
                                            fix.message.simplified(), toQt(fix.rule->id)));
    for (const Entry& entry : m_entries)
        cli::print(u"%1:%2: %3: %4 [%5]"_s.arg(entry.file, QString::number(entry.line),
                                               severityName(entry.rule->severity), entry.message.simplified(),
                                               toQt(entry.rule->id)));
    if (!m_entries.empty())
        printMessage(countsText(m_counted) + u'.');
}

QString ruleExplanation(const Rule& rule)
{
    return tr("%1 (%2)\n\nFinds:  %3\nWhy:    %4\nRemedy: %5")
        .arg(toQt(rule.id), ruleTraits(rule), tr(rule.finds), tr(rule.reason), tr(rule.remedy));
}

QString ruleReference()
{
    std::vector<const Rule*> rules;
    for (const Rules* family : {&allRules(), &exportRules()})
        for (const Rule& rule : *family)
            rules.push_back(&rule);
    std::ranges::sort(rules, {}, &Rule::id);
    QString text = tr("# Rules\n\nThis page is the output of `uasmith-cli check --rules`. A part is a part of OPC "
                      "10000, release 1.05.");
    for (const Rule* rule : rules)
        text += tr("\n\n## %1\n\n*%2*\n\n%3 %4\n\n**Remedy:** %5")
                    .arg(toQt(rule->id), ruleTraits(*rule), tr(rule->finds), tr(rule->reason), tr(rule->remedy));
    return text;
}

} // namespace uasmith::cli
