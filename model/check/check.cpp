#include "model/check/check.h"

#include "model/base/parallel.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "model/values/scalar_decoder.h"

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
    if (rule.checkNode) {
        m_nodeRules.push_back(&rule);
        m_needs[std::size_t(rule.needs)] = true;
    }
    if (rule.checkReference)
        m_referenceRules.push_back(&rule);
    if (rule.checkReference && !rule.readsOnlyForm)
        m_referenceRulesBeyondForm.push_back(&rule);
    if (rule.checkModel)
        m_modelRules.push_back(&rule);
}

void RuleContext::moveTo(Node node)
{
    m_node = node;
    m_reading = nullptr;
    m_knowsDeclarations = false;
    m_enclosingType.reset();
    m_members = nullptr;
}

bool RuleContext::hasDoubtfulValue()
{
    const NodeData& data = space[m_node];
    return data.hasStoredValue() && !hasFaultlessScalar(model, data) && !reading().isSound;
}

bool RuleContext::hasFindingAboutForm() const
{
    return std::ranges::any_of(m_findings, [](const Finding& finding) { return finding.rule->readsOnlyForm; });
}

RuleContext::Needs RuleContext::metNeeds()
{
    Needs met;
    const auto test = [&](Need need, const auto& isMet) {
        if (m_needs[std::size_t(need)] && isMet())
            met[std::size_t(need)] = true;
    };
    test(Need::Nothing, [] { return true; });
    test(Need::ForwardReferences, [this] { return space.references().countsOf(m_node).total() > 0; });
    test(Need::ModellingRule, [this] { return modellingRule(space, m_node) != Node::None; });
    test(Need::EnclosingType, [this] { return enclosingType() != Node::None; });
    test(Need::Declarations, [this] { return !declarations().empty(); });
    // Only instances are asked, since working them out for each of a long chain of types takes long.
    test(Need::DeclaredMembers, [this] { return enclosingType() == Node::None && !membersOf(m_node).empty(); });
    test(Need::DoubtfulValue, [this] { return hasDoubtfulValue(); });
    return met;
}

const std::vector<const Rule*>& RuleContext::nodeRulesFor(NodeClass nodeClass, Needs met, bool hasPassedForm)
{
    const std::uint64_t kind = std::uint64_t(nodeClass) << met.size() | met.to_ulong();
    std::optional<std::vector<const Rule*>>& known = m_nodeRulesByKind[2 * kind + (hasPassedForm ? 1 : 0)];
    if (known)
        return *known;
    std::vector<const Rule*>& rules = known.emplace();
    for (const Rule* rule : m_nodeRules)
        if ((!rule->classes || rule->classes->has(nodeClass)) && met[std::size_t(rule->needs)] &&
            !(hasPassedForm && rule->readsOnlyForm))
            rules.push_back(rule);
    return rules;
}

Findings RuleContext::ofNode(Node node)
{
    if (!space.exists(node))
        return {};
    moveTo(node);
    const std::optional<MemberForm> form =
        enclosingType() == Node::None ? memberFormOf(space, inheritance, node) : std::nullopt;
    const PassedForm* passed = form ? m_passedForms.find(form->hash()) : nullptr;
    const bool hasPassedForm = passed && passed->form == form;
    if (hasPassedForm) {
        m_declarations = passed->declarations;
        m_knowsDeclarations = true;
    }
    const Needs met = metNeeds();
    for (const Rule* rule : nodeRulesFor(space.classOf(node), met, hasPassedForm)) {
        m_rule = rule;
        rule->checkNode(*this, node);
    }
    if (form && !hasPassedForm && !declarations().empty() && !hasFindingAboutForm())
        m_passedForms[form->hash()] = {*form, declarations()};
    if (met[std::size_t(Need::DoubtfulValue)])
        reading().isSound = std::ranges::none_of(
            m_findings, [](const Finding& finding) { return finding.rule->needs == Need::DoubtfulValue; });
    return std::exchange(m_findings, {});
}

Findings RuleContext::ofReference(const Reference& reference)
{
    moveTo(space.isOwn(reference.source) ? reference.source : reference.target);
    const std::optional<std::uint64_t> form = referenceFormOf(space, reference);
    const bool hasPassedForm = form && m_passedReferenceForms.find(*form);
    for (const Rule* rule : hasPassedForm ? m_referenceRulesBeyondForm : m_referenceRules) {
        m_rule = rule;
        rule->checkReference(*this, reference);
    }
    if (form && !hasPassedForm && !hasFindingAboutForm())
        m_passedReferenceForms[*form] = true;
    for (Finding& finding : m_findings)
        finding.reference = reference;
    return std::exchange(m_findings, {});
}

