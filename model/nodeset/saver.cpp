#include "model/nodeset/saver.h"

#include "model/base/parallel.h"
#include "model/nodeset/dom.h"
#include "model/nodeset/id_reader.h"
#include "model/nodeset/node_markup.h"
#include "model/nodeset/patch_check.h"
#include "model/nodeset/portable_markup.h"
#include "model/nodeset/retirement.h"
#include "model/nodeset/splicer.h"
#include "model/nodeset/value_reader.h"
#include "model/nodeset/writer.h"

#include <set>

namespace uasmith {
namespace {

/// A reference as written inside one of its ends.
struct Statement {
    Reference reference;
    Direction direction;

    auto operator<=>(const Statement&) const = default;
};

class Saver {
public:
    explicit Saver(const Model& model)
        : m_model(model),
          m_space(model.space),
          m_file(model.file()),
          m_scope(m_file.layout.scope),
          m_idsAsRead(m_space, m_file.header, IdWriter::Ids::AsRead),
          m_ids(m_space, model.header),
          m_style(detectStyle(m_file.text, m_file.layout)),
          m_splicer(m_file.text.view(), m_style),
          m_dom(m_file.text)
    {
        for (const auto& [alias, target] : m_file.headerText.aliases)
            if (const Node node = m_file.aliases.at(alias); m_space.exists(node))
                m_style.aliases.try_emplace(m_ids.id(node), alias);
        if (wrapsFragment()) {
            m_scope = NodeSetWriter::rootScope();
            m_style.elementPrefix.clear();
        } else if (isFixed(ReadNote::Kind::XmlNamespace))
            m_scope.declare(prefixOf(m_file.layout.root.name), nodeSetXmlNamespace);
    }

    TextPatch save()
    {
        patchHeader();
        std::vector<Node> added;
        for (const auto& [node, dataAsRead] : nodesToVisit()) {
            const NodeData& asRead = *dataAsRead;
            const NodeData& now = m_space[node];
            if ((now.isRewritten || wrapsFragment()) && !now.source.isEmpty())
                m_splicer.replace(elementAt(m_file.text, now.source.begin), wholeMarkup(node), m_scope);
            else if (!asRead.source.isEmpty() && now.source == asRead.source)
                patchNode(node, asRead);
            else if (!asRead.source.isEmpty())
                m_splicer.remove(asRead.source);
            if (m_space.isOwn(node) && now.source.isEmpty())
                added.push_back(node);
        }
        appendNodes(added);
        patchRetirementComment();
        fixText(); // Last, since an edit of the same text wins.
        if (wrapsFragment())
            m_splicer.replaceText({fragmentEnd(), fragmentEnd()}, m_style.newline + "</UANodeSet>");
        return {m_splicer.takeSplices(), convertsToUtf8()};
    }

    QByteArray element(Node node)
    {
        const NodeData& now = m_space[node];
        if (now.isRewritten || wrapsFragment() || now.source.isEmpty())
            return QByteArray::fromStdString(m_style.render(wholeMarkup(node), "\n", m_scope));
        const auto touched = m_model.touched.find(node);
        patchNode(node, touched == m_model.touched.end() ? now : touched->second);
        return TextPatch{m_splicer.takeSplices()}.appliedTo(m_file.text, now.source);
    }

private:
    /// A changed id or index may be written anywhere, so then every node is compared.
    std::vector<std::pair<Node, const NodeData*>> nodesToVisit()
    {
        std::vector<std::pair<Node, const NodeData*>> nodes;
        for (const auto& [node, asRead] : m_model.touched)
            nodes.emplace_back(node, &asRead);
        const std::vector<Namespace>& table = m_file.header.namespaces;
        bool spellingsChange = std::ranges::mismatch(table, m_model.header.namespaces).in1 != table.end();
        for (std::size_t i = firstListed(); m_file.usesNamespaceUris && i < m_file.header.listed; ++i) {
            if (m_space.uri(table[i]) != m_file.headerText.namespaceUris[i - firstListed()]) {
                m_idsAsRead.markStale(table[i]);
                spellingsChange = true;
            }
        }
        if (spellingsChange || wrapsFragment() || !m_space.renumberedNodes().empty())
            for (const Node node : m_space.ownNodes())
                if (!m_model.touched.contains(node))
                    nodes.emplace_back(node, &m_space[node]);
        std::ranges::sort(nodes, {}, [](const auto& entry) { return entry.first; });
        return nodes;
    }

