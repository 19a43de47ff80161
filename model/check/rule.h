#pragma once

#include "model/check/finding.h"
#include "model/check/rule_id.h"

namespace uasmith {

class RuleContext;
class Reach;
class Transaction;
struct FixContext;
struct Fix;
struct Model;

enum class Severity : std::uint8_t { Error, Warning, Advice };

QString severityName(Severity severity);

/// What breaking a rule does, the worst first. Findings are ranked by it.
enum class Harm : std::uint8_t {
    Loading,    ///< A server may refuse the file, or a part of it.
    Clients,    ///< A client finds something else than the types and the standard promise.
    Convention, ///< It is only unusual. So is all advice.
    Bookkeeping ///< Only tools read it.
};

/// When a rule is checked.
enum class Occasion : std::uint8_t {
    Always,
    AnyExport,
    OwnTarget ///< Only for the export target that brings it.
};

class NodeClasses {
public:
    constexpr NodeClasses(std::initializer_list<NodeClass> classes)
    {
        for (const NodeClass nodeClass : classes)
            m_bits |= 1U << unsigned(nodeClass);
    }
    constexpr bool has(NodeClass nodeClass) const { return (m_bits >> unsigned(nodeClass) & 1U) != 0; }

private:
    unsigned m_bits = 0;
};

inline constexpr NodeClasses typeClasses{NodeClass::ObjectType, NodeClass::VariableType, NodeClass::DataType,
                                         NodeClass::ReferenceType};
inline constexpr NodeClasses instanceClasses{NodeClass::Object, NodeClass::Variable, NodeClass::Method,
                                             NodeClass::View};
inline constexpr NodeClasses valuedClasses{NodeClass::Variable, NodeClass::VariableType};

/// What a node must have to break a rule at all. Most nodes of a large model are spared most rules by it.
enum class Need : std::uint8_t {
    Nothing,
    ForwardReferences, ///< Of ReferenceGroup::Structure.
    ModellingRule,
    EnclosingType,
    Declarations,
    DeclaredMembers, ///< For an instance outside any type.
    /// A value that is not known to be sound. The rule may read only it, and the DataType, ValueRank and
    /// ArrayDimensions, since a value that passes is not checked again where those are the same.
    DoubtfulValue
};

/// One modelling rule. The same rules guard edits and produce findings. A rule only reads, and has one or more checks.
struct Rule {
    RuleId id;
    Severity severity = Severity::Error;
    Harm harm = Harm::Clients;
    const char* clause = "";
    const char* finds = "";
    const char* reason = "";
    const char* remedy = "";
    const char* wrong = ""; ///< A short example that breaks the rule.
    const char* right = ""; ///< The same example, corrected.
    const char* field = ""; ///< The row of the attribute form where it is fixed, if there is one.
    /// Breaking it only means that the model is not finished yet, so it never stops an edit.
    bool meansUnfinished = false;
    Occasion occasion = Occasion::Always;
    /// These two say for which nodes checkNode is called.
    std::optional<NodeClasses> classes = std::nullopt;
    Need needs = Need::Nothing;
    /// Of a declared member or a reference that has a form, its checks read nothing else. They are spared for a form
    /// that has passed. See member_form.h.
    bool readsOnlyForm = false;
    void (*checkNode)(RuleContext&, Node) = nullptr;
    void (*checkReference)(RuleContext&, const Reference&) = nullptr;
    void (*checkModel)(RuleContext&) = nullptr;
    /// For a rule about several nodes together: it turns what the checks have noted into its findings.
    void (*consolidate)(const Model&, Findings&) = nullptr;
    /// For a rule that reads further than scopeOf() assumes: it adds what else must be checked after a change.
    void (*reach)(Reach&) = nullptr;
    /// The ways to fix a finding, the most likely first.
    std::vector<Fix> (*fixes)(const FixContext&) = nullptr;
    /// For a rule whose first fix is always safe: it does what that does for each of many findings at one node, but
    /// quicker.
    void (*fixAll)(Transaction&, const Findings&) = nullptr;

    bool guards() const { return severity == Severity::Error && !meansUnfinished; }
};

using Rules = std::vector<Rule>;

/// The catalogue. model/catalogue defines it, since rules and their fixes build on the layers below.
const Rules& allRules();
/// For an id that a user has typed; null if there is no such rule.
const Rule* ruleNamed(std::string_view id);

/// `1 error, 2 warnings`; empty for none.
QString countsText(const Findings& findings);

} // namespace uasmith
