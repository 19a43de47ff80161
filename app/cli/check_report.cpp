#include "app/cli/check_report.h"

#include "model/edit/fixes.h"
#include "model/rules/check.h"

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
    for (const Entry& entry : m_entries) {
        appendOnce(used, entry.rule);
        const QString path = QDir::fromNativeSeparators(entry.file);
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
                                   {u"message"_s, sarifText(entry.message)},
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
    return {
        {u"$schema"_s, u"https://json.schemastore.org/sarif-2.1.0.json"_s},
        {u"version"_s, u"2.1.0"_s},
        {u"runs"_s, QJsonArray{QJsonObject{{u"tool"_s, QJsonObject{{u"driver"_s, driver}}}, {u"results"_s, results}}}}};
}

void CheckReport::print(const QString& format) const
{
    if (format != "text"_L1) {
        printJson(format == "sarif"_L1 ? sarif() : QJsonObject{{u"findings"_s, json()}});
        return;
    }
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
