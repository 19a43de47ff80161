#include "model/formats/documentation/documentation.h"

#include "model/diagram/diagrams.h"
#include "model/document/disk_state.h"
#include "model/formats/documentation/document_writer.h"
#include "model/query/dependencies.h"
#include "model/query/search.h"
#include "model/query/signal_columns.h"
#include "model/types/builtin.h"
#include "model/types/conventions.h"
#include "model/types/hierarchy.h"
#include "model/types/layout.h"
#include "model/types/members.h"
#include "model/types/naming.h"
#include "model/values/arguments.h"

#include <QFileInfo>
#include <QSet>

namespace uasmith {
namespace {

constexpr std::size_t maxRows = 1000;
constexpr qsizetype maxTypes = 3000; // Several times the core's, and about what a browser can show.

QString firstText(const LocalizedTexts& texts)
{
    return texts.empty() ? QString() : texts.front().text;
}

class Documenter {
public:
    Documenter(const Model& model, DocumentWriter& page) : m_model(model), m_space(model.space), m_page(page)
    {
        QSet<QString> taken;
        for (const Node type : m_space.types()) {
            if (!m_space.isOwn(type))
                continue;
            if (taken.size() == maxTypes) {
                ++m_typesLeftOut;
                continue;
            }
            QString anchor = symbolicName(toQt(m_space.nameOf(type)));
            while (taken.contains(anchor))
                anchor += u'_';
            taken.insert(anchor);
            m_anchors.emplace(type, anchor);
        }
    }

    void write(const Findings& findings)
    {
        const std::optional<ModelEntry> entry = m_model.loadedModel(m_model.ownNamespace);
        m_page.heading(1, {namespaceLabel(m_space, m_model.ownNamespace)});
        m_page.paragraph(
            {{toQt(m_space.uri(m_model.ownNamespace)) + (entry ? u" · "_s + versionText(*entry) : QString())}});
        addFigure(overviewDiagram(m_model, findings), tr("Overview"));
        for (const auto& [typeClass, title] : {std::pair{NodeClass::ObjectType, tr("Object types")},
                                               {NodeClass::VariableType, tr("Variable types")},
                                               {NodeClass::DataType, tr("Data types")},
                                               {NodeClass::ReferenceType, tr("Reference types")}}) {
            Nodes types = nodesOfClass(m_space, {typeClass});
            std::erase_if(types, [this](Node type) { return !m_anchors.contains(type); });
            if (!types.empty())
                m_page.heading(2, {title, "all-"_L1 + toQt(className(typeClass))});
            for (const Node type : types)
                describeType(type);
        }
        if (m_typesLeftOut > 0)
            m_page.paragraph({{tr("%1 more types are not described.").arg(m_typesLeftOut)}});
        listInstances();
        listSignals();
        listFindings(findings);
    }

private:
    QString anchorOf(Node node) const
    {
        const auto found = m_anchors.find(node);
        return found == m_anchors.end() ? QString() : found->second;
    }

    Phrase mention(Node node, const QString& suffix = {}) const
    {
        return node == Node::None ? Phrase() : Phrase{nodeName(m_space, node) + suffix, anchorOf(node)};
    }

    QString descriptionOf(Node node) const
    {
        return firstText(m_space.get<LocalizedTexts>(node, Attribute::Description));
    }

    void addFigure(const Figure& figure, const QString& title)
    {
        m_page.figure(figure, title, [this](Node node) { return anchorOf(node); });
    }

    void addTable(const QStringList& columns, std::vector<Phrases> rows)
    {
        const std::size_t count = rows.size();
        rows.resize(std::min(count, maxRows));
        // A specification's table has no column that says nothing.
        QStringList used = columns;
        for (qsizetype column = columns.size() - 1; column >= 0; --column) {
            if (std::ranges::any_of(rows,
                                    [column](const Phrases& row) { return !row[std::size_t(column)].text.isEmpty(); }))
                continue;
            used.removeAt(column);
            for (Phrases& row : rows)
                row.erase(row.begin() + column);
        }
        m_page.table(used, rows);
        if (count > maxRows)
            m_page.paragraph({{tr("%1 more are not listed.").arg(count - maxRows)}});
    }

