#pragma once

#include "model/base/text.h"
#include "model/check/rule_id.h"

#include <QStringList>

namespace uasmith {

/// An edit that a rule does not allow. message() is one line with the fault, the way out and the rule's id.
class Refusal : public Error {
public:
    /// Without a remedy, the rule's own is given.
    Refusal(RuleId ruleId, const QString& fault, const QString& remedy = {},
            const std::vector<RuleId>& otherRuleIds = {});

    RuleId ruleId() const { return m_ruleId; }

private:
    RuleId m_ruleId;
};

} // namespace uasmith
