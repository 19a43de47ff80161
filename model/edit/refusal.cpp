#include "model/edit/refusal.h"

#include "model/check/rule.h"

namespace uasmith {
namespace {

QString refusalText(RuleId ruleId, const QString& fault, QString remedy, const std::vector<RuleId>& otherRuleIds)
{
    QStringList ids{toQt(ruleId)};
    for (const RuleId other : otherRuleIds)
        ids.append(toQt(other));
    if (const Rule* rule = ruleNamed(ruleId.text()); rule && remedy.isEmpty())
        remedy = tr(rule->remedy);
    return u"%1 [%2]"_s.arg(remedy.isEmpty() ? fault : fault + u' ' + remedy, ids.join("] ["_L1));
}

} // namespace

Refusal::Refusal(RuleId ruleId, const QString& fault, const QString& remedy, const std::vector<RuleId>& otherRuleIds)
    : Error(refusalText(ruleId, fault, remedy, otherRuleIds)), m_ruleId(ruleId)
{
}

} // namespace uasmith
