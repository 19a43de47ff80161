#include "model/formats/reports/operation_reference.h"

#include "model/operations/operation_info.h"

namespace uasmith {
namespace {

QString nodeTypeText(const Parameter& parameter)
{
    QStringList classes;
    for (const NodeClass nodeClass : parameter.classes)
        classes.append(toQt(className(nodeClass)));
    return classes.isEmpty() ? tr("Node") : classes.join(tr(" or "));
}

QString typeText(const Parameter& parameter)
{
    switch (parameter.type) {
    case ParameterType::Flag:
        return tr("Boolean");
    case ParameterType::Count:
        return tr("Whole number");
    case ParameterType::Choice:
        return u'`' + parameter.choices.join("`, `"_L1) + u'`';
    case ParameterType::Name:
    case ParameterType::Text:
        return tr("Text");
    case ParameterType::Uri:
        return tr("URI");
    case ParameterType::Date:
        return tr("Date, as `2026-03-01`");
    case ParameterType::File:
        return tr("Path of a file");
    case ParameterType::Model:
        return tr("URI or short name");
    case ParameterType::NewId:
        return tr("NodeId, as `i=5` or `s=Pump`");
    case ParameterType::Node:
        return nodeTypeText(parameter);
    case ParameterType::Nodes:
        return tr("%1, or a list").arg(nodeTypeText(parameter));
    case ParameterType::ModellingRule:
        return tr("Name of a ModellingRule, or `None`");
    case ParameterType::ValueRank:
        return tr("Number, or a name such as `OneDimension`");
    case ParameterType::AttributeName:
        return tr(
            "Any attribute, or `Value`, `NodeId`, `TypeDefinition`, `Supertype`, `ModellingRule`, `ReferenceType`");
    case ParameterType::Value:
        return tr("[Value](command-line.md#values)");
    case ParameterType::Unit:
        return tr("Symbol, name or UNECE code");
    case ParameterType::Range:
        return u"`[low, high]`"_s;
    case ParameterType::Fields:
        return tr("List of [fields](command-line.md#fields)");
    case ParameterType::MemberPath:
        return tr("Path, as `Lock/Locked`");
    case ParameterType::MemberPaths:
        return tr("List of paths");
    case ParameterType::Placeholders:
        return uR"(`[{"placeholder", "name", "type"}]`)"_s;
    case ParameterType::Limits:
        return uR"(`{"highHigh", "high", "low", "lowLow"}`)"_s;
    case ParameterType::Permissions:
        return uR"(`[{"role", "permissions"}]`)"_s;
    case ParameterType::MemberTypes:
        return u"`{path: type}`"_s;
    }
    Q_UNREACHABLE();
}

} // namespace

QString operationReference()
{
    QString text = tr("# Operations\n\nThis page is the output of `uasmith-cli edit --operations`. Each edit of a "
                      "[script](command-line.md#edit-scripts)\nnames its operation in `op`, and may have `force`.");
    for (const OperationInfo& operation : allOperations()) {
        text += tr("\n\n## %1\n\n%2\n\n| Key | Type | Default | Is |\n|---|---|---|---|")
                    .arg(toQt(operation.id), tr(operation.summary));
        for (const Parameter& parameter : operation.parameters)
            text += u"\n| `%1` | %2 | %3 | %4 |"_s.arg(
                QString::fromLatin1(parameter.key), typeText(parameter),
                parameter.isRequired() ? tr("**required**") : tr(parameter.fallback), tr(parameter.description));
    }
    return text;
}

} // namespace uasmith