    bool isFixed(ReadNote::Kind kind) const { return m_model.header.fixed.contains(kind); }

    bool convertsToUtf8() const { return isFixed(ReadNote::Kind::Encoding) || isFixed(ReadNote::Kind::EncodingLabel); }

    /// Nodes without a root get one, and are written anew since no prefix of theirs can be trusted to be declared.
    bool wrapsFragment() const { return !m_file.layout.hasRoot() && isFixed(ReadNote::Kind::XmlNamespace); }
    std::uint32_t fragmentEnd() const { return static_cast<std::uint32_t>(m_file.text.view().rfind('>') + 1); }

    void patchRetirementComment()
    {
        const std::set<std::uint32_t>& numbers = m_model.header.retiredNumbers;
        if (numbers == m_file.header.retiredNumbers || m_file.layout.root.kind != Tag::Kind::Start)
            return;
        const std::string comment = retirementCommentFor(numbers);
        const std::uint32_t end = m_file.layout.rootEnd.span.begin;
        if (!m_file.retirementComment.isEmpty())
            m_splicer.replaceText(m_file.retirementComment, comment);
        else
            m_splicer.replaceText({end, end},
                                  m_file.text.view()[end - 1] == '\n' ? comment + m_style.newline : comment);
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
            m_splicer.remove(old->span);
        else if (old != layout.sections.end())
            m_splicer.replace(elementAt(m_file.text, old->span.begin), extensions, m_scope);
        else if (!content->empty() && !layout.sections.empty())
            m_splicer.insertAfter(layout.sections.back().span, extensions, m_scope);
        else if (!content->empty())
            m_splicer.insertFirst(rootElement(), {&extensions}, m_scope);
    }

    void fixText()
    {
        const Layout& layout = m_file.layout;
        for (const SyntaxError& error : layout.syntaxErrors)
            if (error.correction && isFixed(error.kind))
                m_splicer.replaceText(error.correction->removed, error.correction->inserted);
        const Span declared = m_file.text.declaredEncoding();
        if (convertsToUtf8() && !declared.isEmpty() && toQt(m_file.text.view(declared)).toUpper() != "UTF-8"_L1)
            m_splicer.replaceText(declared, "utf-8");
        if (!isFixed(ReadNote::Kind::XmlNamespace) || wrapsFragment())
            return;
        const std::string_view prefix = prefixOf(layout.root.name);
        const std::string name = prefix.empty() ? "xmlns" : "xmlns:" + std::string(prefix);
        const std::vector<Element::Property> attributes = propertiesOf(m_file.text.view(), layout.root);
        const auto declaration = std::ranges::find(attributes, name, &Element::Property::name);
        const std::uint32_t afterName =
            layout.root.span.begin + 1 + static_cast<std::uint32_t>(layout.root.name.size());
        m_splicer.replaceText(declaration == attributes.end() ? Span{afterName, afterName} : declaration->whole,
                              ' ' + name + "=\"" + std::string(nodeSetXmlNamespace) + '"');
    }

    /// The sections are written anew at the top, in the schema's order.
    void rewriteHeader(Markup header)
    {

        if (const std::string extensions = fileExtensions(m_model); !extensions.empty())
            header.add("Extensions", extensions).isVerbatim = true;
        std::ranges::stable_sort(header.children, {}, [](const Markup& section) { return schemaRank(section.name); });
        if (wrapsFragment()) {
            header.attributes = NodeSetWriter::rootDeclarations();
            const std::string root = m_style.render(header, m_style.newline, {});
            const std::uint32_t start = m_file.layout.nodes[0].begin;
            m_splicer.replaceText({start, start}, root.substr(0, root.rfind("</")));
        } else {
            std::vector<const Markup*> sections;
            for (const Markup& section : header.children)
                sections.push_back(&section);
            m_splicer.insertFirst(rootElement(), sections, m_scope);
        }
        for (const Layout::Section& section : m_file.layout.sections)
            m_splicer.remove(section.span);
    }

