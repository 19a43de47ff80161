#include "model/edit/script.h"

#include "model/edit/script_operations.h"

#include <QJsonDocument>
#include <QScopeGuard>

namespace uasmith {
namespace {

QJsonArray parseScript(const QByteArray& bytes, const QString& name)
{
    const SourceText text(name, bytes);
    QJsonParseError error;
    const QJsonDocument json = QJsonDocument::fromJson(QByteArrayView(text.view()).toByteArray(), &error);
    if (error.error != QJsonParseError::NoError)
        text.fail(std::min(static_cast<std::size_t>(error.offset), text.view().size()),
                  tr("The script is not valid JSON: %1.").arg(error.errorString()));
    if (!json.isArray())
        text.fail(0, tr("A script is a JSON array of edits."));
    return json.array();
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

void runScript(Document& document, const QByteArray& json, const QString& scriptName)
{
    const QJsonArray edits = parseScript(json, scriptName);
    auto undoAll = qScopeGuard([&document, start = document.stepsDone()] {
        while (document.stepsDone() > start)
            document.undo();
    });
    for (qsizetype i = 0; i < edits.size(); ++i) {
        const QString op = edits[i][u"op"].toString();
        const QString place =
            (scriptName.isEmpty() ? QString() : scriptName + ", "_L1) +
            (op.isEmpty() ? tr("edit %1: ").arg(i + 1) : tr("edit %1 (%2): ").arg(QString::number(i + 1), op));
        try {
            document.apply(op, scriptOperation(edits[i].toObject()));
        } catch (const ScriptError& error) {
            throw ScriptError(place + error.message());
        } catch (const Refusal& refusal) {
            throw Error(
                place + refusal.message() +
                (refusal.ruleId() == dataLossId ? tr(" Add \"force\": true to the edit to accept that.") : QString()));
        } catch (const Error& error) {
            throw Error(place + error.message());
        }
    }
    undoAll.dismiss();
}

} // namespace uasmith
