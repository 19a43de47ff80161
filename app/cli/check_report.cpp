#include "app/cli/check_report.h"

#include "model/check/check.h"
#include "model/repair/fixes.h"

namespace uasmith::cli {

void CheckReport::add(const QString& path, const Model& model, const Findings& findings)
{
    const auto first = static_cast<std::ptrdiff_t>(m_entries.size());
    for (const Finding& finding : findings) {
        m_entries.push_back({finding.rule,
                             finding.node == Node::None ? QString() : model.space.portableId(finding.node), path,
                             std::max(1, lineOf(model, finding)), finding.message});
        m_counted.push_back({finding.rule});
    }
    std::ranges::stable_sort(m_entries.begin() + first, m_entries.end(), {}, &ReportedFinding::line);
}

void CheckReport::add(const QString& path, const Model& model, const Screening& screening)
{
    add(path, model, screening.shown);
    m_hiddenCount += screening.hiddenCount();
    m_isComplete = m_isComplete && screening.isComplete();
    for (const QString& caveat : screening.caveats())
        m_caveats.append(path + ": "_L1 + caveat);
}

void CheckReport::addVerdict(const QString& path, const Model& model, const Assessment& assessment,
                             const ExportOptions& options)
{
    constexpr qsizetype maxExplained = 20;

    m_verdict = std::max(m_verdict.value_or(Verdict::Loads), assessment.verdict);
    m_verdictLines.append(tr("%1: verdict for %2.").arg(path, assessment.summary(options)));
    qsizetype count = 0;
    for (const Finding& obstacle : assessment.obstacles) {
        const Fixes fixes = ++count > maxExplained ? Fixes() : fixesFor(model, obstacle);
        const QString fix = fixes.empty() ? tr(obstacle.rule->remedy) : fixes.front().title.label + u'.';
        const QString effect = verdictName(verdictOf(obstacle, *options.target));
        m_obstacles.append(
            QJsonObject{{u"verdict"_s, effect},
                        {u"rule"_s, toQt(obstacle.rule->id)},
                        {u"node"_s, obstacle.node == Node::None ? QJsonValue() : model.space.portableId(obstacle.node)},
                        {u"file"_s, path},
                        {u"message"_s, obstacle.message},
                        {u"fix"_s, fix}});
        if (count <= maxExplained)
            m_verdictLines.append(tr("  %1: %2 Fix: %3").arg(effect, obstacle.message.simplified(), fix));
    }
    if (count > maxExplained)
        m_verdictLines.append(tr("  and %1 more.").arg(count - maxExplained));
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
    m_isComplete = false;
    m_unreadable.push_back(unreadableFileFinding(path, error));
}

bool CheckReport::hasAny(Severity severity) const
{
    return std::ranges::any_of(m_entries,
                               [severity](const ReportedFinding& entry) { return entry.rule->severity <= severity; });
}

QJsonObject CheckReport::json() const
{
    QJsonArray findings;
    for (const ReportedFinding& entry : m_entries)
        findings.append(QJsonObject{{u"rule"_s, toQt(entry.rule->id)},
                                    {u"severity"_s, severityName(entry.rule->severity)},
                                    {u"node"_s, entry.node.isEmpty() ? QJsonValue() : entry.node},
                                    {u"file"_s, entry.file},
                                    {u"line"_s, entry.line},
                                    {u"message"_s, entry.message}});
    QJsonObject object{{u"findings"_s, findings},
                       {u"hidden"_s, qint64(m_hiddenCount)},
                       {u"complete"_s, m_isComplete},
                       {u"caveats"_s, QJsonArray::fromStringList(m_caveats)}};
    QJsonArray fixes;
    for (const ReportedFinding& fix : m_fixes.value_or(std::vector<ReportedFinding>()))
        fixes.append(QJsonObject{{u"rule"_s, toQt(fix.rule->id)},
                                 {u"node"_s, fix.node.isEmpty() ? QJsonValue() : fix.node},
                                 {u"file"_s, fix.file},
                                 {u"message"_s, fix.message}});
    if (m_fixes)
        object.insert(u"fixes", fixes);
    if (m_verdict) {
        object.insert(u"verdict", verdictName(*m_verdict));
        object.insert(u"obstacles", m_obstacles);
    }
    return object;
}

void CheckReport::print(const QString& format) const
{
    if (format == "sarif"_L1) {
        printJson(sarifLog(m_entries, m_unreadable, m_caveats));
        return;
    }
    if (format == "json"_L1) {
        printJson(json());
        return;
    }
    for (const ReportedFinding& fix : m_fixes.value_or(std::vector<ReportedFinding>()))
        cli::print(u"%1: %2: %3 [%4]"_s.arg(fix.file, m_fixing == Fixing::Applied ? tr("fixed") : tr("would fix"),
                                            fix.message.simplified(), toQt(fix.rule->id)));
    for (const ReportedFinding& entry : m_entries)
        cli::print(u"%1:%2: %3: %4 [%5]"_s.arg(entry.file, QString::number(entry.line),
                                               severityName(entry.rule->severity), entry.message.simplified(),
                                               toQt(entry.rule->id)));
    if (!m_entries.empty())
        printMessage(countsText(m_counted) + u'.');
    for (const QString& line : m_caveats + m_verdictLines)
        printMessage(line);
}

} // namespace uasmith::cli
