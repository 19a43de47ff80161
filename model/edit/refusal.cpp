#include "model/edit/refusal.h"

#include "model/check/rule.h"

namespace uasmith {
namespace {

QString refusalText(std::string_view ruleId, const QString& fault, QString remedy, QStringList ids)
{
    ids.prepend(toQt(ruleId));
    if (const Rule* rule = ruleNamed(ruleId); rule && remedy.isEmpty())
        remedy = tr(rule->remedy);
    return u"%1 [%2]"_s.arg(remedy.isEmpty() ? fault : fault + u' ' + remedy, ids.join("] ["_L1));
}

} // namespace

Refusal::Refusal(std::string_view ruleId, const QString& fault, const QString& remedy, const QStringList& otherRuleIds)
    : Error(refusalText(ruleId, fault, remedy, otherRuleIds)), m_ruleId(ruleId)
{
}

} // namespace uasmith
