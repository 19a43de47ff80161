#include "model/formats/reports/rule_reference.h"

namespace uasmith {
namespace {

QString ruleTraits(const Rule& rule)
{
    QStringList traits{severityName(rule.severity), QString::fromUtf8(rule.clause)};
    if (rule.guards())
        traits.append(tr("guards edits"));
    if (rule.fixes)
        traits.append(tr("has a fix"));
    return traits.join("; "_L1);
}

} // namespace

QString ruleExplanation(const Rule& rule)
{
    return tr("%1 (%2)\n\nFinds:  %3\nWhy:    %4\nRemedy: %5\nWrong:  %6\nRight:  %7")
        .arg(toQt(rule.id), ruleTraits(rule), tr(rule.finds), tr(rule.reason), tr(rule.remedy), tr(rule.wrong),
             tr(rule.right));
}

QString ruleReference()
{
    Rules rules = allRules();
    std::ranges::sort(rules, {}, &Rule::id);
    QString text = tr("# Rules\n\nThis page is the output of `uasmith-cli check --rules`. A part is a part of OPC "
                      "10000, release 1.05.");
    for (const Rule& rule : rules)
        text += tr("\n\n## %1\n\n*%2*\n\n%3 %4\n\n**Remedy:** %5\n\n```text\nWrong: %6\nRight: %7\n```")
                    .arg(toQt(rule.id), ruleTraits(rule), tr(rule.finds), tr(rule.reason), tr(rule.remedy),
                         tr(rule.wrong), tr(rule.right));
    return text;
}

} // namespace uasmith