    std::size_t firstListed() const { return m_file.countsFromZero ? 0 : 1; }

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

    Element rootElement() const
    {
        const Layout& layout = m_file.layout;
        Element root{layout.root, {layout.root.span.begin, layout.rootEnd.span.end}};
        root.content = {layout.root.span.end, std::max(layout.root.span.end, layout.rootEnd.span.begin)};
        for (const Layout::Section& section : layout.sections)
            root.children.push_back(elementAt(m_file.text, section.span.begin));
        if (root.children.empty() && !layout.nodes.empty())
            root.children.push_back(elementAt(m_file.text, layout.nodes[0].begin));
        return root;
    }

    void patchHeader()
    {
        std::vector<std::string> uris;
        for (std::size_t i = isFixed(ReadNote::Kind::CoreUriListed) ? 1 : firstListed(); i < m_model.header.listed; ++i)
            uris.push_back(m_space.uri(m_model.header.namespaces[i]));
        const Markup before = headerMarkup(m_file.headerText.namespaceUris, m_file.header, m_idsAsRead);
        Markup after = headerMarkup(uris, m_model.header, m_ids);
        if (isFixed(ReadNote::Kind::UndeclaredAlias))
            for (const auto& [alias, node] : m_file.aliases)
                if (std::ranges::count(m_file.headerText.aliases, alias, &std::pair<std::string, std::string>::first) ==
                    0)
                    after.children.back().add("Alias", m_ids.id(node)).set("Alias", alias);
        if (isFixed(ReadNote::Kind::ElementOrder) || wrapsFragment()) {
            rewriteHeader(after);
            return;
        }
        if (before == after)
            return patchFileExtensions();
        if (!m_file.layout.hasRoot())
            throw Error(tr("The file has no UANodeSet element to hold the namespace table that this needs."));
        m_splicer.patch(rootElement(), before, after, m_scope);
        patchFileExtensions();
    }

    std::vector<Statement> currentStatements(Node node) const
    {
        std::vector<Statement> statements;
        statements.reserve(4);
        // Members keep their order and come first; the type, the rule and the way up follow.
        for (const Direction direction : {Direction::Forward, Direction::Inverse}) {
            const auto addWhere = [&](ReferenceGroup group, bool isRule) {
                m_space.references().forEachOf(node, direction, group, [&](const Reference& reference, WrittenOn on) {
                    if ((reference.type == ua::HasModellingRule) == isRule &&
                        (direction == Direction::Forward ? on.onSource : on.onTarget))
                        statements.push_back({reference, direction});
                });
            };
            addWhere(ReferenceGroup::Structure, false);
            addWhere(ReferenceGroup::Classification, false);
            addWhere(ReferenceGroup::Classification, true);
        }
        return statements;
    }

    Statement readStatement(Node node, pugi::xml_node element) const
    {
        const Node type = findAsWritten(m_space, m_file, attributeOf(element, "ReferenceType").value());
        const Node other = findAsWritten(m_space, m_file, textOf(element));
        if (readsAsForward(attributeOf(element, "IsForward").value()))
            return {{node, type, other}, Direction::Forward};
        return {{other, type, node}, Direction::Inverse};
    }

    XmlScope scopeInExtensions(const NodeData& asRead)
    {
        XmlScope scope = m_scope;
        const pugi::xml_node element = m_dom.parse(asRead.source);
        std::vector<pugi::xml_node> declaring = childrenOf(element, "Extensions");
        declaring.insert(declaring.begin(), element);
        for (const pugi::xml_node each : declaring)
            for (const pugi::xml_attribute attribute : each.attributes())
                scope.read(attribute.name(), attribute.value());
        return scope;
    }

