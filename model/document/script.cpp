#include "model/document/script.h"

#include "model/check/check.h"
#include "model/operations/script_text.h"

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

} // namespace

EditRows scriptRows(const QByteArray& json, const QString& scriptName)
{
    EditRows rows;
    const QString file = scriptName.isEmpty() ? QString() : scriptName + ", "_L1;
    for (const QJsonValue edit : parseScript(json, scriptName)) {
        const QString op = edit[u"op"].toString();
        const QString number = QString::number(rows.size() + 1);
        const auto run = [edit](Transaction& transaction) {
            return scriptOperation(objectFromJson(edit, tr("An edit")))(transaction);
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
