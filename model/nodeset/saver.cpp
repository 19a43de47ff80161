#include "model/nodeset/saver.h"

#include "model/base/parallel.h"
#include "model/base/progress.h"
#include "model/nodeset/dom.h"
#include "model/nodeset/header_patch.h"
#include "model/nodeset/id_reader.h"
#include "model/nodeset/node_printer.h"
#include "model/nodeset/patch_check.h"
#include "model/nodeset/portable_markup.h"
#include "model/nodeset/value_reader.h"

#include <set>

namespace uasmith {

/// Patches the nodes that edits have touched, and appends the new ones.
class Saver {
    /// A reference as written inside one of its ends.
    struct Statement {
        Reference reference;
        Direction direction;

        auto operator<=>(const Statement&) const = default;
    };

public:
    explicit Saver(const Model& model)
        : m_model(model), m_space(model.space), m_file(model.file()), m_save(model), m_dom(m_file.text)
    {
    }

    void begin()
    {
        patchHeader(m_save);
        m_toVisit = nodesToVisit();
    }

    /// False if the deadline comes first. It can then be called again.
    bool patchNodes(QDeadlineTimer deadline = QDeadlineTimer::Forever)
    {
        constexpr std::size_t stride = 64;
        while (m_visited < m_toVisit.size()) {
            reportLongProgress(m_visited, m_toVisit.size());
            const auto [node, asRead] = m_toVisit[m_visited++];
            visit(node, *asRead);
            if (m_visited == m_toVisit.size())
                sortAddedNodes();
            if (m_visited % stride == 0 && deadline.hasExpired())
                return false;
        }
        while (m_appended < m_added.size()) {
            appendNodes(deadline.isForever() ? m_added.size() : runLength);
            if (m_appended < m_added.size() && deadline.hasExpired())
                return false;
        }
        return true;
    }

    TextPatch end()
    {
        patchEndAndText(m_save);
        return {m_save.splicer.takeSplices(), m_save.convertsToUtf8()};
    }

    QByteArray element(Node node)
    {
        const NodeData& now = m_space[node];
        if (now.isRewritten || m_save.wrapsFragment() || now.source.isEmpty())
            return QByteArray::fromStdString(m_save.style.render(wholeMarkup(node), "\n", m_save.scope));
        const auto touched = m_model.touched.find(node);
        patchNode(node, touched == m_model.touched.end() ? now : touched->second);
        return TextPatch{m_save.splicer.takeSplices()}.appliedTo(m_file.text, now.source);
    }

private:
    void visit(Node node, const NodeData& asRead)
    {
        const NodeData& now = m_space[node];
        if ((now.isRewritten || m_save.wrapsFragment()) && !now.source.isEmpty())
            m_save.splicer.replace(elementAt(m_file.text, now.source.begin), wholeMarkup(node), m_save.scope);
        else if (!asRead.source.isEmpty() && now.source == asRead.source)
            patchNode(node, asRead);
        else if (!asRead.source.isEmpty())
            m_save.splicer.remove(asRead.source);
        if (m_space.isOwn(node) && now.source.isEmpty())
            m_added.push_back(node);
    }

    /// A changed id or index may be written anywhere, so then every node is compared.
    std::vector<std::pair<Node, const NodeData*>> nodesToVisit()
    {
        std::vector<std::pair<Node, const NodeData*>> nodes;
        for (const auto& [node, asRead] : m_model.touched)
            nodes.emplace_back(node, &asRead);
        const std::vector<Namespace>& table = m_file.header.namespaces;
        bool spellingsChange = std::ranges::mismatch(table, m_model.header.namespaces).in1 != table.end();
        for (std::size_t i = m_save.firstListed(); m_file.usesNamespaceUris && i < m_file.header.listed; ++i) {
            if (m_space.uri(table[i]) != m_file.headerText.namespaceUris[i - m_save.firstListed()]) {
                m_save.idsAsRead.markStale(table[i]);
                spellingsChange = true;
            }
        }
        if (spellingsChange || m_save.wrapsFragment() || !m_space.renumberedNodes().empty())
            for (const Node node : m_space.ownNodes())
                if (!m_model.touched.contains(node))
                    nodes.emplace_back(node, &m_space[node]);
        std::ranges::sort(nodes, {}, [](const auto& entry) { return entry.first; });
        return nodes;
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
        XmlScope scope = m_save.scope;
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
        Markup before = nodeMarkup(m_model, node, asRead, m_save.idsAsRead, oldExtensions);
        Markup after = nodeMarkup(m_model, node, now, m_save.ids, newExtensions);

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
                old.children.push_back(referenceMarkup(statement.reference, statement.direction, m_save.idsAsRead));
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
            m_save.splicer.patch(elementAt(m_file.text, asRead.source.begin), before, after, m_save.scope);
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
                list.children.emplace_back(referenceMarkup(statement.reference, statement.direction, m_save.ids));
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
            list.children.push_back(referenceMarkup(statement.reference, statement.direction, m_save.ids));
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
        return withoutDeclarations(extensionsOf(m_model, m_space[node]), m_save.scope);
    }

