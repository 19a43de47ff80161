#include "model/nodeset/header_patch.h"

#include "model/nodeset/retirement.h"
#include "model/nodeset/value_reader.h"
#include "model/nodeset/writer.h"

namespace uasmith {
namespace {

class HeaderPatcher {
public:
    explicit HeaderPatcher(SaveInProgress& save)
        : m_save(save), m_model(save.model), m_space(save.model.space), m_file(save.model.file())
    {
    }

    void patchHeader()
    {
        std::vector<std::string> uris;
        for (std::size_t i = m_save.isFixed(ReadNote::Kind::CoreUriListed) ? 1 : m_save.firstListed();
             i < m_model.header.listed; ++i)
            uris.push_back(m_space.uri(m_model.header.namespaces[i]));
        const Markup before = headerMarkup(m_file.headerText.namespaceUris, m_file.header, m_save.idsAsRead);
        Markup after = headerMarkup(uris, m_model.header, m_save.ids);
        if (m_save.isFixed(ReadNote::Kind::UndeclaredAlias))
            for (const auto& [alias, node] : m_file.aliases)
                if (std::ranges::count(m_file.headerText.aliases, alias, &std::pair<std::string, std::string>::first) ==
                    0)
                    after.children.back().add("Alias", m_save.ids.id(node)).set("Alias", alias);
        if (m_save.isFixed(ReadNote::Kind::ElementOrder) || m_save.wrapsFragment()) {
            rewriteHeader(after);
            return;
        }
        if (before == after)
            return patchFileExtensions();
        if (!m_file.layout.hasRoot())
            throw Error(tr("The file has no UANodeSet element to hold the namespace table that this needs."));
        m_save.splicer.patch(m_save.rootElement(), before, after, m_save.scope);
        patchFileExtensions();
    }

    void patchEndAndText()
    {
        patchRetirementComment();
        fixText();
        if (m_save.wrapsFragment()) {
            const auto end = static_cast<std::uint32_t>(m_file.text.view().rfind('>') + 1);
            m_save.splicer.replaceText({end, end}, m_save.style.newline + "</UANodeSet>");
        }
    }

private:
    void patchRetirementComment()
    {
        const std::set<std::uint32_t>& numbers = m_model.header.retiredNumbers;
        if (numbers == m_file.header.retiredNumbers || m_file.layout.root.kind != Tag::Kind::Start)
            return;
        const std::string comment = retirementCommentFor(numbers);
        const std::uint32_t end = m_file.layout.rootEnd.span.begin;
        if (!m_file.retirementComment.isEmpty())
            m_save.splicer.replaceText(m_file.retirementComment, comment);
        else
            m_save.splicer.replaceText({end, end},
                                       m_file.text.view()[end - 1] == '\n' ? comment + m_save.style.newline : comment);
    }

    void patchFileExtensions()
    {
        const std::optional<std::string>& content = m_model.header.extensions;
        const Layout& layout = m_file.layout;
        if (!content || !layout.hasRoot())
            return;
        const Markup extensions{.name = "Extensions", .text = *content, .isVerbatim = true};
        const auto old = std::ranges::find(layout.sections, "Extensions", &Layout::Section::name);
        if (old != layout.sections.end() && content->empty())
            m_save.splicer.remove(old->span);
        else if (old != layout.sections.end())
            m_save.splicer.replace(elementAt(m_file.text, old->span.begin), extensions, m_save.scope);
        else if (!content->empty() && !layout.sections.empty())
            m_save.splicer.insertAfter(layout.sections.back().span, extensions, m_save.scope);
        else if (!content->empty())
            m_save.splicer.insertFirst(m_save.rootElement(), {&extensions}, m_save.scope);
    }

