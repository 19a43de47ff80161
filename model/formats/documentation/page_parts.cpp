#include "model/formats/documentation/page_parts.h"

#include "model/check/check.h"
#include "model/query/dependencies.h"
#include "model/query/signal_columns.h"
#include "model/review/causes.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"

#include <QFileInfo>

namespace uasmith {
namespace {

QString shortened(const QString& text)
{
    constexpr qsizetype longest = 500;
    return text.size() > longest ? text.left(longest) + u'…' : text;
}

QString nameList(const AddressSpace& space, const Nodes& nodes)
{
    constexpr std::size_t mostNames = 30;
    QStringList names;
    for (const Node node : nodes | std::views::take(mostNames))
        names.append(nodeName(space, node));
    if (nodes.size() > mostNames)
        names.append(tr("and %1 more").arg(nodes.size() - mostNames));
    return names.join(", "_L1);
}

Phrases rowOfInstance(const AddressSpace& space, const Conformance& instance)
{
    const ConformanceDetail detail = conformanceDetailOf(space, instance.node);
    const auto withNames = [&space](const QString& lead, const QString& joint, const Nodes& nodes) -> QString {
        return nodes.empty() ? lead : lead + joint + nameList(space, nodes);
    };
    QString type = nodeName(space, instance.type);
    if (instance.companionType != Node::None && instance.companionType != instance.type)
        type = tr("%1, a kind of %2").arg(type, qualifiedText(space, space[instance.companionType].browseName));
    return {{nodePath(space, instance.node)},
            {type},
            {withNames(instance.mandatory.text(), tr("; lacks "), detail.missing),
             {},
             instance.lacksMembers() ? Tone::Bad : Tone::Plain},
            {withNames(instance.optional.text(), u": "_s, detail.usedOptional)},
            {nameList(space, detail.addedByType)},
            {nameList(space, detail.extra)}};
}

class FindingRows {
public:
    FindingRows(const Model& model, const ReviewNotes& notes, const AnchorOf& anchorOf)
        : m_model(model), m_notes(notes), m_anchorOf(anchorOf)
    {
    }

    /// What repeats or follows from a cause is named in one row below it. A finding with a note has a row of its own.
    void add(const FindingGroup& group, std::vector<Phrases>& rows) const
    {
        constexpr qsizetype mostNamed = 100;
        const Finding& lead = group.findings.front();
        const QString count = group.findings.size() > 1 ? u"\u00A0×\u00A0%1"_s.arg(group.findings.size()) : QString();
        rows.push_back(rowOf(lead, {severityName(group.severity()) + count, {}, toneOf(group.severity())}));
        rows.push_back({{}, {tr("Why: %1 Remedy: %2").arg(tr(lead.rule->reason), tr(lead.rule->remedy))}});
        QMap<QString, QStringList> placesByRule;
        for (const Finding& finding : group.findings | std::views::drop(1)) {
            const QString name = finding.node == Node::None ? finding.message : nodeName(m_model.space, finding.node);
            const QString line = lineText(finding).text;
            if (!notesOn(finding).isEmpty())
                rows.push_back(rowOf(finding, {}));
            else
                placesByRule[toQt(finding.rule->id)].append(line.isEmpty() ? name : tr("%1 (line %2)").arg(name, line));
        }
        for (auto each = placesByRule.begin(); each != placesByRule.end(); ++each) {
            const QString start =
                each.key() == toQt(lead.rule->id) ? tr("Likewise") : tr("As a consequence, %1").arg(each.key());
            const QString rest = each->size() > mostNamed
                                     ? tr(", and %1 more, which uasmith-cli check lists").arg(each->size() - mostNamed)
                                     : QString();
            rows.push_back(
                {{}, {u"%1: %2%3"_s.arg(start, each->mid(0, mostNamed).join(", "_L1), rest), {}, Tone::Dim}});
        }
    }

private:
    Phrases rowOf(const Finding& finding, const Phrase& severity) const
    {
        return {severity,          {shortened(headlineOf(m_model.space, finding))}, placeOf(finding),
                lineText(finding), {QString::fromUtf8(finding.rule->clause)},       {toQt(finding.rule->id)},
                {notesOn(finding)}};
    }
    Phrase placeOf(const Finding& finding) const
    {
        return finding.node == Node::None ? Phrase{tr("The file")}
                                          : Phrase{nodePath(m_model.space, finding.node),
                                                   m_anchorOf(enclosingType(m_model.space, finding.node))};
    }

    Phrase lineText(const Finding& finding) const
    {
        const int line = lineOf(m_model, finding);
        return {line > 0 ? QString::number(line) : QString()};
    }