    Markup wholeMarkup(Node node) const
    {
        return nodeMarkup(m_model, node, m_space[node], m_save.ids, writtenExtensions(node), writtenReferences(node));
    }

    /// By id, not by handle: which handle a node gets depends on what was tried and undone before.
    void sortAddedNodes()
    {
        const auto keyOf = [this](Node node) {
            const NodeId id = m_space.id(node);
            const bool isNumeric = id.kind == IdKind::Numeric;
            return std::tuple(id.kind, isNumeric ? id.value : 0, m_space.text(Symbol(isNumeric ? 0 : id.value)));
        };
        if (!std::ranges::is_sorted(m_added, {}, keyOf))
            std::ranges::stable_sort(m_added, {}, keyOf);
    }

    /// The next of the added nodes. Into an empty root they all go at once.
    void appendNodes(std::size_t most)
    {
        const Layout& layout = m_file.layout;
        const bool isRootEmpty = layout.nodes.empty() && layout.sections.empty();
        const auto rest = std::span(m_added).subspan(m_appended);
        const Nodes nodes(rest.begin(),
                          isRootEmpty || rest.size() < most ? rest.end() : rest.begin() + std::ptrdiff_t(most));
        m_appended += nodes.size();
        if (!isRootEmpty) {
            const Span last = layout.nodes.empty() ? layout.sections.back().span : layout.nodes.back();
            const std::string margin = m_save.splicer.marginOf(last);
            for (std::string& run : inRuns(nodes, [&](std::span<const Node> some) { return renderNew(some, margin); }))
                m_save.splicer.insertNodesAfter(last, std::move(run));
            return;
        }
        std::deque<Markup> markups;
        std::vector<const Markup*> first;
        for (const Node node : nodes)
            first.push_back(&markups.emplace_back(wholeMarkup(node)));
        m_save.splicer.insertFirst(m_save.rootElement(), first, m_save.scope);
    }

    std::string renderNew(std::span<const Node> nodes, const std::string& margin) const
    {
        constexpr std::size_t usualNodeSize = 1000;
        std::string text;
        text.reserve(nodes.size() * usualNodeSize);
        NodePrinter printer(m_model, m_save.ids, m_save.style, margin, m_save.scope);
        for (const Node node : nodes)
            printer.print(node, m_space[node], writtenExtensions(node), writtenReferences(node), text);
        return text;
    }

    const Model& m_model;
    const AddressSpace& m_space;
    const NodeSetFile& m_file;
    SaveInProgress m_save;
    Dom m_dom;
    std::vector<std::pair<Node, const NodeData*>> m_toVisit; ///< Each with its data as read.
    std::size_t m_visited = 0;
    Nodes m_added;
    std::size_t m_appended = 0;
};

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
    Saver saver(model);
    saver.begin();
    saver.patchNodes();
    return saver.end();
}

PatchInSlices::PatchInSlices(const Model& model) : m_saver(std::make_unique<Saver>(model))
{
    m_saver->begin();
}

PatchInSlices::~PatchInSlices() = default;

std::optional<TextPatch> PatchInSlices::work(QDeadlineTimer deadline)
{
    return m_saver->patchNodes(deadline) ? std::optional(m_saver->end()) : std::nullopt;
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
