#include "model/query/search.h"

#include "model/base/parallel.h"
#include "model/types/hierarchy.h"
#include "model/types/name_order.h"
#include "model/types/naming.h"

#include <array>

namespace uasmith {
namespace {

enum class Fit : std::uint8_t { Whole, Start, Inside, None };

class Needle {
public:
    explicit Needle(const QString& text)
        : m_text(text), m_lower(text.toLower().toStdString()), m_isAscii(std::cmp_equal(m_lower.size(), text.size()))
    {
    }

    // Converting a million names to QString would take longer than a keystroke.
    Fit fit(std::string_view name) const
    {
        if (!m_isAscii)
            return toQt(name).contains(m_text, Qt::CaseInsensitive) ? Fit::Inside : Fit::None;
        const auto found = std::ranges::search(name, m_lower, {}, lowerAscii);
        if (found.empty() && !m_lower.empty())
            return Fit::None;
        return found.begin() != name.begin() ? Fit::Inside : found.size() == name.size() ? Fit::Whole : Fit::Start;
    }

    bool isScatteredIn(std::string_view name) const
    {
        std::size_t found = 0;
        for (const char c : name)
            found += found < m_lower.size() && lowerAscii(c) == m_lower[found] ? 1 : 0;
        return found == m_lower.size();
    }

private:
    QString m_text;
    std::string m_lower;
    bool m_isAscii;
};

/// Remembers what was worked out for the last few texts, since the instances of a type share their members' names.
template <class Judge>
auto rememberingTexts(const AddressSpace& space, Judge judge)
{
    using Entry = std::pair<Symbol, decltype(judge(""))>;
    std::array<Entry, 64> known;
    known.fill({Symbol::Empty, judge("")});
    return [&space, judge, known](Symbol text) mutable {
        Entry& entry = known[std::size_t(text) % known.size()];
        if (entry.first != text)
            entry = {text, judge(space.text(text))};
        return entry.second;
    };
}

auto rememberingFits(const AddressSpace& space, const Needle& needle)
{
    return rememberingTexts(space, [&needle](std::string_view text) { return needle.fit(text); });
}

/// Several lists of nodes, each joined from those of all runs.
template <std::size_t count>
std::array<Nodes, count> joinedRuns(const std::vector<std::array<Nodes, count>>& runs)
{
    std::array<Nodes, count> lists;
    for (const auto& run : runs)
        for (std::size_t list = 0; list < count; ++list)
            lists[list].insert(lists[list].end(), run[list].begin(), run[list].end());
    return lists;
}

bool standsBelow(const AddressSpace& space, Node node, const std::vector<Needle>& above)
{
    for (const Needle& needle : std::views::reverse(above)) {
        node = ownerOf(space, node);
        if (needle.fit(space.nameOf(node)) == Fit::None)
            return false;
    }
    return true;
}

Nodes searchById(const Model& model, const Nodes& candidates, const QString& text, const IdText& id)
{
    const std::vector<Namespace>& table = model.header.namespaces;
    std::optional<Namespace> ns;
    if (id.uri)
        ns = model.space.findNamespace(*id.uri);
    else if (id.index < table.size())
        ns = table[id.index];
    const bool namesNamespace = text.startsWith("ns"_L1);
    const auto wanted = model.space.findId(ns.value_or(Namespace::Core), id.identifier);
    if (!wanted || (namesNamespace && !ns))
        return {};
    Nodes found;
    for (const Node node : candidates) {
        const NodeId each = model.space.id(node);
        if (each.kind == wanted->kind && each.value == wanted->value && (!namesNamespace || each.ns == wanted->ns))
            found.push_back(node);
    }
    return found;
}

} // namespace

Nodes nodesOfClass(const AddressSpace& space, const std::vector<NodeClass>& classes)
{
    const auto isWanted = [&](Node node) {
        return classes.empty() ? space.exists(node) : contains(classes, space.classOf(node));
    };
    Nodes nodes;
    if (!classes.empty() && std::ranges::all_of(classes, isType)) {
        std::ranges::copy_if(space.types(), std::back_inserter(nodes), isWanted);
        sortByName(space, nodes);
    } else {
        for (std::uint32_t handle = 0; handle < space.handleCount(); ++handle)
            if (isWanted(Node(handle)))
                nodes.push_back(Node(handle));
    }
    std::ranges::stable_partition(nodes, [&space](Node node) { return space.isOwn(node); });
    return nodes;
}

Nodes searchNodes(const Model& model, const Nodes& candidates, const QString& typed)
{
    const QString text = typed.trimmed();
    if (text.isEmpty())
        return candidates;
    if (const auto id = parseIdText(text.toStdString()))
        return searchById(model, candidates, text, *id);
    const Needle whole(text);
    QStringList parts = text.split(u'/');
    const Needle last(parts.takeLast());
    const std::vector<Needle> above(parts.begin(), parts.end());

    const AddressSpace& space = model.space;
    const auto rank = [&](std::span<const Node> nodes) {
        auto wholeFit = rememberingFits(space, whole);
        auto lastFit = rememberingFits(space, last);
        std::array<Nodes, std::size_t(Fit::None)> ranked;
        for (const Node node : nodes) {
            const Symbol name = space[node].browseName.text;
            Fit fit = wholeFit(name);
            if (fit == Fit::None && !above.empty() && lastFit(name) != Fit::None && standsBelow(space, node, above))
                fit = lastFit(name);
            if (fit != Fit::None)
                ranked[std::size_t(fit)].push_back(node);
        }
        return ranked;
    };
    Nodes found;
    for (const Nodes& group : joinedRuns(inRuns(candidates, rank)))
        found.insert(found.end(), group.begin(), group.end());
    return found;
}

Nodes searchValues(const Model& model, std::span<const Node> candidates, const QString& typed)
{
    const Needle needle(typed.trimmed());
    const bool isWrittenAsTyped =
        std::ranges::all_of(typed, [](QChar each) { return each.unicode() < 128 && !u"<>&\"'"_s.contains(each); });
    Nodes found;
    for (const Node node : candidates) {
        const NodeData& data = model.space[node];
        if (!data.hasStoredValue())
            continue;
        // Looking at the text first spares parsing nearly all values.
        if (isWrittenAsTyped && !data.editedValue && data.source.end > data.valueOffset &&
            needle.fit(model.file(data.file).text.view().substr(data.valueOffset,
                                                                data.source.end - data.valueOffset)) == Fit::None)
            continue;
        bool holdsIt = false;
        if (const OptionalXmlValue value = model.valueOf(node))
            forEachPart(*value, [&](const XmlValue& part) { holdsIt = holdsIt || needle.fit(part.text) != Fit::None; });
        if (holdsIt)
            found.push_back(node);
    }
    return found;
}

Nodes searchNodesWidely(const Model& model, const Nodes& candidates, const QString& typed)
{
    const AddressSpace& space = model.space;
    Nodes found = searchNodes(model, candidates, typed);
    const QString text = typed.trimmed();
    constexpr qsizetype shortestTelling = 3;
    if (text.size() < shortestTelling || parseIdText(text.toStdString()))
        return found;
    const Needle needle(text);
    const auto searchRun = [&](std::span<const Node> nodes) {
        auto fit = rememberingFits(space, needle);
        auto isScattered =
            rememberingTexts(space, [&needle](std::string_view name) { return needle.isScatteredIn(name); });
        Nodes byName;
        Nodes byDescription;
        for (const Node node : nodes) {
            const NodeData& data = space[node];
            if (fit(data.browseName.text) != Fit::None)
                continue;
            if (isScattered(data.browseName.text))
                byName.push_back(node);
            else if (data.description != Symbol::Empty && fit(data.description) != Fit::None)
                byDescription.push_back(node);
        }
        return std::array{byName, byDescription};
    };
    auto [scattered, described] = joinedRuns(inRuns(candidates, searchRun));
    std::ranges::stable_sort(scattered, {}, [&space](Node node) { return space.nameOf(node).size(); });
    found.insert(found.end(), scattered.begin(), scattered.end());
    found.insert(found.end(), described.begin(), described.end());
    return found;
}

} // namespace uasmith
