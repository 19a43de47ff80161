#include "model/nodeset/value_reader.h"

#include "model/nodeset/dom.h"
#include "model/nodeset/id_reader.h"
#include "model/nodeset/plain_cursor.h"
#include "model/nodeset/portable_markup.h"

namespace uasmith {
namespace {

bool isElement(pugi::xml_node node)
{
    return node.type() == pugi::node_element;
}

bool hasText(pugi::xml_node element)
{
    return !element.find_child([](pugi::xml_node child) { return !trimmed(child.value()).empty(); }).empty();
}

void readDeclarations(pugi::xml_node element, XmlScope& scope)
{
    for (const pugi::xml_attribute attribute : element.attributes())
        scope.read(attribute.name(), attribute.value());
}

class ValueReader {
public:
    ValueReader(const AddressSpace& space, const NodeSetFile& file, const Dom& dom, const PartRoles& roles)
        : m_space(space), m_file(file), m_dom(dom), m_roles(roles), m_scope(file.layout.scope)
    {
    }

    void enter(pugi::xml_node element) { readDeclarations(element, m_scope); }

    OptionalXmlValue readContent(pugi::xml_node valueElement)
    {
        enter(valueElement);
        const pugi::xml_node first = valueElement.find_child(isElement);
        const bool holdsText = hasText(valueElement);
        if (!first && !holdsText)
            return std::nullopt;
        if (!holdsText && std::ranges::count_if(valueElement.children(), isElement) == 1)
            return readOutermost(first);
        XmlValue whole;
        readInside(valueElement, whole);
        return whole;
    }

    /// Whether the value has a structure whose fields cannot be told from their shape.
    bool needsDataTypes() const { return m_needsDataTypes; }

private:
    XmlValue readOutermost(pugi::xml_node element)
    {
        XmlValue value = read(element);
        enter(element);
        value.isMisplaced = value.xmlNamespace.empty() && m_scope.uriOf(prefixOf(element.name())) != typesXmlNamespace;
        return value;
    }

    XmlValue read(pugi::xml_node element)
    {
        const std::size_t outer = m_scope.size();
        enter(element);
        XmlValue value{std::string(localName(element))};
        value.xmlNamespace = xmlNamespaceOf(element.name());
        for (const pugi::xml_attribute attribute : element.attributes())
            readAttribute(attribute, value);
        readInside(element, value);
        m_scope.truncate(outer);
        return value;
    }

    void readAttribute(pugi::xml_attribute attribute, XmlValue& value) const
    {
        const std::string_view prefix = prefixOf(attribute.name());
        const std::string_view name = localName(attribute.name());
        if (prefix == "xmlns" || (prefix.empty() && name == "xmlns"))
            return;
        std::string uri(prefix.empty() ? "" : prefix == "xml" ? xmlOwnNamespace : m_scope.uriOf(prefix));
        if (!prefix.empty() && uri.empty())
            uri = assumedXmlNamespace(prefix);
        const std::string_view text = trimmed(attribute.value());
        if (uri == instanceXmlNamespace && name == "nil" && parseBoolean(text)) {
            value.isNil = *parseBoolean(text);
        } else if (uri == instanceXmlNamespace && name == "type" && !text.empty()) {
            value.subtype = localName(text);
            value.subtypeNamespace = xmlNamespaceOf(text);
        } else {
            value.attributes.push_back({std::string(name), attribute.value(), uri});
        }
    }

    void readInside(pugi::xml_node element, XmlValue& value)
    {
        if (!element.find_child(isElement)) {
            value.text = textOf(element);
            return;
        }
        const auto role = m_roles.find(m_path);
        const bool hasRole = role != m_roles.end();
        const bool isXmlElement = hasRole ? role->second == PartRole::Markup : value.name == "XmlElement";
        m_needsDataTypes = m_needsDataTypes || (m_ownBodyDepth && m_path.size() > *m_ownBodyDepth + 1);
        if (isXmlElement || hasText(element)) {
            value.isMarkup = true;
            value.text = portableContent(m_file.text, m_dom.offsetOf(element), m_scope);
            return;
        }
        for (const pugi::xml_node child : element.children())
            if (isElement(child))
                value.children.push_back(readChild(child, value));
        if (!hasRole && resolveLink(value) && m_ownBodyDepth)
            m_needsDataTypes = true;
    }

