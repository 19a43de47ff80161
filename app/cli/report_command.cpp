#include "app/cli/check_report.h"
#include "model/check/check.h"
#include "model/formats/documentation/review_report.h"
#include "model/query/signal_rows.h"
#include "model/review/causes.h"
#include "model/types/naming.h"

namespace uasmith::cli {
namespace {

QJsonObject instanceJson(const AddressSpace& space, const Conformance& instance)
{
    const auto tally = [](Tally counts) {
        return QJsonObject{{u"present"_s, qint64(counts.present)}, {u"total"_s, qint64(counts.total)}};
    };
    const auto names = [&space](const Nodes& nodes) {
        QJsonArray list;
        for (const Node node : nodes)
            list.append(nodeName(space, node));
        return list;
    };
    const ConformanceDetail detail = conformanceDetailOf(space, instance.node);
    return {{u"path"_s, signalPath(space, {instance.node}).join(u'/')},
            {u"node"_s, space.portableId(instance.node)},
            {u"type"_s, nodeName(space, instance.type)},
            {u"companionType"_s,
             instance.companionType == Node::None ? QJsonValue() : nodeName(space, instance.companionType)},
            {u"mandatory"_s, tally(instance.mandatory)},
            {u"optional"_s, tally(instance.optional)},
            {u"extra"_s, qint64(instance.extra)},
            {u"missing"_s, names(detail.missing)},
            {u"extraMembers"_s, names(detail.extra)},
            {u"addedByType"_s, names(detail.addedByType)},
            {u"conformanceUnits"_s, QJsonArray::fromStringList(detail.units)}};
}

QJsonObject reviewJson(const Review& review, const QString& path)
{
    const AddressSpace& space = review.model.space;
    CheckReport findings;
    findings.add(path, review.model, review.screening);
    QJsonArray instances;
    for (const Conformance& instance : review.survey.instances())
        instances.append(instanceJson(space, instance));
    QJsonArray notes;
    for (const ReviewNote& note : review.notes)
        notes.append(QJsonObject{{u"kind"_s, noteKindName(note.kind)},
                                 {u"node"_s, note.node == Node::None ? QJsonValue() : space.portableId(note.node)},
                                 {u"rule"_s, note.ruleId.isEmpty() ? QJsonValue() : note.ruleId},
                                 {u"text"_s, note.text}});
    QJsonObject json = findings.json();
    json.insert(u"verdict", reviewVerdictName(review.screening.verdict()));
    json.insert(u"instances", instances);
    json.insert(u"notes", notes);
    return json;
}

void printReview(const Review& review)
{
    constexpr std::size_t mostCauses = 10;
    const AddressSpace& space = review.model.space;
    print(review.screening.verdictText());
    for (const QString& caveat : review.screening.caveats())
        print(caveat);
    print(review.survey.summary());
    const FindingGroups groups = groupByCause(space, review.screening.shown);
    for (const FindingGroup& group : groups | std::views::take(mostCauses)) {
        const Finding& lead = group.findings.front();
        const QString others =
            group.findings.size() > 1 ? tr(" and %1 more").arg(group.findings.size() - 1) : QString();
        print(u"%1: %2 (%3%4) [%5]"_s
                  .arg(severityName(group.severity()), headlineOf(space, lead),
                       lead.node == Node::None ? tr("the file") : nodePath(space, lead.node), others,
                       toQt(lead.rule->id))
                  .simplified());
    }
    if (groups.size() > mostCauses)
        print(tr("The page that -o writes has all %1 causes.").arg(groups.size()));
}

Exit runReport(const Invocation& call)
{
    const bool wantsJson = call.wantsJson();
    const QString path = call.positional(1).first();
    Document* document = call.open(path);
    const Model& model = document->model();
    ReviewNotes notes = readNotes(model, path);
    std::unique_ptr<Document> earlier;
    Screening screening = call.screened(model, checkAll(model), path);
    if (const QString against = call.value(u"against"_s); call.has(u"against"_s)) {
        earlier = Document::open(against, document->optionsForOtherVersions());
        const ReviewNotes earlierNotes = readNotes(model, against);
        takeOverNotes(notes, earlierNotes);
        if (!call.has(u"no-ignore-file"_s))
            screening.hideWaived(model.space, earlierNotes, against);
    }
    ConformanceSurvey survey(model.space);
    survey.work();
    const Review review{model, screening, survey, notes, earlier ? &earlier->model() : nullptr};
    if (call.has(u"output"_s))
        writeReviewReport(review, call.required(u"output"_s));
    if (wantsJson)
        printJson(reviewJson(review, path));
    else
        printReview(review);
    return screening.verdict() == ReviewVerdict::Conforms ? Exit::Done : Exit::Refused;
}

} // namespace

Command reportCommand()
{
    return {u"report"_s,
            u"FILE [-o OUT.html] [--against OLD.xml]"_s,
            tr("Reviews a model: the verdict, conformance, findings, notes and signals."),
            {{{u"o"_s, u"output"_s}, tr("Write the whole report as one page."), u"OUT"_s},
             {u"against"_s, tr("List the changes since this version, and use its notes too."), u"OLD"_s},
             noIgnoreFileOption(),
             formatOption()},
            runReport};
}

} // namespace uasmith::cli
