#include "model/formats/servers/targets.h"

#include "model/check/check.h"

#include <QVersionNumber>

namespace uasmith {

Target genericTarget();
Target open62541Target();
Target nodeOpcuaTarget();
Target asyncuaTarget();
Target miloTarget();
Target dotnetTarget();

const std::vector<Target>& targets()
{
    static const std::vector<Target> all{genericTarget(), open62541Target(), nodeOpcuaTarget(),
                                         asyncuaTarget(), miloTarget(),      dotnetTarget()};
    return all;
}

const StackRelease& Target::release(const QString& version) const
{
    if (!hasServer())
        throw Error(tr("The target %1 is the same for every release, so it takes no version.").arg(id));
    qsizetype end = 0;
    const QVersionNumber wanted = QVersionNumber::fromString(version, &end);
    QStringList known;
    for (const StackRelease& each : releases) {
        const QVersionNumber number = QVersionNumber::fromString(each.version);
        if (version.isEmpty() || (end == version.size() && (wanted.isPrefixOf(number) || wanted >= number)))
            return each;
        known.append(each.version);
    }
    throw Error(tr("\"%1\" is not a release of %2 that UASmith can export for. It knows %3, and treats a later one "
                   "like the last before it.")
                    .arg(version, id, known.join(", "_L1)));
}

Findings checkForTarget(const Model& model, const Target& target)
{
    Findings findings;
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