    QString notesOn(const Finding& finding) const
    {
        QStringList texts;
        for (const ReviewNote& note : m_notes)
            if (note.isAbout(m_model.space, finding))
                texts.append(tr("%1: %2").arg(noteKindName(note.kind), note.text));
        return texts.join(u' ');
    }

    const Model& m_model;
    const ReviewNotes& m_notes;
    const AnchorOf& m_anchorOf;
};

std::vector<Phrases> rowsOfChanges(const NodeChanges& changes, Impact impact)
{
    std::vector<Phrases> rows;
    for (const NodeChange& change : changes) {
        if (change.impact() != impact)
            continue;
        if (change.kind == NodeChange::Kind::Added)
            rows.push_back({{change.path}, {tr("Added")}, {}, {change.what}});
        if (change.kind == NodeChange::Kind::Removed)
            rows.push_back({{change.path}, {tr("Removed")}, {change.what}, {}});
        for (const Difference& each : change.differences)
            rows.push_back(
                {{change.path}, {each.aspect.label()}, {shortened(each.before.text)}, {shortened(each.after.text)}});
    }
    return rows;
}

} // namespace

void writeTable(DocumentWriter& page, QStringList columns, std::vector<Phrases> rows, std::size_t total)
{
    total = std::max(total, rows.size());
    rows.resize(std::min(rows.size(), mostRowsOfTable));
    for (qsizetype column = columns.size() - 1; column >= 0; --column) {
        if (std::ranges::any_of(rows, [column](const Phrases& row) {
                return column < std::ssize(row) && !row[std::size_t(column)].text.isEmpty();
            }))
            continue;
        columns.removeAt(column);
        for (Phrases& row : rows)
            if (column < std::ssize(row))
                row.erase(row.begin() + column);
    }
    page.table(columns, rows);
    if (total > rows.size())
        page.paragraph({{tr("%1 more are not listed.").arg(total - rows.size())}});
}

Tone toneOf(Severity severity)
{
    return severity == Severity::Error ? Tone::Bad : severity == Severity::Warning ? Tone::Doubtful : Tone::Dim;
}

void writeVerdict(DocumentWriter& page, const Screening& screening)
{
    const ReviewVerdict verdict = screening.verdict();
    const Tone tone = verdict == ReviewVerdict::Errors                                 ? Tone::Bad
                      : verdict == ReviewVerdict::Conforms && screening.hidden.empty() ? Tone::Good
                                                                                       : Tone::Doubtful;
    page.callout({screening.verdictText(), section::findings, tone});
    for (const QString& caveat : screening.caveats())
        page.paragraph({{caveat, {}, Tone::Doubtful}});
}

void writeRequiredModels(DocumentWriter& page, const Model& model, const QString& anchorOfEach)
{
    const auto declaredText = [](const ModelEntry& declared) {
        return statesRelease(declared) ? versionText(declared) : tr("any release");
    };
    std::vector<Phrases> rows;
    for (const QString& uri : model.missingModels) {
        QString declared = tr("not declared");
        for (const ModelEntry& entry : model.header.models)
            if (const auto found = std::ranges::find(entry.required, uri, &ModelEntry::uri);
                found != entry.required.end())
                declared = declaredText(*found);
        rows.push_back({{uri, anchorOfEach}, {declared}, {tr("Missing"), {}, Tone::Bad}, {}});
    }
    bool isAnyOther = false;
    for (const Dependency& each : dependenciesOf(model)) {
        const bool isOther = each.declared && statesRelease(*each.declared) && !isRelease(each.model, *each.declared);
        isAnyOther = isAnyOther || isOther;
        rows.push_back(
            {{each.model.uri, anchorOfEach},
             each.declared ? Phrase{declaredText(*each.declared)} : Phrase{tr("not declared"), {}, Tone::Dim},
             {versionText(each.model), {}, isOther ? Tone::Doubtful : Tone::Plain},
             {each.path.isEmpty() ? tr("bundled") : QFileInfo(each.path).fileName()}});
    }
    if (!rows.empty())
        page.heading(2, {tr("Required models"), section::requiredModels});
    writeTable(page, {tr("Model"), tr("Declared"), tr("Checked against"), tr("From")}, std::move(rows));
    if (isAnyOther)
        page.paragraph({{tr("Some models were checked against another release than the declared one. UASmith takes a "
                            "declared release in review mode or with --versions declared, and only if it is bundled or "
                            "in a library folder."),
                         {},
                         Tone::Dim}});
}

void writeConformance(DocumentWriter& page, const AddressSpace& space, const ConformanceSurvey& survey)
{
    page.heading(2, {tr("Conformance"), section::conformance});
    page.paragraph({{survey.summary()}});
    std::vector<Conformance> instances = survey.instances();
    std::ranges::stable_partition(instances, &Conformance::lacksMembers);
    std::vector<Phrases> rows;
    for (const Conformance& instance : instances | std::views::take(mostRowsOfTable))
        rows.push_back(rowOfInstance(space, instance));
    writeTable(page,
               {tr("Instance"), tr("Type"), tr("Mandatory"), tr("Optional"), tr("Added by its type"), tr("Undeclared")},
               std::move(rows), instances.size());
    std::vector<Phrases> units;
    for (const auto& [unit, count] : survey.units())
        units.push_back({{unit}, {QString::number(count)}});
    if (!units.empty())
        page.paragraph({{tr("The types and members that are used name these Conformance Units. Only a test of the "
                            "server can show that it meets them.")}});
    writeTable(page, {tr("Conformance Unit"), tr("Instances")}, std::move(units));
}

void writeFindings(DocumentWriter& page, const Model& model, const Screening& screening, const ReviewNotes& notes,
                   const AnchorOf& anchorOf)
{
    page.heading(2, {tr("Findings"), section::findings});
    const FindingGroups groups = groupByCause(model.space, screening.shown);
    page.paragraph({{groups.empty() ? tr("None.")
                                    : countsText(screening.shown) +
                                          counted(groups.size(), tr(", with 1 cause."), tr(", with %1 causes."))}});
    for (const QString& caveat : screening.caveats())
        page.paragraph({{caveat, {}, Tone::Doubtful}});
    std::map<Harm, std::vector<Phrases>> rowsByHarm;
    const FindingRows maker(model, notes, anchorOf);
    for (const FindingGroup& group : groups)
        maker.add(group, rowsByHarm[group.harm()]);
    for (auto& [harm, rows] : rowsByHarm) {
        page.heading(3, {harmName(harm)});
        writeTable(page, {tr("Severity"), tr("Finding"), tr("Node"), tr("Line"), tr("Clause"), tr("Rule"), tr("Note")},
                   std::move(rows));
    }
    std::map<std::pair<QString, QString>, Findings> hiddenByRule;
    for (const Screening::Hidden& hidden : screening.hidden)
        for (const Finding& finding : hidden.findings)
            hiddenByRule[{hidden.by, toQt(finding.rule->id)}].push_back({finding.rule});
    std::vector<Phrases> rows;
    rows.reserve(hiddenByRule.size());
    for (const auto& [key, findings] : hiddenByRule)
        rows.push_back({{key.second}, {countsText(findings)}, {key.first}});
    if (!rows.empty())
        page.heading(3, {tr("Hidden")});
    writeTable(page, {tr("Rule"), tr("Findings"), tr("Hidden by")}, std::move(rows));
}

void writeSignals(DocumentWriter& page, const Model& model, const AnchorOf& anchorOf)
{
    const Signals all = signalsOf(model.space, Node::None);
    page.heading(2, {tr("Signals"), section::signalTable});
    if (all.empty())
        return page.paragraph({{tr("The file has no signals.")}});
    SignalColumns columns = plainSignalColumns();
    std::erase(columns, SignalColumn{SignalField::DisplayName});
    QStringList titles;
    for (const SignalColumn& column : columns)
        titles.append(column.title());
    SignalReader reader(model);
    std::vector<Phrases> rows;
    for (const Signal& signal : all | std::views::take(mostRowsOfTable)) {
        Phrases& row = rows.emplace_back();
        for (const SignalColumn& column : columns)
            row.push_back({shortened(reader.text(signal, column)), column.field == SignalField::DataType
                                                                       ? anchorOf(model.space[signal.node].dataType)
                                                                       : QString()});
    }
    writeTable(page, titles, std::move(rows), all.size());
}

void writeChanges(DocumentWriter& page, const NodeChanges& changes, int level)
{
    for (const auto& [impact, title] : {std::pair{Impact::Breaking, Phrase{tr("Breaking changes"), u"breaking"_s}},
                                        {Impact::Structural, {tr("Compatible changes"), u"compatible"_s}},
                                        {Impact::Text, {tr("Changed texts"), u"texts"_s}}}) {
        const std::vector<Phrases> rows = rowsOfChanges(changes, impact);
        if (rows.empty())
            continue;
        page.heading(level, title);
        page.table({tr("Node"), tr("Change"), tr("Old"), tr("New")}, rows);
    }
}

} // namespace uasmith
