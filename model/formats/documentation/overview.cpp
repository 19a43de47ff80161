#include "model/formats/documentation/overview.h"

#include "model/query/dependencies.h"
#include "model/query/signal_columns.h"
#include "model/query/statistics.h"
#include "model/review/origin.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"

#include <QFileInfo>

namespace uasmith {
namespace {

/// What a client sees first, for a file whose instances have only the core's types, or missing ones.
Nodes topInstancesOf(const AddressSpace& space, std::size_t most)
{
    Nodes tops;
    for (Nodes folders{ua::ObjectsFolder}; !folders.empty() && tops.size() < most;) {
        const Node folder = folders.back();
        folders.pop_back();
        for (const Reference& link : space.outgoing(folder)) {
            const Node child = link.target;
            if (tops.size() == most || child == ua::Server || !space.exists(child) || isType(space.classOf(child)) ||
                ownerReference(space, child) != link)
                continue;
            (space.isOwn(child) ? tops : folders).push_back(child);
        }
    }
    return tops;
}

void writeDevices(DocumentWriter& page, const Model& model, const ConformanceSurvey& survey, const AnchorOf& anchorOf)
{
    constexpr std::size_t mostDevices = 12;
    const AddressSpace& space = model.space;
    std::vector<Conformance> devices(survey.devices().begin(),
                                     survey.devices().begin() +
                                         std::ptrdiff_t(std::min(mostDevices, survey.devices().size())));
    if (devices.empty())
        for (const Node top : topInstancesOf(space, mostDevices))
            devices.push_back({top, typeDefinition(space, top)});
    if (devices.empty())
        return;
    std::vector<Phrases> rows;
    for (const Conformance& device : devices) {
        const Node companion = device.companionType;
        rows.push_back(
            {{nodePath(space, device.node), anchorOf(device.node)},
             {device.type == Node::None ? QString() : nodeName(space, device.type), anchorOf(device.type)},
             {companion == Node::None ? QString() : qualifiedText(space, space[companion].browseName),
              anchorOf(companion)},
             {identificationOf(model, device.node)},
             {device.mandatory.text(), section::conformance, device.lacksMembers() ? Tone::Bad : Tone::Plain}});
    }
    page.heading(2, {survey.devices().empty() ? tr("Instances") : tr("Devices"), u"all-devices"_s});
    writeTable(page, {tr("Instance"), tr("Type"), tr("Companion type"), tr("Identification"), tr("Mandatory")},
               std::move(rows), survey.devices().size());
    if (!survey.instances().empty())
        page.paragraph({{survey.summary(), section::conformance}});
}

void writeOwnTypes(DocumentWriter& page, const AddressSpace& space, const AnchorOf& anchorOf)
{
    constexpr std::size_t mostNamed = 16;
    std::map<NodeClass, Nodes> byClass;
    for (const Node type : space.types())
        if (space.isOwn(type))
            byClass[space.classOf(type)].push_back(type);
    if (!byClass.empty())
        page.heading(2, {tr("Its own types"), section::types});
    for (const NodeClass typeClass :
         {NodeClass::ObjectType, NodeClass::VariableType, NodeClass::DataType, NodeClass::ReferenceType}) {
        const Nodes& types = byClass[typeClass];
        if (types.empty())
            continue;
        Phrases line{{u"%1 %2%3: "_s.arg(QString::number(types.size()), toQt(className(typeClass)),
                                         types.size() > 1 ? u"s"_s : QString()),
                      {},
                      Tone::Dim}};
        for (const Node type : types | std::views::take(mostNamed))
            line.insert(line.end(), {{nodeName(space, type), anchorOf(type)}, {u", "_s}});
        line.pop_back();
        if (types.size() > mostNamed)
            line.push_back({tr(" and %1 more").arg(types.size() - mostNamed), section::types});
        page.paragraph(line);
    }
}

} // namespace

void writeFileFacts(DocumentWriter& page, const Model& model)
{
    const Origin origin = originOf(model);
    std::vector<Phrases> rows;
    const auto add = [&rows](const QString& label, const QString& text) {
        if (!text.isEmpty())
            rows.push_back({{label, {}, Tone::Dim}, {text}});
    };
    add(tr("File"), QFileInfo(model.file().text.path()).fileName());
    for (const ModelEntry& entry : model.header.models)
        add(tr("Model"), (entry.uri + u' ' + versionText(entry)).trimmed());
    if (model.header.models.empty())
        add(tr("Namespace"), toQt(model.space.uri(model.ownNamespace)));
    const QString byDomain =
        origin.domain.isEmpty() ? tr("The file does not say") : tr("%1 (taken from the URI)").arg(origin.domain);
    add(tr("Made by"), origin.copyright.isEmpty() ? byDomain : u"© "_s + origin.copyright);
    add(tr("Made with"), origin.tool.isEmpty() ? tr("The file does not say") : origin.tool);
    add(tr("Last modified"), origin.lastModified);
    QStringList counts;
    for (const auto& [nodeClass, count] : nodeCountsOf(model.space))
        if (count > 0)
            counts.append(
                u"%1 %2%3"_s.arg(QString::number(count), toQt(className(nodeClass)), count > 1 ? u"s"_s : QString()));
    add(tr("Holds"), counts.join(", "_L1));
    page.table({}, rows);
}

void writeDevicesAndTypes(DocumentWriter& page, const Model& model, const ConformanceSurvey& survey,
                          const AnchorOf& anchorOf)
{
    writeDevices(page, model, survey, anchorOf);
    writeOwnTypes(page, model.space, anchorOf);
}

QString signalsSummary(const AddressSpace& space)
{
    const Signals all = signalsOf(space, Node::None);
    const auto writable = std::ranges::count_if(
        all, [&space](const Signal& each) { return accessOf(space, each.node) >= Access::Write; });
    const auto withUnit = std::ranges::count_if(all, [&space](const Signal& each) {
        return findStandardChild(space, each.node, "EngineeringUnits") != Node::None;
    });
    if (all.empty())
        return tr("The file has no signals. The Variables of types and of namespace metadata do not count.");
    return counted(all.size(), tr("1 signal"), tr("%1 signals")) +
           tr(": %1 writable, %2 with a unit.").arg(writable).arg(withUnit);
}

} // namespace uasmith
