#include "model/check/check.h"

#include "model/base/parallel.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"

namespace uasmith {

RuleContext::RuleContext(const Model& checked, Which which)
    : model(checked), space(checked.space), inheritance(checked.space), codec(checked)
{
    for (const Rule& rule : allRules()) {
        const bool isWanted =
            which == Which::AllRules || rule.guards() || (which == Which::Errors && rule.severity == Severity::Error);
        if (isWanted && rule.occasion == Occasion::Always)
            enlist(rule);
    }
}

RuleContext::RuleContext(const Model& checked, const Rule& only)
    : model(checked), space(checked.space), inheritance(checked.space), codec(checked)
{
    enlist(only);
}

void RuleContext::enlist(const Rule& rule)
{
    if (rule.checkNode)
        m_nodeRules.push_back(&rule);
    if (rule.checkReference)
        m_referenceRules.push_back(&rule);
    if (rule.checkModel)
        m_modelRules.push_back(&rule);
}

Findings RuleContext::ofNode(Node node)
{
    if (!space.exists(node))
        return {};
    m_node = node;
    m_reading = nullptr;
    m_declarations.reset();
    m_enclosingType.reset();
    for (const Rule* rule : m_nodeRules) {
        m_rule = rule;
        rule->checkNode(*this, node);
    }
    return std::exchange(m_findings, {});
}

Findings RuleContext::ofReference(const Reference& reference)
{
    m_node = space.isOwn(reference.source) ? reference.source : reference.target;
    for (const Rule* rule : m_referenceRules) {
        m_rule = rule;
        rule->checkReference(*this, reference);
    }
    for (Finding& finding : m_findings)
        finding.reference = reference;
    return std::exchange(m_findings, {});
}

Findings RuleContext::ofModel()
{
    m_node = Node::None;
    for (const Rule* rule : m_modelRules) {
        m_rule = rule;
        rule->checkModel(*this);
    }
    return std::exchange(m_findings, {});
}

Finding& RuleContext::report(QString message, Node offendingNode)
{
    Q_ASSERT(m_rule != nullptr);
    return m_findings.emplace_back(Finding{m_rule, m_node, std::move(message), offendingNode});
}

QString RuleContext::path(Node node) const
{
    return nodePath(space, node);
}

QString RuleContext::name(Node node) const
{
    return nodeName(space, node);
}

RuleContext::ValueReading& RuleContext::reading()
{
    if (!m_reading)
        m_reading = &m_readings.of(model, space[m_node]);
    return *m_reading;
}

const OptionalXmlValue& RuleContext::value()
{
    std::optional<OptionalXmlValue>& known = reading().value;
    return known ? *known : known.emplace(model.valueOf(m_node));
}

const DecodedValue& RuleContext::decoded()
{
    ValueReading& known = reading();
    if (!known.decoded) {
        known.decoded = codec.decode(value(), {space[m_node].dataType});
        known.faults = codec.faults();
    }
    return *known.decoded;
}

const std::vector<ValueFault>& RuleContext::valueFaults()
{
    decoded();
    return reading().faults;
}

const Nodes& RuleContext::declarations()
{
    return m_declarations ? *m_declarations : m_declarations.emplace(inheritance.declarationsOf(m_node));
}

Node RuleContext::enclosingType()
{
    return m_enclosingType ? *m_enclosingType : m_enclosingType.emplace(uasmith::enclosingType(space, m_node));
}

const std::vector<Member>& RuleContext::membersOf(Node node)
{
    const Nodes& sources = inheritance.sourcesOf(node);
    const auto known = m_membersBySources.find(sources);
    return known != m_membersBySources.end() ? known->second
                                             : m_membersBySources[sources] = inheritance.membersOf(sources);
}

Nodes RuleContext::typesNamed(QualifiedName name) const
{
    Nodes types = space.typesNamed(name.text);
    std::erase_if(types, [&](Node type) { return space[type].browseName != name; });
    return types;
}

std::vector<Reference> referencesAnsweredBy(const AddressSpace& space, Node node)
{
    std::vector<Reference> references = space.referencesOf(node, Direction::Forward);
    for (const ReferenceGroup referenceGroup : {ReferenceGroup::Structure, ReferenceGroup::Classification})
        for (const Reference& reference : space.incoming(node, referenceGroup))
            if (!space.isOwn(reference.source))
                references.push_back(reference);
    return references;
}

Findings checkAll(const Model& model)
{
    const auto checkRun = [&model](std::span<const Node> nodes) {
        RuleContext context(model);
        Findings found;
        for (const Node node : nodes) {
            std::ranges::move(context.ofNode(node), std::back_inserter(found));
            for (const Reference& reference : referencesAnsweredBy(model.space, node))
                std::ranges::move(context.ofReference(reference), std::back_inserter(found));
        }
        return found;
    };
    Findings findings = RuleContext(model).ofModel();
    for (Findings& found : inRuns(model.space.ownNodes(), checkRun))
        std::ranges::move(found, std::back_inserter(findings));
    return consolidated(model, std::move(findings));
}

std::optional<Finding> currentStateOf(const Model& model, const Finding& finding)
{
    // No check of a rule makes it, so it cannot be looked for again.
    if (!finding.rule->checkNode && !finding.rule->checkReference && !finding.rule->checkModel)
        return finding;
    if (finding.rule->consolidate) {
        const bool allExist = std::ranges::all_of(finding.group, [&](Node node) { return model.space.exists(node); });
        return allExist ? std::optional(finding) : std::nullopt;
    }
    RuleContext context(model, *finding.rule);
    Findings now = context.ofModel();
    std::ranges::move(context.ofNode(finding.node), std::back_inserter(now));
    if (finding.reference && model.space.has(*finding.reference))
        std::ranges::move(context.ofReference(*finding.reference), std::back_inserter(now));
    const auto same = std::ranges::find(now, finding.identity(), &Finding::identity);
    return same == now.end() ? std::nullopt : std::optional(*same);
}

Findings consolidated(const Model& model, Findings findings)
{
    for (const Rule& rule : allRules()) {
        if (!rule.consolidate)
            continue;
        const auto noted =
            std::ranges::stable_partition(findings, [&rule](const Finding& finding) { return finding.rule != &rule; });
        Findings ofRule(std::move_iterator(noted.begin()), std::move_iterator(noted.end()));
        findings.erase(noted.begin(), noted.end());
        rule.consolidate(model, ofRule);
        std::ranges::move(ofRule, std::back_inserter(findings));
    }
    return findings;
}

int lineOf(const Model& model, const Finding& finding)
{
    return finding.offset ? model.file().text.positionOf(*finding.offset).line : model.lineOf(finding.node);
}

} // namespace uasmith