    void describeType(Node type)
    {
        const NodeData& data = m_space[type];
        m_page.heading(3, mention(type));
        if (!descriptionOf(type).isEmpty())
            m_page.paragraph({{descriptionOf(type)}});
        addTable({u"NodeId"_s, tr("Subtype of"), u"IsAbstract"_s, u"DataType"_s, u"InverseName"_s},
                 {{{toQt(m_space.identifierText(m_space.id(type)))},
                   mention(m_space.supertype(type)),
                   {data.isAbstract ? u"true"_s : u"false"_s},
                   hasValue(data.nodeClass) ? mention(data.dataType, rankSuffix(data.valueRank)) : Phrase(),
                   {firstText(m_space.get<LocalizedTexts>(type, Attribute::InverseName))}}});
        if (data.nodeClass == NodeClass::DataType)
            listFields(type);
        listMembers(type);
        addFigure(structureDiagram(m_model, type), nodeName(m_space, type));
        if (hasStates(m_space, type))
            addFigure(stateDiagram(m_model, type), tr("States of %1").arg(nodeName(m_space, type)));
        for (const Node node : ownedSubtree(m_space, type))
            if (m_space.classOf(node) == NodeClass::Method && isDefinedHere(node, type))
                describeMethod(node);
    }

    /// Not one that a member only has from its own type, such as the Open of a file.
    bool isDefinedHere(Node method, Node type) const
    {
        return ownerOf(m_space, method) == type || Inheritance(m_space).declarationsOf(method).empty();
    }

    Phrases memberRow(Node referenceType, Node node) const
    {
        const NodeData& data = m_space[node];
        return {mention(referenceType),
                {toQt(className(data.nodeClass))},
                mention(node),
                hasValue(data.nodeClass) ? mention(data.dataType, rankSuffix(data.valueRank)) : Phrase(),
                mention(typeDefinition(m_space, node)),
                mention(modellingRule(m_space, node)),
                {descriptionOf(node)}};
    }

    void listMembers(Node type)
    {
        std::vector<Phrases> rows;
        for (const Reference& each : m_space.referencesOf(type, Direction::Forward))
            if (each.type != ua::HasEncoding)
                rows.push_back(memberRow(each.type, each.target));
        addTable({tr("Reference"), u"NodeClass"_s, u"BrowseName"_s, u"DataType"_s, u"TypeDefinition"_s,
                  u"ModellingRule"_s, u"Description"_s},
                 rows);
    }

    void listFields(Node dataType)
    {
        const DataTypeKind kind = kindOfDataType(m_space, dataType);
        const bool isNumbered = kind == DataTypeKind::Enumeration || kind == DataTypeKind::OptionSet;
        std::vector<Phrases> rows;
        for (const DataTypeField& field : isNumbered ? namedNumbers(m_space, dataType) : allFields(m_space, dataType))
            rows.push_back({{field.name},
                            isNumbered ? Phrase{QString::number(field.value)}
                                       : mention(field.dataType, rankSuffix(field.valueRank)),
                            {field.isOptional ? tr("yes") : QString()},
                            {firstText(field.description)}});
        addTable({tr("Name"),
                  kind == DataTypeKind::OptionSet ? tr("Bit")
                  : isNumbered                    ? tr("Value")
                                                  : u"DataType"_s,
                  tr("Optional"), u"Description"_s},
                 rows);
    }

    void describeMethod(Node method)
    {
        m_page.heading(4, {nodePath(m_space, method)});
        m_page.paragraph({{nodeName(m_space, method) + signatureText(m_model, method)}});
        std::vector<Phrases> rows;
        for (const ArgumentList list : {ArgumentList::Input, ArgumentList::Output})
            for (const Argument& argument : argumentsOf(m_model, method, list))
                rows.push_back({{list == ArgumentList::Input ? tr("in") : tr("out")},
                                {argument.name},
                                mention(argument.dataType, rankSuffix(argument.valueRank)),
                                {firstText(argument.description)}});
        addTable({tr("Direction"), tr("Argument"), u"DataType"_s, u"Description"_s}, rows);
    }

