#include "model/formats/specification/specification.h"

#include "model/base/progress.h"
#include "model/diagram/diagrams.h"
#include "model/formats/documentation/documentation.h"
#include "model/formats/specification/table_markup.h"
#include "model/query/search.h"
#include "model/types/conventions.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"

#include <QDir>
#include <QUrl>

namespace uasmith {
namespace {

constexpr auto specificationStyleSheet =
    "body{font:10pt Arial,sans-serif;max-width:60rem;margin:1rem auto;padding:0 1rem;overflow-wrap:anywhere}"
    "table{font-size:8pt;margin-bottom:1.5em}th{overflow-wrap:normal}.caption,figure{text-align:center}"
    "h2,h3,h4,.caption{break-after:avoid}tr,figure{break-inside:avoid}img{max-width:100%}pre{white-space:pre-wrap}";

class SpecificationWriter {
public:
    SpecificationWriter(const Model& model, const SpecificationStyle& style, const QString& path)
        : m_model(model),
          m_space(model.space),
          m_maker(model, style),
          m_path(path),
          m_isMarkdown(path.endsWith(".md"_L1, Qt::CaseInsensitive))
    {
    }

    void write()
    {
        const QString title = namespaceLabel(m_space, m_model.ownNamespace);
        addHeading(1, title, u"sec-model"_s);
        addTable(m_maker.namespaceTable());
        for (const NodeClass typeClass :
             {NodeClass::ObjectType, NodeClass::VariableType, NodeClass::DataType, NodeClass::ReferenceType})
            addChapter(toQt(className(typeClass)) + u's', nodesOfClass(m_space, {typeClass}));
        Nodes tops = nodesOfClass(m_space, {NodeClass::Object, NodeClass::Variable});
        std::erase_if(tops, [this](Node node) {
            const Node owner = ownerOf(m_space, node);
            return owner == Node::None || m_space.isOwn(owner) ||
                   typeDefinition(m_space, node) == ua::DataTypeDictionaryType;
        });
        addChapter(u"Instances"_s, tops);
        if (!m_isMarkdown)
            m_text =
                u"<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<title>%1</title>\n<style>%2</style>\n</head>\n<body>\n%3</body>\n</html>\n"_s
                    .arg(title.toHtmlEscaped(), QLatin1StringView(specificationStyleSheet), m_text);
        const Uncancellable whole; // The text and its figures belong together.
        writeFigures();
        writeBytes(m_path, m_text.toUtf8());
    }

private:
    /// Also where case does not count, as in the names of files on Windows.
    QString uniqueLabel(const QString& wanted)
    {
        const int repeats = ++m_labels[wanted.toLower()];
        return repeats == 1 ? wanted : wanted + u"-%1"_s.arg(repeats);
    }

    void addHeading(int level, const QString& title, const QString& anchor, const QStringList& attributes = {})
    {
        const QString label = uniqueLabel(anchor);
        if (m_isMarkdown)
            m_text += u"%1 %2 {%3}\n\n"_s.arg(QString(level, u'#'), specificationMarkdown(title.simplified()),
                                              (QStringList{u'#' + label} + attributes).join(u' '));
        else
            m_text += u"<h%1 id=\"%2\">%3</h%1>\n"_s.arg(QString::number(level), label, title.toHtmlEscaped());
    }

    void addTable(const SpecificationTable& table)
    {
        const QString label = uniqueLabel("tbl-"_L1 + symbolicName(table.caption).toLower().replace(u'_', u'-'));
        m_text += m_isMarkdown ? tableAsMarkdown(table, label) : tableAsHtml(table);
    }

    void addFigure(const Figure& figure, const QString& title)
    {
        constexpr qsizetype longestName = 100;
        const QDir folder(figureFolderOf(m_path));
        const QString name = uniqueLabel(symbolicName(title).left(longestName)) + ".svg"_L1;
        m_figures.emplace_back(folder.filePath(name), svgOf(figure, title).toUtf8());
        const QString address = QString::fromLatin1(QUrl::toPercentEncoding(folder.dirName())) + u'/' + name;
        if (m_isMarkdown)
            m_text += u"![%1](%2)\n\n"_s.arg(symbolicName(title), address);
        else
            m_text += u"<figure><img src=\"%1\" alt=\"%2\"></figure>\n"_s.arg(address, title.toHtmlEscaped());
    }

    void writeFigures() const
    {
        const QDir folder(figureFolderOf(m_path));
        if (!m_figures.empty() && (!QFileInfo(m_path).dir().exists() || !folder.mkpath(u"."_s)))
            throw FileError(folder.path(), tr("The folder for the diagrams cannot be made."));
        for (std::size_t done = 0; const auto& [path, svg] : m_figures) {
            reportProgress(done++, m_figures.size());
            const Uninterrupted oneStep;
            writeBytes(path, svg);
        }
    }

    void addChapter(const QString& title, Nodes nodes)
    {
        std::erase_if(nodes, [this](Node node) { return !m_space.isOwn(node); });
        if (!nodes.empty())
            addHeading(2, title, "sec-all-"_L1 + title.toLower());
        for (std::size_t done = 0; const Node node : nodes) {
            reportProgress(done++, nodes.size());
            addClause(node);
        }
    }

    void addClause(Node node)
    {
        const QString name = nodeName(m_space, node);
        addHeading(3, name, clauseAnchorOf(m_space, node), {markdownAttribute(u"type"_s, name)});
        const bool holdsMembers = holdsDeclarations(m_space, node);
        if (holdsMembers)
            addFigure(structureDiagram(m_model, node, {.showsInherited = false}), name);
        if (holdsMembers && hasStates(m_space, node))
            addFigure(stateDiagram(m_model, node), name + " states"_L1);
        for (const SpecificationTable& table : m_maker.tablesOf(node))
            addTable(table);
        Inheritance inheritance(m_space);
        for (const Node member : holdsMembers ? ownedSubtree(m_space, node) : Nodes())
            if (m_space.classOf(member) == NodeClass::Method &&
                (ownerOf(m_space, member) == node || inheritance.declarationsOf(member).empty()))
                addMethod(node, member);
    }

    void addMethod(Node type, Node method)
    {
        const QString name = nodeName(m_space, method);
        addHeading(4, name, clauseAnchorOf(m_space, method),
                   {markdownAttribute(u"type"_s, nodeName(m_space, type)), markdownAttribute(u"method"_s, name)});
        const QString signature = m_maker.signatureOf(method);
        QString fence = u"```"_s;
        while (signature.contains(fence))
            fence += u'`';
        m_text += m_isMarkdown ? u"**Signature**\n\n%1\n%2\n%1\n\n"_s.arg(fence, signature)
                               : u"<p><b>Signature</b></p>\n<pre>%1</pre>\n"_s.arg(signature.toHtmlEscaped());
        for (const SpecificationTable& table : m_maker.tablesOf(method))
            addTable(table);
    }

    const Model& m_model;
    const AddressSpace& m_space;
    TableMaker m_maker;
    QString m_path;
    bool m_isMarkdown;
    QString m_text;
    std::vector<std::pair<QString, QByteArray>> m_figures; ///< By path. Nothing is written until all is made.
    QHash<QString, int> m_labels;
};

} // namespace

QString figureFolderOf(const QString& path)
{
    return QFileInfo(path).dir().filePath(QFileInfo(path).completeBaseName() + "-figures"_L1);
}

void writeSpecification(const Model& model, const SpecificationStyle& style, const QString& path)
{
    requireNoModelAt(model, path);
    SpecificationWriter(model, style, path).write();
}

} // namespace uasmith