    void fixText()
    {
        const Layout& layout = m_file.layout;
        for (const SyntaxError& error : layout.syntaxErrors)
            if (error.correction && m_save.isFixed(error.kind))
                m_save.splicer.replaceText(error.correction->removed, error.correction->inserted);
        const Span declared = m_file.text.declaredEncoding();
        if (m_save.convertsToUtf8() && !declared.isEmpty() && toQt(m_file.text.view(declared)).toUpper() != "UTF-8"_L1)
            m_save.splicer.replaceText(declared, "utf-8");
        if (!m_save.isFixed(ReadNote::Kind::XmlNamespace) || m_save.wrapsFragment())
            return;
        const std::string_view prefix = prefixOf(layout.root.name);
        const std::string name = prefix.empty() ? "xmlns" : "xmlns:" + std::string(prefix);
        const std::vector<Element::Property> attributes = propertiesOf(m_file.text.view(), layout.root);
        const auto declaration = std::ranges::find(attributes, name, &Element::Property::name);
        const std::uint32_t afterName =
            layout.root.span.begin + 1 + static_cast<std::uint32_t>(layout.root.name.size());
        m_save.splicer.replaceText(declaration == attributes.end() ? Span{afterName, afterName} : declaration->whole,
                                   ' ' + name + "=\"" + std::string(nodeSetXmlNamespace) + '"');
    }

    /// The sections are written anew at the top, in the schema's order.
    void rewriteHeader(Markup header)
    {

        if (const std::string extensions = fileExtensions(m_model); !extensions.empty())
            header.add("Extensions", extensions).isVerbatim = true;
        std::ranges::stable_sort(header.children, {}, [](const Markup& section) { return schemaRank(section.name); });
        if (m_save.wrapsFragment()) {
            header.attributes = NodeSetWriter::rootDeclarations();
            const std::string root = m_save.style.render(header, m_save.style.newline, {});
            const std::uint32_t start = m_file.layout.nodes[0].begin;
            m_save.splicer.replaceText({start, start}, root.substr(0, root.rfind("</")));
        } else {
            std::vector<const Markup*> sections;
            for (const Markup& section : header.children)
                sections.push_back(&section);
            m_save.splicer.insertFirst(m_save.rootElement(), sections, m_save.scope);
        }
        for (const Layout::Section& section : m_file.layout.sections)
            m_save.splicer.remove(section.span);
    }

    Markup headerMarkup(const std::vector<std::string>& uris, const Header& header, const IdWriter& ids) const
    {
        const auto wanted = [this](std::string_view name, bool hasContent) {
            return hasContent || std::ranges::count(m_file.layout.sections, name, &Layout::Section::name) > 0;
        };
        Markup root{"UANodeSet"};
        if (wanted("NamespaceUris", !uris.empty())) {
            Markup& table = root.add("NamespaceUris");
            for (const std::string& uri : uris)
                table.add("Uri", uri);
        }
        if (wanted("ServerUris", !header.serverUris.isEmpty())) {
            Markup& table = root.add("ServerUris");
            for (const QString& uri : header.serverUris)
                table.add("Uri", uri.toStdString());
        }
        if (wanted("Models", !header.models.empty())) {
            Markup& table = root.add("Models");
            for (const ModelEntry& entry : header.models)
                table.children.push_back(modelMarkup(entry, "Model", ids));
        }
        Markup& aliases = root.add("Aliases");
        for (const auto& [alias, target] : m_file.headerText.aliases) {
            const Node node = m_file.aliases.at(alias);
            const Namespace ns = m_space.id(node).ns;
            if (header.indexOf(ns) || !m_file.header.indexOf(ns)) // An alias goes with the model that it points into.
                aliases.add("Alias", ids.id(node)).set("Alias", alias);
        }
        return root;
    }

    SaveInProgress& m_save;
    const Model& m_model;
    const AddressSpace& m_space;
    const NodeSetFile& m_file;
};

} // namespace

void patchHeader(SaveInProgress& save)
{
    HeaderPatcher(save).patchHeader();
}

void patchEndAndText(SaveInProgress& save)
{
    HeaderPatcher(save).patchEndAndText();
}

} // namespace uasmith
