
namespace uasmith {

QString severityName(Severity severity)
{
    return severity == Severity::Error ? u"error"_s : severity == Severity::Warning ? u"warning"_s : u"advice"_s;
}

QString countsText(const Findings& findings)
{
    QStringList parts;
    const auto add = [&](Severity severity, const QString& one, const QString& many) {
        if (const auto count =
                std::ranges::count(findings, severity, [](const Finding& each) { return each.rule->severity; }))
            parts.append(counted(static_cast<std::size_t>(count), one, many));
    };
    add(Severity::Error, tr("1 error"), tr("%1 errors"));
    add(Severity::Warning, tr("1 warning"), tr("%1 warnings"));
    add(Severity::Advice, tr("1 piece of advice"), tr("%1 pieces of advice"));
    return parts.join(", "_L1);
}

const Rule* ruleNamed(std::string_view id)
{
    const auto found = std::ranges::find(allRules(), id, [](const Rule& rule) { return rule.id.text(); });
    return found == allRules().end() ? nullptr : &*found;
}

} // namespace uasmith
