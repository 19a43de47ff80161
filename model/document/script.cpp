#include "model/document/script.h"

#include "model/check/check.h"
#include "model/operations/script_operations.h"
#include "model/operations/script_text.h"

#include <QScopeGuard>

namespace uasmith {
namespace {

void addToReport(ScriptReport& report, const QString& place, Document::Outcome outcome)
{
    constexpr qsizetype maxNamed = 5;
    // Additions and changes are what a script's author expects of an edit to a type.
    std::erase_if(outcome.effects, [](const Effect& effect) {
        return effect.kind != Effect::Kind::Removed && effect.kind != Effect::Kind::Kept;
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

} // namespace

Operation scriptOperation(const QJsonObject& edit)
{
    return [edit](Transaction& transaction) {
        Arguments arguments(transaction, edit);
        const QString name = arguments.text("op");
        const auto function = scriptFunctions().find(name);
        if (function == scriptFunctions().end()) {
            QStringList known;
            for (const auto& [op, run] : scriptFunctions())
                known.append(op);
            throw ScriptError(tr("\"%1\" is no operation. There are: %2.").arg(name, known.join(", "_L1)));
        }
        if (arguments.flag("force"))
            transaction.acceptLosses();
        const Node focus = function->second(transaction, arguments);
        arguments.rejectUnused();
        return focus;
    };
}

ScriptReport runScript(Document& document, const QByteArray& json, const QString& scriptName)
{
    const QJsonArray edits = parseScript(json, scriptName);
    ScriptReport report;
    auto undoAll = qScopeGuard([&document, start = document.stepsDone()] { document.revertTo(start); });
    for (qsizetype i = 0; i < edits.size(); ++i) {
        const QString op = edits[i][u"op"].toString();
        const QString place =
            (scriptName.isEmpty() ? QString() : scriptName + ", "_L1) +
            (op.isEmpty() ? tr("edit %1: ").arg(i + 1) : tr("edit %1 (%2): ").arg(QString::number(i + 1), op));
        try {
            addToReport(report, place, document.apply(op, scriptOperation(objectFromJson(edits[i], tr("An edit")))));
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
