#pragma once

#include "model/base/text.h"

#include <QStringList>

namespace uasmith {

/// An edit that a rule does not allow. message() is one line with the fault, the way out and the rule's id.
class Refusal : public Error {
public:
    /// Without a remedy, the rule's own is given.
    Refusal(std::string_view ruleId, const QString& fault, const QString& remedy = {},
            const QStringList& otherRuleIds = {});

    const std::string& ruleId() const { return m_ruleId; }

private:
    std::string m_ruleId;
};

} // namespace uasmith
