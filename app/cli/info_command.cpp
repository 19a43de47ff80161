#include "app/cli/invocation.h"
#include "model/query/dependencies.h"
#include "model/query/statistics.h"

#include <QJsonArray>

namespace uasmith::cli {
namespace {

QJsonObject modelJson(const ModelEntry& entry)
{
    return {{u"uri"_s, entry.uri},
            {u"version"_s, entry.version},
            {u"modelVersion"_s, entry.modelVersion},
            {u"publicationDate"_s, entry.publicationDate}};
}

QJsonObject infoJson(const Model& model, const Statistics& statistics)
{
    QJsonArray models;
    for (const ModelEntry& entry : model.header.models) {
        QJsonArray required;
        for (const ModelEntry& requirement : entry.required)
            required.append(modelJson(requirement));
        QJsonObject object = modelJson(entry);
        object.insert(u"requiredModels", required);
        models.append(object);
    }
    QJsonArray dependencies;
    for (const Dependency& dependency : dependenciesOf(model)) {
        QJsonObject object = modelJson(dependency.model);
        object.insert(u"file", dependency.path.isEmpty() ? QJsonValue() : dependency.path);
        object.insert(u"declared", dependency.declared ? modelJson(*dependency.declared) : QJsonValue());
        dependencies.append(object);
    }
    QJsonArray namespaces;
    for (const std::string& uri : model.file().headerText.namespaceUris)
        namespaces.append(toQt(uri));
    QJsonObject classes;
    for (const auto& [nodeClass, count] : statistics.byClass)
        classes.insert(toQt(className(nodeClass)), static_cast<qint64>(count));
    return {{u"models"_s, models},
            {u"namespaces"_s, namespaces},
            {u"dependencies"_s, dependencies},
            {u"missingModels"_s, QJsonArray::fromStringList(model.missingModels)},
            {u"nodes"_s, static_cast<qint64>(statistics.nodes)},
            {u"references"_s, static_cast<qint64>(statistics.references)},
            {u"nodeClasses"_s, classes}};
}

void printInfo(const Model& model, const Statistics& statistics)
{
    const auto row = [](const QString& label, const QString& text) {
        print(label.leftJustified(16) + text.simplified());
    };
    for (const ModelEntry& entry : model.header.models)
        row(tr("Model"), entry.uri + u' ' + versionText(entry));
    if (model.header.models.empty())
        for (const Namespace ns : model.file().populated)
            row(tr("Namespace"), toQt(model.space.uri(ns)));
    for (const Dependency& dependency : dependenciesOf(model)) {
        row(tr("Uses"), u"%1 %2 (%3)"_s.arg(dependency.model.uri, versionText(dependency.model),
                                            dependency.path.isEmpty() ? tr("bundled") : dependency.path));
        if (dependency.declared && statesRelease(*dependency.declared) &&
            !isRelease(dependency.model, *dependency.declared))
            row(tr("  declared"), versionText(*dependency.declared));
    }
    for (const QString& uri : model.missingModels)
        row(tr("Missing"), uri);
    row(tr("Nodes"), QString::number(statistics.nodes));
    for (const auto& [nodeClass, count] : statistics.byClass)
        if (count > 0)
            row("  "_L1 + toQt(className(nodeClass)), QString::number(count));
    row(tr("References"), QString::number(statistics.references));
}

Exit runInfo(const Invocation& call)
{
    const bool wantsJson = call.wantsJson();
    const Document* document = call.open(call.positional(1)[0]);
    const Statistics statistics = statisticsOf(document->model());
    if (wantsJson)
        printJson(infoJson(document->model(), statistics));
    else
        printInfo(document->model(), statistics);
    return Exit::Done;
}

} // namespace

Command infoCommand()
{
    return {u"info"_s, u"FILE"_s, tr("Shows a file's models, dependencies and counts."), {formatOption()}, runInfo};
}

} // namespace uasmith::cli
