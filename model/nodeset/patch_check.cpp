#include "model/nodeset/patch_check.h"
#include "model/base/parallel.h"
#include "model/nodeset/element_forms.h"
#include "model/nodeset/markup.h"

namespace uasmith {
namespace {

/// Splices that remove the nodes which none of the given ones touches.
std::vector<Splice> removingUntouchedNodes(const SourceText& source, const Layout& layout,
                                           const std::vector<Splice>& splices)
{
    std::vector<Splice> removals;
    auto next = splices.begin();
    std::uint32_t touchedUpTo = 0;
    auto run = layout.plainRuns.begin();
    const auto isBlank = [&](Span gap) {
        while (run != layout.plainRuns.end() && run->end <= gap.end)
            ++run;
        return (run != layout.plainRuns.end() && run->begin < gap.begin) || trimmed(source.view(gap)).empty();
    };
    std::uint32_t previousEnd = 0;
    for (const Span node : layout.nodes) {
        for (; next != splices.end() && next->removed.begin < node.end; ++next)
            touchedUpTo = std::max(touchedUpTo, next->removed.end);
        const Span gap{std::exchange(previousEnd, node.end), node.begin};
        if (touchedUpTo > node.begin)
            continue;
        const bool continuesRun = !removals.empty() && touchedUpTo < removals.back().removed.end &&
                                  removals.back().removed.end == gap.begin && isBlank(gap);
        if (continuesRun)
            removals.back().removed.end = node.end;
        else
            removals.push_back({node, {}});
    }
    return removals;
}

/// All that turns the file into the text that is judged: the given splices, the corrections, and a root if it has none.
TextPatch judgedPatch(const SourceText& source, const Layout& layout, std::vector<Splice> splices,
                      const std::vector<Splice>& removals)
{
    if (!layout.hasRoot()) {
        const std::uint32_t begin = layout.nodes.front().begin;
        const auto end = static_cast<std::uint32_t>(source.view().size());
        splices.insert(splices.begin(), {{begin, begin}, "<root>"});
        splices.push_back({{end, end}, "</root>"});
    }
    splices.insert(splices.end(), removals.begin(), removals.end());
    splices.insert(splices.end(), source.corrections().begin(), source.corrections().end());
    sortSplices(splices);
    return {std::move(splices)};
}

QByteArray patchedText(const SourceText& source, const TextPatch& patch)
{
    return patch.appliedTo(source, {0, static_cast<std::uint32_t>(source.view().size())});
}

std::optional<XmlObjection> refusalReasonFor(const QByteArray& text, const Layout& layout)
{
    // Without a root, or with one whose own prefix is undeclared, the file is known to fail on its namespaces.
    const std::string_view prefix = prefixOf(layout.root.name);
    const bool hasNamespaces = layout.hasRoot() && (prefix.empty() || !layout.scope.uriOf(prefix).empty());
    return strictObjection({{text.constData(), std::size_t(text.size())}},
                           hasNamespaces ? XmlNamespaces::Checked : XmlNamespaces::Ignored);
}

/// The splices without those new nodes that Expat accepts on their own, in the root's scope, which it does on all
/// cores. The first run stays, so that its place is judged too.
std::vector<Splice> withoutAcceptedNodes(const SourceText& source, const Layout& layout,
                                         const std::vector<Splice>& splices)
{
    std::string start = "<root";
    for (const auto& [prefix, uri] : layout.scope.bindings())
        start += Style().attributeMarkup({prefix.empty() ? "xmlns" : "xmlns:" + prefix, uri});
    start += '>';
    std::vector<std::size_t> runs;
    for (std::size_t index = 1; index < splices.size() && source.encoding().isEmpty(); ++index)
        if (splices[index].holdsWholeNodes && splices[index - 1].holdsWholeNodes)
            runs.push_back(index);
    std::vector<char> isAccepted(splices.size());
    inParallel(runs.size(), [&](std::size_t run) {
        isAccepted[runs[run]] = char(!strictObjectionToElements(start, splices[runs[run]].inserted, "</root>"));
    });
    std::vector<Splice> rest;
    for (std::size_t index = 0; index < splices.size(); ++index)
        if (isAccepted[index] == 0)
            rest.push_back(splices[index]);
    return rest;
}

std::size_t offsetBeforePatch(const TextPatch& patch, std::size_t offset)
{
    std::size_t copied = 0;
    for (const Splice& splice : patch.splices) {
        if (splice.removed.begin < copied)
            continue;
        const std::size_t kept = splice.removed.begin - copied;
        if (offset < kept + splice.inserted.size())
            return copied + std::min(offset, kept);
        offset -= kept + splice.inserted.size();
        copied = splice.removed.end;
    }
    return copied + offset;
}

} // namespace

std::optional<XmlObjection> objectionOutsideNodes(const SourceText& source, const Layout& layout)
{
    const TextPatch patch = judgedPatch(source, layout, {}, removingUntouchedNodes(source, layout, {}));
    std::optional<XmlObjection> objection = refusalReasonFor(patchedText(source, patch), layout);
    if (objection)
        objection->offset = std::min(offsetBeforePatch(patch, objection->offset), source.view().size());
    return objection;
}

void requireWellFormed(const SourceText& source, const Layout& layout, const TextPatch& patch)
{
    if (patch.splices.empty())
        return;
    const std::vector<Splice> removals = removingUntouchedNodes(source, layout, patch.splices);
    const auto refusalReasonAfter = [&](std::vector<Splice> splices) {
        const QByteArray text = patchedText(source, judgedPatch(source, layout, std::move(splices), removals));
        return refusalReasonFor(patch.convertsToUtf8 ? text : source.decode(source.encode(text)), layout);
    };
    const std::optional<XmlObjection> objection =
        refusalReasonAfter(withoutAcceptedNodes(source, layout, patch.splices));
    if (!objection)
        return;
    const std::optional<XmlObjection> earlier = refusalReasonAfter({});
    if (!earlier || earlier->cause != objection->cause) {
        requireWellFormed(objection);
        return;
    }
    // The parser stops at an error that has no correction, so it is shown the root alone, and failing that nothing.
    if (layout.hasRoot() && layout.root.span.begin > 0) {
        std::vector<Splice> withoutProlog = patch.splices;
        withoutProlog.push_back({{0, layout.root.span.begin}, {}});
        if (!refusalReasonAfter({withoutProlog.back()}))
            requireWellFormed(refusalReasonAfter(withoutProlog));
    }
}

} // namespace uasmith
