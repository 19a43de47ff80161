#pragma once

#include "model/check/check.h"
#include "model/check/fix.h"

namespace uasmith {

struct AboutNamespace {
    Namespace ns;
};

/// Reports a finding at a section of the header, such as `Models`. If `subject` is a known URI, that is its payload.
Finding& reportAt(RuleContext& context, std::string_view section, const QString& message, const QString& subject = {});
Namespace namespaceOf(const FixContext& context);

} // namespace uasmith
