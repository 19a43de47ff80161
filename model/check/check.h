#pragma once

#include "model/check/member_form.h"
#include "model/check/rule.h"
#include "model/check/scope.h"
#include "model/nodeset/model.h"
#include "model/nodeset/value_memo.h"
#include "model/types/members.h"
#include "model/values/datum.h"

#include <bitset>
#include <set>

namespace uasmith {

/// One run of rules over one state of a model. It holds what several rules need, so that it is worked out once.
class RuleContext {
public:
    enum class Which : std::uint8_t { AllRules, Errors, Guards };

    explicit RuleContext(const Model& checked, Which which = Which::AllRules);
    RuleContext(const Model& checked, const Rule& only);

    Findings ofNode(Node node);
    /// A finding about a reference belongs to its end in the edited file.
    Findings ofReference(const Reference& reference);
    Findings ofModel();

    const Model& model;
    const AddressSpace& space;
    Inheritance inheritance;
    Codec codec;
    std::unordered_map<Node, bool> isTooNew; ///< Remembers isNewerThanDeclared().

    /// The guard sets it to the scope of a small edit. Only new faults count then, so a rule about all the children of
    /// a node may look at those in the scope alone.
    const Scope* smallEdit = nullptr;

    Finding& report(QString message, Node offendingNode = Node::None);
    QString path(Node node) const;
    QString name(Node node) const;
    /// Of the node under check.
    const OptionalXmlValue& value();
    const DecodedValue& decoded();
    const std::vector<ValueFault>& valueFaults();
    const Nodes& declarations();
    Node enclosingType();
    /// What the types declare for a node. Instances of one type share the answer.
    const std::vector<Member>& membersOf(Node node);
    Nodes typesNamed(QualifiedName name) const;

private:
    /// Each part is worked out when a rule first asks for it.
    struct ValueReading {
        std::optional<OptionalXmlValue> value;
        std::optional<DecodedValue> decoded;
        std::vector<ValueFault> faults;
        bool isSound = false; ///< It has passed the rules that need a DoubtfulValue.
    };

    /// A form that a declared member had, and that broke none of the rules that read only forms.
    struct PassedForm {
        MemberForm form;
        Nodes declarations;
    };

    using Needs = std::bitset<std::size_t(Need::DoubtfulValue) + 1>;

    void enlist(const Rule& rule);
    void moveTo(Node node);
    ValueReading& reading();
    /// Those that the node under check meets, as far as a rule asks for them.
    Needs metNeeds();
    bool hasDoubtfulValue();
    bool hasFindingAboutForm() const;
    const std::vector<const Rule*>& nodeRulesFor(NodeClass nodeClass, Needs met, bool hasPassedForm);

    std::vector<const Rule*> m_nodeRules;
    Needs m_needs; ///< Of all of those.
    NumberMap<std::optional<std::vector<const Rule*>>> m_nodeRulesByKind;
    std::vector<const Rule*> m_referenceRules;
    std::vector<const Rule*> m_referenceRulesBeyondForm;
    NumberMap<bool> m_passedReferenceForms;
    std::vector<const Rule*> m_modelRules;
    const Rule* m_rule = nullptr;
    Node m_node = Node::None;
    Findings m_findings;
    ValueMemo<ValueReading> m_readings;
    ValueReading* m_reading = nullptr;
    Nodes m_declarations;
    bool m_knowsDeclarations = false;
    std::optional<Node> m_enclosingType;
    const std::vector<Member>* m_members = nullptr;
    NumberMap<PassedForm> m_passedForms; ///< By their hashes.
    NumberMap<bool> m_isOutsideTypes;    ///< By Node, for those that have children.
};

/// Every finding in the edited file.
Findings checkAll(const Model& model);
/// The finding as it is now, after other edits; nothing if it is gone.
std::optional<Finding> currentStateOf(const Model& model, const Finding& finding);
/// The same for one or more findings of one rule at one node, which is checked only once.
Findings currentStatesOf(const Model& model, std::span<const Finding> findings);
/// The last step of any check: see Rule::consolidate.
Findings consolidated(const Model& model, Findings findings);

/// The references that a node answers for: its forward ones, and inverse ones from outside the edited file.
template <class Visit>
void forEachReferenceAnsweredBy(const AddressSpace& space, Node node, const Visit& visit)
{
    for (const ReferenceGroup referenceGroup : {ReferenceGroup::Classification, ReferenceGroup::Structure})
        for (const Reference& reference : space.outgoing(node, referenceGroup))
            visit(reference);
    for (const ReferenceGroup referenceGroup : {ReferenceGroup::Structure, ReferenceGroup::Classification})
        for (const Reference& reference : space.incoming(node, referenceGroup))
            if (!space.isOwn(reference.source))
                visit(reference);
}
std::vector<Reference> referencesAnsweredBy(const AddressSpace& space, Node node);

/// 0 for a node that is not in the file as it was opened.
int lineOf(const Model& model, const Finding& finding);

} // namespace uasmith
