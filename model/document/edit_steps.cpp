#include "model/document/edit_steps.h"

#include "model/edit/requirements.h"
#include "model/edit/xml_gate.h"

namespace uasmith {

void completeEdit(Transaction& transaction)
{
    requireUsedNamespaces(transaction);
    requireWritableAsXml(transaction);
}

void requireLossesAccepted(const Transaction& transaction)
{
    constexpr qsizetype maxNamed = 5;
    const QStringList losses = transaction.unacceptedLosses();
    if (losses.isEmpty())
        return;
    const QString ending = losses.size() > maxNamed ? tr("; and %1 more.").arg(losses.size() - maxNamed) : u"."_s;
    throw Refusal(rule_id::dataLoss, losses.mid(0, maxNamed).join("; "_L1) + ending);
}

} // namespace uasmith