    XmlValue readChild(pugi::xml_node element, const XmlValue& parent)
    {
        const std::optional<std::size_t> outerBodyDepth = m_ownBodyDepth;
        m_path.push_back(parent.children.size());
        if (!m_ownBodyDepth && localName(element) == "Body" && !hasCoreTypeId(parent))
            m_ownBodyDepth = m_path.size();
        XmlValue child = read(element);
        m_path.pop_back();
        m_ownBodyDepth = outerBodyDepth;
        return child;
    }

    /// No structure of the core has a field that its shape would mislead about.
    bool hasCoreTypeId(const XmlValue& extensionObject) const
    {
        const XmlValue* typeId = extensionObject.child("TypeId");
        const Node* node = typeId && !typeId->children.empty() ? std::get_if<Node>(&typeId->children[0].link) : nullptr;
        return node && m_space.id(*node).ns == Namespace::Core;
    }

    // An undeclared prefix, or the NodeSet's own namespace, can only have been meant as the core's Types.xsd.
    std::string xmlNamespaceOf(std::string_view name) const
    {
        const std::string_view uri = m_scope.uriOf(prefixOf(name));
        if (uri.empty() && prefixOf(name).empty() && m_ownBodyDepth && m_path.size() > *m_ownBodyDepth)
            return std::string(noXmlNamespace);
        return std::string(uri == typesXmlNamespace || uri == nodeSetXmlNamespace ? "" : uri);
    }

    /// True if the element has the shape of a NodeId or a QualifiedName.
    bool resolveLink(XmlValue& parent) const
    {
        if (parent.children.size() == 1 && parent.children[0].name == "Identifier") {
            resolveId(parent.children[0]);
            return true;
        }
        const auto index = std::ranges::find(parent.children, "NamespaceIndex", &XmlValue::name);
        if (index == parent.children.end() || parent.children.size() != (parent.child("Name") ? 2U : 1U))
            return false;
        const auto number = parseNumber<std::uint16_t>(trimmed(index->text));
        if (number && *number < m_file.header.namespaces.size()) {
            index->link = m_file.header.namespaces[*number];
            index->text.clear();
        }
        return true;
    }

    void resolveId(XmlValue& element) const
    {
        const auto id = element.isMarkup ? std::nullopt : parseIdText(element.text);
        const auto ns = id ? namespaceAsWritten(m_space, m_file, *id) : std::nullopt;
        if (!id || !ns)
            return;
        const Identifier& identifier = id->identifier;
        const auto known = m_space.findId(*ns, identifier);
        if (const Node node = known ? m_space.findAsRead(*known) : Node::None; node != Node::None)
            element.link = node;
        else
            element.link = UnlistedId{*ns, formatIdentifier(identifier.kind, identifier.number, identifier.text)};
        element.text.clear();
    }

