#include "model/rules/file/header_findings.h"

namespace uasmith {

Finding& reportAt(RuleContext& context, std::string_view section, const QString& message, const QString& subject)
{
    const Layout& layout = context.model.file().layout;
    const auto found = std::ranges::find(layout.sections, section, &Layout::Section::name);
    Finding& finding = context.report(message);
    finding.offset = found == layout.sections.end() ? layout.root.span.begin : found->span.begin;
    // By namespace, so that the fault stays the same one when the URI is changed.
    if (const auto ns = context.space.findNamespace(subject.toStdString()))
        return finding.about(*ns).with(AboutNamespace{*ns});
    return finding.about(subject);
}

Namespace namespaceOf(const FixContext& context)
{
    return context.payload<AboutNamespace>().ns;
}

} // namespace uasmith