    void patchNode(Node node, const NodeData& asRead)
    {
        NodeData now = m_space[node];
        std::string oldExtensions;
        std::string newExtensions;
        if (now.carriedExtensions != Symbol::Empty) {
            const XmlScope scope = scopeInExtensions(asRead);
            oldExtensions = withoutDeclarations(extensionsOf(m_model, asRead), scope);
            newExtensions = withoutDeclarations(extensionsOf(m_model, now), scope);
            now.carriedExtensions = Symbol::Empty;
        }
        Markup before = nodeMarkup(m_model, node, asRead, m_idsAsRead, oldExtensions);
        Markup after = nodeMarkup(m_model, node, now, m_ids, newExtensions);

        std::vector<std::vector<Statement>> lists;
        std::set<Statement> written;
        for (const pugi::xml_node list : childrenOf(m_dom.parse(asRead.source), "References")) {
            lists.emplace_back();
            for (const pugi::xml_node element : childrenOf(list, "Reference"))
                written.insert(lists.back().emplace_back(readStatement(node, element)));
        }
        std::vector<Statement> fresh = currentStatements(node);
        const std::set<Statement> current(fresh.begin(), fresh.end());
        std::erase_if(fresh, [&written](const Statement& statement) { return written.contains(statement); });

        for (const std::vector<Statement>& list : lists) {
            Markup old{"References"};
            for (const Statement& statement : list) {
                old.children.push_back(referenceMarkup(statement.reference, statement.direction, m_idsAsRead));
                old.children.back().origin = old.children.size();
            }
            insertReferences(before, std::move(old));
            insertReferences(after, continuedList(list, current, std::exchange(fresh, {})));
        }
        if (!fresh.empty())
            insertReferences(after, continuedList({}, current, fresh));
        if (now.isReordered && !lists.empty())
            relist(after, lists, currentStatements(node));
        if (before != after)
            m_splicer.patch(elementAt(m_file.text, asRead.source.begin), before, after, m_scope);
    }

    /// Puts all references into the first list, with the members in their present order. The others keep their places.
    void relist(Markup& node, const std::vector<std::vector<Statement>>& lists,
                const std::vector<Statement>& current) const
    {
        const auto hasOrder = [](const Statement& each) {
            return each.direction == Direction::Forward &&
                   referenceGroupOf(each.reference.type) == ReferenceGroup::Structure;
        };
        std::map<Statement, std::size_t> origins;
        for (std::size_t place = 0; place < lists[0].size(); ++place)
            origins.try_emplace(lists[0][place], place + 1);
        const auto originOf = [&origins](const Statement& each) {
            return origins.contains(each) ? origins.at(each) : 0;
        };
        std::vector<Statement> ordered;
        std::ranges::copy_if(current, std::back_inserter(ordered), hasOrder);
        std::vector<Statement> all = current;
        std::ranges::stable_sort(
            all, {}, [&](const Statement& each) { return originOf(each) == 0 ? SIZE_MAX : originOf(each); });
        auto next = ordered.begin();
        Markup list{"References"};
        std::size_t lastOrigin = 0;
        for (const Statement& place : all) {
            const Statement& statement = hasOrder(place) ? *next++ : place;
            Markup& markup =
                list.children.emplace_back(referenceMarkup(statement.reference, statement.direction, m_ids));
            if (originOf(statement) > lastOrigin) // What has moved up is written anew.
                markup.origin = lastOrigin = originOf(statement);
        }
        for (Markup& child : node.children)
            if (child.name == "References")
                child = std::exchange(list, Markup{"References"});
    }

    /// What stays keeps its place, and a new reference takes the place of a removed one of its kind.
    Markup continuedList(const std::vector<Statement>& written, const std::set<Statement>& current,
                         std::vector<Statement> fresh) const
    {
        Markup list{"References"};
        list.children.reserve(written.size() + fresh.size());
        const auto add = [&](const Statement& statement, std::size_t origin) {
            list.children.push_back(referenceMarkup(statement.reference, statement.direction, m_ids));
            list.children.back().origin = origin;
        };
        for (std::size_t i = 0; i < written.size(); ++i) {
            if (current.contains(written[i])) {
                add(written[i], i + 1);
                continue;
            }
            const auto replacement = std::ranges::find_if(fresh, [&](const Statement& statement) {
                return statement.direction == written[i].direction &&
                       statement.reference.type == written[i].reference.type;
            });
            if (replacement != fresh.end()) {
                add(*replacement, i + 1);
                fresh.erase(replacement);
            }
        }
        for (const Statement& statement : fresh)
            add(statement, 0);
        return list;
    }