    void listInstances()
    {
        std::vector<Phrases> rows;
        for (const Node node : m_space.ownNodes())
            if (const Node owner = ownerOf(m_space, node);
                owner != Node::None && !m_space.isOwn(owner) && !isType(m_space.classOf(node)))
                rows.push_back({mention(node),
                                {nodePath(m_space, owner)},
                                mention(typeDefinition(m_space, node)),
                                {descriptionOf(node)}});
        if (!rows.empty())
            m_page.heading(2, {tr("Instances"), u"all-instances"_s});
        addTable({u"BrowseName"_s, tr("Below"), u"TypeDefinition"_s, u"Description"_s}, rows);
    }

    void listSignals()
    {
        const Signals all = signalsOf(m_space, Node::None);
        if (all.empty())
            return;
        SignalColumns columns = plainSignalColumns();
        std::erase(columns, SignalColumn{SignalField::DisplayName});
        QStringList titles;
        for (const SignalColumn& column : columns)
            titles.append(column.title());
        SignalReader reader(m_model);
        std::vector<Phrases> rows(all.size()); // Those beyond the limit are only counted.
        for (std::size_t row = 0; row < std::min(all.size(), maxRows); ++row) {
            const Node dataType = m_space[all[row].node].dataType;
            for (const SignalColumn& column : columns)
                rows[row].push_back({reader.text(all[row], column),
                                     column.field == SignalField::DataType ? anchorOf(dataType) : QString()});
        }
        m_page.heading(2, {tr("Signals"), u"all-signals"_s});
        addTable(titles, std::move(rows));
    }

    void listFindings(Findings findings)
    {
        std::ranges::stable_sort(findings, {}, [](const Finding& finding) { return finding.rule->severity; });
        m_page.heading(2, {tr("Findings"), u"all-findings"_s});
        m_page.paragraph({{findings.empty() ? tr("None.") : countsText(findings) + u'.'}});
        std::vector<Phrases> rows;
        for (const Finding& finding : findings)
            rows.push_back({{severityName(finding.rule->severity)},
                            {finding.message},
                            mention(enclosingType(m_space, finding.node)),
                            {toQt(finding.rule->id)}});
        addTable({tr("Severity"), tr("Finding"), tr("Type"), tr("Rule")}, rows);
    }

    const Model& m_model;
    const AddressSpace& m_space;
    DocumentWriter& m_page;
    std::unordered_map<Node, QString> m_anchors;
    std::size_t m_typesLeftOut = 0;
};

} // namespace

const std::vector<DocumentFormat>& documentFormats()
{
    static const std::vector<DocumentFormat> formats{{u"HTML"_s, u"html"_s, htmlWriter},
                                                     {u"Markdown"_s, u"md"_s, markdownWriter}};
    return formats;
}

void requireNoModelAt(const Model& model, const QString& path)
{
    for (const NodeSetFile& file : model.files)
        if (QFileInfo::exists(path) && QFileInfo(file.text.path()) == QFileInfo(path))
            throw FileError(path, tr("The documentation would replace a model's own file."));
    requireNoNodeSetAt(path);
}

std::unique_ptr<DocumentWriter> writerFor(const QString& path)
{
    const auto& formats = documentFormats();
    const auto named = std::ranges::find(formats, QFileInfo(path).suffix().toLower(), &DocumentFormat::suffix);
    return (named == formats.end() ? formats.front() : *named).newWriter();
}

void writeDocumentation(const Model& model, const Findings& findings, const QString& path)
{
    requireNoModelAt(model, path);
    const std::unique_ptr<DocumentWriter> page = writerFor(path);
    Documenter(model, *page).write(findings);
    writeBytes(path, page->finish().toUtf8());
}

} // namespace uasmith