Findings RuleContext::ofModel()
{
    moveTo(Node::None);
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
    if (!std::exchange(m_knowsDeclarations, true))
        inheritance.findDeclarations(m_node, m_declarations);
    return m_declarations;
}

Node RuleContext::enclosingType()
{
    if (m_enclosingType)
        return *m_enclosingType;
    const bool isBelowInstance =
        !isType(space.classOf(m_node)) && m_isOutsideTypes.find(std::uint64_t(ownerOf(space, m_node)));
    const Node type = isBelowInstance ? Node::None : uasmith::enclosingType(space, m_node);
    if (type == Node::None && space.references().countsOf(m_node).total() > 0)
        m_isOutsideTypes[std::uint64_t(m_node)] = true;
    return m_enclosingType.emplace(type);
}

const std::vector<Member>& RuleContext::membersOf(Node node)
{
    if (node != m_node)
        return inheritance.declaredMembersOf(node);
    if (!m_members)
        m_members = &inheritance.declaredMembersOf(node, declarations());
    return *m_members;
}

Nodes RuleContext::typesNamed(QualifiedName name) const
{
    Nodes types = space.typesNamed(name.text);
    std::erase_if(types, [&](Node type) { return space[type].browseName != name; });
    return types;
}

std::vector<Reference> referencesAnsweredBy(const AddressSpace& space, Node node)
{
    std::vector<Reference> references;
    forEachReferenceAnsweredBy(space, node, [&references](const Reference& each) { references.push_back(each); });
    return references;
}

Findings checkAll(const Model& model)
{
    const AddressSpace& space = model.space;
    std::vector<Findings> runs(runCount(space.handleCount()));
    inParallel(runs.size(), [&](std::size_t run) {
        RuleContext context(model);
        const auto add = [&found = runs[run]](Findings more) {
            if (!more.empty())
                std::ranges::move(more, std::back_inserter(found));
        };
        constexpr std::size_t lookAhead = 4;
        const std::size_t end = std::min<std::size_t>((run + 1) * runLength, space.handleCount());
        for (std::size_t handle = run * runLength; handle < end; ++handle) {
            if (!space.isOwn(Node(handle)))
                continue;
            if (handle + lookAhead < end)
                model.prefetchValueOf(Node(handle + lookAhead));
            add(context.ofNode(Node(handle)));
            forEachReferenceAnsweredBy(space, Node(handle),
                                       [&](const Reference& reference) { add(context.ofReference(reference)); });
        }
    });
    Findings findings = RuleContext(model).ofModel();
    for (Findings& found : runs)
        std::ranges::move(found, std::back_inserter(findings));
    return consolidated(model, std::move(findings));
}

Findings currentStatesOf(const Model& model, std::span<const Finding> findings)
{
    const Rule& rule = *findings.front().rule;
    Findings states(findings.begin(), findings.end());
    // No check of a rule makes them, so they cannot be looked for again.
    if (!rule.checkNode && !rule.checkReference && !rule.checkModel)
        return states;
    if (rule.consolidate) {
        std::erase_if(states, [&model](const Finding& finding) {
            return !std::ranges::all_of(finding.group, [&model](Node node) { return model.space.exists(node); });
        });
        return states;
    }
    RuleContext context(model, rule);
    std::map<Finding::Identity, Finding> now;
    const auto note = [&now](const Findings& found) {
        for (const Finding& finding : found)
            now.try_emplace(finding.identity(), finding);
    };
    note(context.ofModel());
    note(context.ofNode(findings.front().node));
    states.clear();
    for (const Finding& finding : findings) {
        if (finding.reference && model.space.has(*finding.reference))
            note(context.ofReference(*finding.reference));
        if (auto same = now.extract(finding.identity()))
            states.push_back(std::move(same.mapped()));
    }
    return states;
}

std::optional<Finding> currentStateOf(const Model& model, const Finding& finding)
{
    const Findings states = currentStatesOf(model, std::span(&finding, 1));
    return states.empty() ? std::nullopt : std::optional(states.front());
}

Findings consolidated(const Model& model, Findings findings)
{
    for (const Rule& rule : allRules()) {
        if (!rule.consolidate)
            continue;
        const auto isOfRule = [&rule](const Finding& finding) { return finding.rule == &rule; };
        Findings ofRule;
        std::ranges::copy_if(findings, std::back_inserter(ofRule), isOfRule);
        if (!ofRule.empty())
            std::erase_if(findings, isOfRule);
        rule.consolidate(model, ofRule);
        std::ranges::move(ofRule, std::back_inserter(findings));
    }
    return findings;
}

int lineOf(const Model& model, const Finding& finding)
{
    return finding.offset ? model.file().text.lineAt(*finding.offset) : model.lineOf(finding.node);
}

} // namespace uasmith
