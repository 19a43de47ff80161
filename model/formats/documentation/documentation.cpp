#include "model/formats/documentation/documentation.h"

#include "model/base/progress.h"
#include "model/diagram/diagrams.h"
#include "model/document/disk_state.h"
#include "model/formats/documentation/document_writer.h"
#include "model/formats/documentation/overview.h"
#include "model/query/search.h"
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

    void write(const Screening& screening)
    {
        const AnchorOf anchors = [this](Node node) { return anchorOf(node); };
        m_page.heading(1, {namespaceLabel(m_space, m_model.ownNamespace)});
        writeFileFacts(m_page, m_model);
        writeRequiredModels(m_page, m_model);
        std::size_t described = 0;
        for (const auto& [typeClass, title] : {std::pair{NodeClass::ObjectType, tr("Object types")},
                                               {NodeClass::VariableType, tr("Variable types")},
                                               {NodeClass::DataType, tr("Data types")},
                                               {NodeClass::ReferenceType, tr("Reference types")}}) {
            Nodes types = nodesOfClass(m_space, {typeClass});
            std::erase_if(types, [this](Node type) { return !m_anchors.contains(type); });
            if (!types.empty())
                m_page.heading(2, {title, "all-"_L1 + toQt(className(typeClass))});
            for (const Node type : types) {
                reportProgress(described++, m_anchors.size());
                describeType(type);
            }
        }
        if (m_typesLeftOut > 0)
            m_page.paragraph({{tr("%1 more types are not described.").arg(m_typesLeftOut)}});
        listInstances();
        writeSignals(m_page, m_model, anchors);
        writeFindings(m_page, m_model, screening, {}, anchors);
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

    void describeType(Node type)
    {
        const NodeData& data = m_space[type];
        m_page.heading(3, mention(type));
        if (!descriptionOf(type).isEmpty())
            m_page.paragraph({{descriptionOf(type)}});
        writeTable(m_page, {u"NodeId"_s, tr("Subtype of"), u"IsAbstract"_s, u"DataType"_s, u"InverseName"_s},
                   {{{toQt(m_space.identifierText(m_space.id(type)))},
                     mention(m_space.supertype(type)),
                     {data.isAbstract ? u"true"_s : u"false"_s},
                     hasValue(data.nodeClass) ? mention(data.dataType, rankSuffix(data.valueRank)) : Phrase(),
                     {firstText(m_space.get<LocalizedTexts>(type, Attribute::InverseName))}}});
        if (data.nodeClass == NodeClass::DataType)
            listFields(type);
        listMembers(type);
        // Else a page would grow with the square of the depth, and its diagrams be too wide to read.
        constexpr std::size_t mostLevelsDrawn = 8;
        addFigure(structureDiagram(m_model, type,
                                   {.showsInherited = supertypeChain(m_space, type).size() <= mostLevelsDrawn}),
                  nodeName(m_space, type));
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
        writeTable(m_page,
                   {tr("Reference"), u"NodeClass"_s, u"BrowseName"_s, u"DataType"_s, u"TypeDefinition"_s,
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
        writeTable(m_page,
                   {tr("Name"),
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
        writeTable(m_page, {tr("Direction"), tr("Argument"), u"DataType"_s, u"Description"_s}, rows);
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
        writeTable(m_page, {u"BrowseName"_s, tr("Below"), u"TypeDefinition"_s, u"Description"_s}, rows);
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

void writeDocumentation(const Model& model, const Screening& screening, const QString& path)
{
    requireNoModelAt(model, path);
    const std::unique_ptr<DocumentWriter> page = writerFor(path);
    Documenter(model, *page).write(screening);
    writeBytes(path, page->finish().toUtf8());
}

} // namespace uasmith
