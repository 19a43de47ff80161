#include "model/document/script.h"

#include "model/check/check.h"
#include "model/operations/script_text.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"

#include <QScopeGuard>

namespace uasmith {
namespace {

void addToReport(ScriptReport& report, const QString& place, Document::Outcome outcome)
{
    constexpr qsizetype maxNamed = 5;
    // Additions and changes are what a script's author expects of an edit to a type.
    std::erase_if(outcome.effects, [](const Effect& effect) {
        return effect.kind == Effect::Kind::Added || effect.kind == Effect::Kind::Changed;
    });
    if (!outcome.effects.empty())
        outcome.notices.append(tr("The edit also %1.").arg(effectsText(outcome.effects, maxNamed)));
    for (const QString& notice : outcome.notices)
        report.notices.append(place + notice);
    std::ranges::move(outcome.addedErrors, std::back_inserter(report.addedErrors));
}

Findings remainingOf(const Model& model, const Findings& errors)
{
    Findings remaining;
    std::set<Finding::Identity> seen;
    for (const Finding& error : errors)
        if (const std::optional<Finding> now = currentStateOf(model, error); now && seen.insert(now->identity()).second)
            remaining.push_back(*now);
    return remaining;
}

/// The existing nodes that the edits from `first` on name, with their owners. It stops at a `state` or `transition`,
/// which may give an old name to a new node.
Nodes nodesNamedFrom(const Model& model, const QJsonArray& edits, qsizetype first)
{
    Nodes named;
    for (qsizetype place = first; place < edits.size(); ++place) {
        const QJsonObject edit = edits[place].toObject();
        if (edit[u"op"] == "state"_L1 || edit[u"op"] == "transition"_L1)
            break;
        for (const QLatin1StringView key : {"node"_L1, "from"_L1, "parent"_L1}) {
            for (const QString& text : edit[key].toVariant().toStringList()) {
                try {
                    const Node node = findNode(model, text);
                    named.insert(named.end(), {node, ownerOf(model.space, node)});
                } catch (const Error&) {
                    continue; // An edit in between may make it.
                }
            }
        }
    }
    return named;
}

/// A script may delete a state, and then delete or reconnect its transitions itself.
QJsonObject keepingNamedTransitions(Transaction& transaction, const QJsonArray& edits, qsizetype place)
{
    const AddressSpace& space = transaction.space();
    QJsonObject edit = objectFromJson(edits[place], tr("An edit"));
    if (edit.value(u"op") != "delete"_L1 || !edit.contains(u"node") || edit.contains(u"keepTransitions"))
        return edit;
    Nodes transitions;
    for (const Node state : Arguments(transaction, edit).nodes("node"))
        for (const Node end : {ua::FromState, ua::ToState})
            std::ranges::copy(sourcesOf(space, state, end), std::back_inserter(transitions));
    if (transitions.empty())
        return edit;
    const Nodes named = nodesNamedFrom(transaction.model(), edits, place + 1);
    QJsonArray kept;
    for (const Node transition : transitions)
        if (contains(named, transition))
            kept.append(space.portableId(transition));
    if (!kept.isEmpty())
        edit.insert(u"keepTransitions", kept);
    return edit;
}

} // namespace

EditRows scriptRows(const QByteArray& json, const QString& scriptName)
{
    EditRows rows;
    const QString file = scriptName.isEmpty() ? QString() : scriptName + ", "_L1;
    const QJsonArray edits = parseScript(json, scriptName);
    for (const QJsonValue edit : edits) {
        const QString op = edit[u"op"].toString();
        const QString number = QString::number(rows.size() + 1);
        const auto run = [edits, place = std::ssize(rows)](Transaction& transaction) {
            return scriptOperation(keepingNamedTransitions(transaction, edits, place))(transaction);
        };
        rows.push_back({file + (op.isEmpty() ? tr("edit %1").arg(number) : tr("edit %1 (%2)").arg(number, op)), run});
    }
    return rows;
}

ScriptReport applyInOrder(Document& document, const EditRows& rows)
{
    ScriptReport report;
    auto undoAll = qScopeGuard([&document, start = document.stepsDone()] { document.revertTo(start); });
    for (const EditRow& row : rows) {
        const QString place = row.place + ": "_L1;
        try {
            addToReport(report, place, document.apply(row.place, row.operation));
        } catch (const ScriptError& error) {
            throw ScriptError(place + error.message());
        } catch (const Refusal& refusal) {
            throw Error(place + refusal.message() +
                        (refusal.ruleId() == rule_id::dataLoss ? tr(" Add \"force\": true to the edit to accept that.")
                                                               : QString()));
        } catch (const Error& error) {
            throw Error(place + error.message());
        }
    }
    undoAll.dismiss();
    report.addedErrors = remainingOf(document.model(), report.addedErrors);
    return report;
}

} // namespace uasmith