    WrittenReferences writtenReferences(Node node) const
    {
        WrittenReferences written;
        for (const Statement& statement : currentStatements(node))
            written.emplace_back(statement.reference, statement.direction);
        return written;
    }

    std::string writtenExtensions(Node node) const
    {
        return withoutDeclarations(extensionsOf(m_model, m_space[node]), m_scope);
    }

    Markup wholeMarkup(Node node) const
    {
        return nodeMarkup(m_model, node, m_space[node], m_ids, writtenExtensions(node), writtenReferences(node));
    }

    void appendNodes(Nodes nodes)
    {
        // By id, not by handle: which handle a node gets depends on what was tried and undone before.
        std::ranges::sort(nodes, {}, [this](Node node) {
            const NodeId id = m_space.id(node);
            const bool isNumeric = id.kind == IdKind::Numeric;
            return std::tuple(id.kind, isNumeric ? id.value : 0, m_space.text(Symbol(isNumeric ? 0 : id.value)));
        });
        const Layout& layout = m_file.layout;
        if (!layout.nodes.empty() || !layout.sections.empty()) {
            const Span last = layout.nodes.empty() ? layout.sections.back().span : layout.nodes.back();
            const std::string margin = m_splicer.marginOf(last);
            for (std::string& run : inRuns(nodes, [&](std::span<const Node> some) { return renderNew(some, margin); }))
                m_splicer.insertNodesAfter(last, std::move(run));
            return;
        }
        std::deque<Markup> markups;
        std::vector<const Markup*> first;
        for (const Node node : nodes)
            first.push_back(&markups.emplace_back(wholeMarkup(node)));
        if (!first.empty())
            m_splicer.insertFirst(rootElement(), first, m_scope);
    }

    std::string renderNew(std::span<const Node> nodes, const std::string& margin) const
    {
        constexpr std::size_t usualNodeSize = 1000;
        std::string text;
        text.reserve(nodes.size() * usualNodeSize);
        NodePrinter printer(m_model, m_ids, m_style, margin, m_scope);
        for (const Node node : nodes)
            printer.print(node, m_space[node], writtenExtensions(node), writtenReferences(node), text);
        return text;
    }

    const Model& m_model;
    const AddressSpace& m_space;
    const NodeSetFile& m_file;
    XmlScope m_scope;
    IdWriter m_idsAsRead;
    IdWriter m_ids;
    Style m_style;
    Splicer m_splicer;
    Dom m_dom;
};

} // namespace

QByteArray savedElement(const Model& model, Node node)
{
    return Saver(model).element(node);
}

QByteArray savedBytes(const Model& model)
{
    return savedPatch(model).appliedTo(model.file().text);
}

TextPatch checkedSavedPatch(const Model& model)
{
    TextPatch patch = savedPatch(model);
    requireWellFormed(model.file().text, model.file().layout, patch);
    return patch;
}

TextPatch savedPatch(const Model& model)
{
    return Saver(model).save();
}

ReferenceHabits referenceHabits(const AddressSpace& space)
{
    std::int64_t members = 0;
    std::int64_t subtypes = 0;
    space.references().forEach([&](const Reference& reference, WrittenOn writtenOn) {
        const Node type = reference.type;
        const bool isMember = type == ua::HasComponent || type == ua::HasProperty || type == ua::Organizes;
        if ((isMember || type == ua::HasSubtype) && space.isOwn(reference.source) && space.isOwn(reference.target))
            (isMember ? members : subtypes) += writtenOn.onSource && writtenOn.onTarget ? 1 : -1;
    });
    return {members >= 0, subtypes > 0};
}

} // namespace uasmith
