#include "model/formats/servers/targets.h"

#include "model/check/check.h"

namespace uasmith {

Target genericTarget();
Target open62541Target();
Target nodeOpcuaTarget();
Target asyncuaTarget();
Target dotnetTarget();

const std::vector<Target>& targets()
{
    static const std::vector<Target> all{genericTarget(), open62541Target(), nodeOpcuaTarget(), asyncuaTarget(),
                                         dotnetTarget()};
    return all;
}

Findings checkForTarget(const Model& model, const Target& target)
{
    Findings findings = checkAll(model);
    for (const Rule& rule : allRules()) {
        const bool isOfTarget =
            rule.occasion == Occasion::OwnTarget && std::ranges::count(target.rules, rule.id, &Rule::id) > 0;
        if (rule.occasion != Occasion::AnyExport && !isOfTarget)
            continue;
        RuleContext context(model, rule);
        std::ranges::move(context.ofModel(), std::back_inserter(findings));
        if (rule.checkNode)
            for (const Node node : model.space.ownNodes())
                std::ranges::move(context.ofNode(node), std::back_inserter(findings));
    }
    return findings;
}

QString eachLine(const QStringList& files, const QString& pattern)
{
    QStringList lines;
    for (const QString& file : files)
        lines.append(pattern.arg(file));
    return lines.join(u'\n');
}

} // namespace uasmith
