#pragma once

#include "model/edit/change_list.h"
#include "model/edit/numbering.h"
#include "model/edit/refusal.h"
#include "model/nodeset/library.h"
#include "model/nodeset/loader.h"
#include "model/nodeset/saver.h"

#include <QScopeGuard>

#include <functional>

namespace uasmith {

/// How the ids of new nodes are made.
enum class IdStyle : std::uint8_t { Numeric, Path };

/// What an edit did to a node that derives from the one that was edited.
struct Effect {
    enum class Kind : std::uint8_t {
        Added,
        Changed,
        Removed,
        Kept,   ///< Nothing declares it any more, but it has changes of its own.
        Differs ///< Its declaration has changed in something that it has set otherwise.
    };
    Kind kind;
    Node node;
    QString path; ///< Only the first ones have it.
};
using Effects = std::vector<Effect>;

/// The identifier that IdStyle::Path gives a node unless it is taken.
std::string pathIdentifier(const AddressSpace& space, const NodeData& data);
/// `adds Pump1/Flow and Pump2/Flow; changes …`, naming at most `most` nodes of each kind.
QString effectsText(const Effects& effects, qsizetype most);

/// The only way to change a model. Each call takes effect at once, so an operation sees its own work; Document takes
/// it all back if the operation throws or the guard objects.
class Transaction {
public:
    Transaction(Model& model, Library& library, ReferenceHabits habits, IdStyle idStyle)
        : m_model(model), m_library(library), m_habits(habits), m_idStyle(idStyle)
    {
    }

    const Model& model() const { return m_model; }
    const AddressSpace& space() const { return m_model.space; }
    Library& library() { return m_library; }

    /// Interning changes nothing that is seen or saved.
    StringPool& strings() { return m_model.space.strings(); }
    QualifiedName name(Namespace ns, const QString& text) { return m_model.space.qualifiedName(ns, text); }
    Namespace internNamespace(const QString& uri) { return m_model.space.internNamespace(uri.toStdString()); }
    NodeId makeId(Namespace ns, const Identifier& identifier) { return m_model.space.makeId(ns, identifier); }
    Node handleFor(NodeId id) { return m_model.space.intern(id); }
    /// Makes a model of the library available without requiring it yet. False if there is none. It is unloaded again by
    /// rollBack(), but not by undo.
    bool load(const QString& uri);

    NodeId freeId(const NodeData& data);
    /// Makes freeId() count on from this number, unless it is further already.
    void skipNumbersBelow(std::uint32_t number);

    /// Without an id, a free one is chosen.
    Node create(NodeData data, std::optional<NodeId> id = {});
    void update(Node node, NodeData data);
    void set(Node node, Attribute attribute, AttributeValue value);
    void setValue(Node node, OptionalXmlValue value);
    /// With its references.
    void erase(Node node);
    void renumber(Node node, NodeId id);
    /// Writes it on the ends where the file would. Does nothing if it exists.
    void addReference(const Reference& reference);
    void removeReference(const Reference& reference);
    /// Puts some children of a node into this order, in the places that they have.
    void orderChildren(Node parent, const Nodes& children);
    /// These two put a state in place that another version of the model has, or that this one had. They ask no
    /// question.
    void restore(Node node, NodeData data);
    void restate(const Reference& reference, WrittenOn writtenOn);
    void setHeader(Header header);
    void setUri(Namespace ns, const QString& uri);

    /// Says that a node only repeats another, so that the guard does not blame the edit for the original's faults.
    void markCopy(Node copy, Node original) { m_originals.emplace(copy, original); }
    const std::unordered_multimap<Node, Node>& originals() const { return m_originals; }

    /// Says that the edit drops something that a user has entered. It is then refused unless acceptLosses() is called.
    void noteLoss(const QString& what) { m_losses.append(what); }
    void acceptLosses() { m_acceptsLosses = true; }
    QStringList unacceptedLosses() const { return m_acceptsLosses ? QStringList() : m_losses; }

    /// For an edit that nobody looks at. It may delete no node, and the guard also refuses errors that only mean "not
    /// finished yet" and those that a copy takes over.
    void makeStrict() { m_isStrict = true; }
    bool isStrict() const { return m_isStrict; }
    /// `verify` is called last, with all that follows from the edit done, and may throw to refuse it.
    void setVerification(std::function<void(Transaction&)> verify) { m_verify = std::move(verify); }
    void verify()
    {
        if (m_verify)
            m_verify(*this);
    }
    /// Something that the user should be told although the edit succeeds.
    void addNotice(const QString& notice);
    const QStringList& notices() const { return m_notices; }
    /// For an edit that leaves a part of the work undone on purpose.
    void suppressRule(RuleId ruleId) { m_suppressedRules.push_back(ruleId); }
    bool suppresses(RuleId ruleId) const { return contains(m_suppressedRules, ruleId); }

    /// Call it while the node exists.
    void noteEffect(Effect::Kind kind, Node node);
    const Effects& effects() const { return m_effects; }
    IdStyle idStyle() const { return m_idStyle; }
    void setIdStyle(IdStyle style) { m_idStyle = style; }

    /// Throws Refusal for a node of another model.
    void requireOwn(Node node) const;

    /// What has changed so far. Several steps of an edit ask for it, so they share one until there is a further change.
    SharedChangeSet summary() const;
    /// Calls `read` with the model as it was before the edit, and gives its result.
    template <class Read>
    auto asBefore(const Read& read)
    {
        m_changes.toggle(m_model);
        const auto redo = qScopeGuard([this] { m_changes.toggle(m_model); });
        return read();
    }
    /// A transaction on top of this one, which can be rolled back alone. Leave this one as it is until that has ended.
    Transaction beginPart();
    void commitPart(Transaction part);
    /// Takes back all that was done, and ends the transaction.
    void rollBack();
    ChangeList takeChanges() { return std::move(m_changes); }

private:
    bool isFree(NodeId id) const;
    /// Call it before a node gives up its id.
    void retireIdOf(Node node);
    const NumberRanges& staticRanges();

    Model& m_model;
    Library& m_library;
    ReferenceHabits m_habits;
    IdStyle m_idStyle;
    std::optional<NumberRanges> m_staticRanges;
    ChangeList m_changes;
    mutable SharedChangeSet m_summary;
    mutable std::size_t m_summarisedCount = 0; ///< The size of m_changes when m_summary was made.
    Effects m_effects;
    QStringList m_losses;
    QStringList m_notices;
    std::function<void(Transaction&)> m_verify;
    std::optional<LoadJournal> m_loads;
    Transaction* m_whole = nullptr; ///< Set in a part.
    bool m_acceptsLosses = false;
    bool m_isStrict = false;
    std::vector<RuleId> m_suppressedRules;
    std::unordered_multimap<Node, Node> m_originals;
};

/// One gesture. It gives the node to show afterwards, or None, and throws Error if it cannot be done.
using Operation = std::function<Node(Transaction&)>;

Operation acceptingLosses(Operation operation);

} // namespace uasmith