    const AddressSpace& m_space;
    const NodeSetFile& m_file;
    const Dom& m_dom;
    const PartRoles& m_roles;
    XmlScope m_scope;
    std::vector<std::size_t> m_path;
    std::optional<std::size_t> m_ownBodyDepth; ///< Set inside the Body of a structure that is not the core's.
    bool m_needsDataTypes = false;
};

/// The start tag of the node around an offset, if it may declare XML namespaces.
std::optional<Tag> declaringNodeTag(const NodeSetFile& file, std::uint32_t offset)
{
    const Span node = std::ranges::upper_bound(file.layout.nodes, offset, {}, &Span::begin)[-1];
    const Tag tag = Scanner(file.text, node.begin).next();
    return file.text.view(tag.span).find("xmlns") == std::string_view::npos ? std::nullopt : std::optional(tag);
}

std::optional<PlainScalar> plainScalarIn(std::string_view text, const XmlScope& scope)
{
    if (text.empty())
        return std::nullopt;
    PlainCursor cursor(text);
    if (!cursor.take("<Value>"))
        return std::nullopt;
    cursor.skipSpace();
    if (!cursor.take("<"))
        return std::nullopt;
    const std::uint32_t begin = cursor.offset();
    const std::string_view prefix = cursor.takeName();
    const std::string_view name = cursor.take(':') ? cursor.takeName() : "";
    const std::string_view wholeName = cursor.textSince(begin);
    if (name.empty() || scope.uriOf(prefix) != typesXmlNamespace || !cursor.take('>'))
        return std::nullopt;
    const std::string_view literal = cursor.takeLiteralText();
    if (!cursor.take("</") || !cursor.takeAgain(wholeName) || !cursor.take('>'))
        return std::nullopt;
    cursor.skipSpace();
    return cursor.take("</Value>") ? std::optional(PlainScalar{name, literal}) : std::nullopt;
}

std::string extensionsIn(const NodeSetFile& file, const Dom& dom, pugi::xml_node extensions, XmlScope scope)
{
    readDeclarations(extensions, scope);
    // Where the file's own elements are in the wrong namespace, Extension is among them and is put right too.
    if (const std::string_view prefix = prefixOf(extensions.name()); scope.uriOf(prefix) != nodeSetXmlNamespace)
        scope.declare(prefix, nodeSetXmlNamespace);
    return std::string(trimmed(portableContent(file.text, dom.offsetOf(extensions), scope)));
}

} // namespace

std::string_view textFromValueOn(const NodeSetFile& file, const NodeData& data)
{
    const Span node = data.source;
    if (data.valueOffset <= node.begin || data.valueOffset >= node.end)
        return {};
    if (!file.layout.isPlain(node) &&
        (!file.text.correctionsIn(node).empty() ||
         file.text.view({node.begin, data.valueOffset}).find("xmlns") != std::string_view::npos))
        return {};
    return file.text.view({data.valueOffset, node.end});
}

std::optional<PlainScalar> plainScalarOf(const NodeSetFile& file, const NodeData& data)
{
    return plainScalarIn(textFromValueOn(file, data), file.layout.scope);
}

OptionalXmlValue readValue(const AddressSpace& space, const NodeSetFile& file, const NodeData& data,
                           const std::function<PartRoles(const XmlValue&)>& rolesOf)
{
    const std::string_view text = textFromValueOn(file, data);
    if (const std::optional<PlainScalar> scalar = plainScalarIn(text, file.layout.scope))
        return XmlValue{std::string(scalar->typeName), std::string(scalar->literal)};
    const std::uint32_t offset = data.valueOffset;
    Scanner scanner(file.text, offset);
    Dom dom(file.text);
    const pugi::xml_node element = dom.parse(scanner.skipElement(scanner.next()));
    const std::optional<Tag> nodeTag = text.empty() ? declaringNodeTag(file, offset) : std::nullopt;
    // What a role uncovers may need one in turn.
    for (PartRoles roles;;) {
        ValueReader reader(space, file, dom, roles);
        if (nodeTag)
            reader.enter(Dom(file.text).parseTag(*nodeTag));
        OptionalXmlValue value = reader.readContent(element);
        const std::size_t known = roles.size();
        if (reader.needsDataTypes())
            roles.merge(rolesOf(*value));
        if (roles.size() == known)
            return value;
    }
}

std::string fileExtensions(const Model& model)
{
    if (model.header.extensions)
        return *model.header.extensions;
    const NodeSetFile& file = model.file();
    std::string content;
    Dom dom(file.text);
    for (const Layout::Section& section : file.layout.sections)
        if (section.name == "Extensions")
            content += extensionsIn(file, dom, dom.parse(section.span), file.layout.scope);
    return content;
}

std::string extensionsOf(const Model& model, const NodeData& data)
{
    const NodeSetFile& file = model.file(data.file);
    if (data.carriedExtensions != Symbol::Empty ||
        file.text.view(data.source).find("Extensions") == std::string_view::npos)
        return std::string(
            trimmed(model.space.text(data.carriedExtensions)).empty() ? "" : model.space.text(data.carriedExtensions));
    Dom dom(file.text);
    const pugi::xml_node element = dom.parse(data.source);
    const std::vector<pugi::xml_node> extensions = childrenOf(element, "Extensions");
    if (extensions.empty())
        return {};
    XmlScope scope = file.layout.scope;
    readDeclarations(element, scope);
    return extensionsIn(file, dom, extensions[0], scope);
}

} // namespace uasmith
