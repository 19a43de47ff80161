#include "model/nodeset/header.h"

#include "model/nodeset/dom.h"
#include "model/space/id_text.h"

namespace uasmith {
namespace {

ModelEntry readModelEntry(pugi::xml_node element)
{
    const auto text = [element](std::string_view name) { return toQt(trimmed(attributeOf(element, name).value())); };
    ModelEntry entry{text("ModelUri"), text("XmlSchemaUri"), text("Version"), text("PublicationDate"),
                     text("ModelVersion")};
    entry.accessRestrictions = text("AccessRestrictions");
    for (const pugi::xml_node required : childrenOf(element, "RequiredModel"))
        entry.required.push_back(readModelEntry(required));
    return entry;
}

void readSection(pugi::xml_node section, HeaderText& header)
{
    const std::string_view name = localName(section);
    if (name == "NamespaceUris")
        for (const pugi::xml_node uri : childrenOf(section, "Uri"))
            header.namespaceUris.emplace_back(trimmed(textOf(uri)));
    if (name == "ServerUris")
        for (const pugi::xml_node uri : childrenOf(section, "Uri"))
            header.serverUris.append(toQt(trimmed(textOf(uri))));
    if (name == "Models")
        for (const pugi::xml_node model : childrenOf(section, "Model"))
            header.models.push_back(readModelEntry(model));
    if (name == "Aliases")
        for (const pugi::xml_node alias : childrenOf(section, "Alias"))
            header.aliases.emplace_back(trimmed(attributeOf(alias, "Alias").value()), unpaddedId(textOf(alias)));
}

} // namespace

bool HeaderText::countsFromZero() const
{
    if (namespaceUris.empty() || namespaceUris[0] != coreUri || firstNodeIndex.value_or(0) == 0)
        return false;
    const std::size_t index = firstNodeIndex.value_or(0);
    if (index >= namespaceUris.size())
        return false;
    const auto isModel = [this](const std::string& uri) {
        return std::ranges::find(models, toQt(uri), &ModelEntry::uri) != models.end();
    };
    return index == 1 || (isModel(namespaceUris[index]) && !isModel(namespaceUris[index - 1]));
}

std::vector<ModelEntry> HeaderText::providedModels() const
{
    const std::size_t index = firstNodeIndex.value_or(0);
    if (!models.empty() || index == 0 || index > namespaceUris.size())
        return models;
    return {{toQt(namespaceUris[countsFromZero() ? index : index - 1])}};
}

HeaderText readHeader(const SourceText& source, const Layout& layout)
{
    HeaderText header;
    Dom dom(source);
    for (const Layout::Section& section : layout.sections)
        readSection(dom.parse(section.span), header);
    if (!layout.nodes.empty()) {
        const pugi::xml_node first = dom.parseTag(Scanner(source, layout.nodes[0].begin).next());
        if (const auto id = parseIdText(attributeOf(first, "NodeId").value()))
            header.firstNodeIndex = id->index;
    }
    return header;
}

std::optional<std::uint16_t> Header::indexOf(Namespace ns) const
{
    // The edited file is read first, so its indexes mostly are the numbers of the namespaces.
    constexpr std::size_t longTable = 64;
    if (const auto guess = std::size_t(ns); guess > longTable && guess < namespaces.size() && namespaces[guess] == ns)
        return std::uint16_t(guess);
    const auto found = std::ranges::find(namespaces, ns);
    return found == namespaces.end() ? std::nullopt : std::optional(std::uint16_t(found - namespaces.begin()));
}

bool Header::declares(const QString& uri) const
{
    return std::ranges::any_of(models, [&uri](const ModelEntry& entry) {
        return entry.uri == uri || std::ranges::find(entry.required, uri, &ModelEntry::uri) != entry.required.end();
    });
}

QSet<QString> Header::declaredUris() const
{
    QSet<QString> uris;
    for (const ModelEntry& entry : models) {
        uris.insert(entry.uri);
        for (const ModelEntry& required : entry.required)
            uris.insert(required.uri);
    }
    return uris;
}

} // namespace uasmith
