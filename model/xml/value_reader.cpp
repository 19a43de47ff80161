#include "model/xml/value_reader.h"

#include "model/xml/dom.h"
#include "model/xml/id_reader.h"

#include <sstream>

namespace uasmith {
namespace {

bool isElement(pugi::xml_node node)
{
    return node.type() == pugi::node_element;
}

void readDeclarations(pugi::xml_node element, XmlScope& scope)
{
    for (const pugi::xml_attribute attribute : element.attributes())
        scope.read(attribute.name(), attribute.value());
}

void declarePrefixes(pugi::xml_node top, pugi::xml_node element, const XmlScope& scope)
{
    const auto declare = [&](std::string_view prefix) {
        const std::string name = prefix.empty() ? "xmlns" : "xmlns:" + std::string(prefix);
        const std::string uri(scope.uriOf(prefix));
        if (!uri.empty() && !top.attribute(name.c_str()))
            top.append_attribute(name.c_str()) = uri.c_str();
    };
    declare(prefixOf(element.name()));
    for (const pugi::xml_attribute attribute : element.attributes())
        if (!prefixOf(attribute.name()).empty())
            declare(prefixOf(attribute.name()));
    for (const pugi::xml_node child : element.children())
        if (isElement(child))
            declarePrefixes(top, child, scope);
}

/// The content of an element as XML that means the same wherever it is put.
std::string portableContent(pugi::xml_node element, const XmlScope& scope)
{
    std::ostringstream markup;
    for (const pugi::xml_node child : element.children()) {
        if (isElement(child))
            declarePrefixes(child, child, scope);
        child.print(markup, "", pugi::format_raw);
    }
    return markup.str();
}

class ValueReader {
public:
    ValueReader(const AddressSpace& space, const NodeSetFile& file)
        : m_space(space), m_file(file), m_scope(file.layout.scope)
    {
    }

    OptionalValue readContent(pugi::xml_node valueElement)
    {
        readDeclarations(valueElement, m_scope);
        const pugi::xml_node content = valueElement.find_child(isElement);
        if (!content)
            return std::nullopt;
        Value value = read(content);
        readDeclarations(content, m_scope);
        value.isMisplaced = value.xmlNamespace.empty() && m_scope.uriOf(prefixOf(content.name())) != typesXmlNamespace;
        return value;
    }

private:
    Value read(pugi::xml_node element)
    {
        const std::size_t outer = m_scope.size();
        readDeclarations(element, m_scope);
        Value value{std::string(localName(element))};
        value.xmlNamespace = xmlNamespaceOf(element.name());
        if (element.first_attribute()) {
            value.isNil = parseBoolean(attributeOf(element, "nil").value()).value_or(false);
            if (const std::string_view subtype = attributeOf(element, "type").value(); !subtype.empty()) {
                value.subtype = localName(subtype);
                value.subtypeNamespace = xmlNamespaceOf(subtype);
            }
        }
        if (!element.find_child(isElement)) {
            value.text = textOf(element);
            // The indentation inside an empty list or structure is no text.
            if (value.text.find('\n') != std::string::npos && trimmed(value.text).empty() && value.name != "String" &&
                value.name != "Text")
                value.text.clear();
        } else if (value.name == "XmlElement") {
            value.isMarkup = true;
            value.text = portableContent(element, m_scope);
        } else {
            for (const pugi::xml_node child : element.children())
                if (isElement(child))
                    value.children.push_back(read(child));
            resolveLinks(value);
        }
        m_scope.truncate(outer);
        return value;
    }

    // An undeclared prefix, or the NodeSet's own namespace, can only have been meant as the core's Types.xsd.
    std::string xmlNamespaceOf(std::string_view name) const
    {
        const std::string_view uri = m_scope.uriOf(prefixOf(name));
        return std::string(uri == typesXmlNamespace || uri == nodeSetXmlNamespace ? "" : uri);
    }

    // Known by shape, since a structure may have a field that is also called Identifier.
    void resolveLinks(Value& parent) const
    {
        Value& first = parent.children.front();
        if (first.name == "Identifier" && parent.children.size() == 1) {
            const auto id = parseIdText(first.text);
            const auto ns = id ? namespaceAsWritten(m_space, m_file, *id) : std::nullopt;
            if (!id || !ns)
                return;
            const Identifier& identifier = id->identifier;
            const auto known = m_space.findId(*ns, identifier);
            if (const Node node = known ? m_space.findAsRead(*known) : Node::None; node != Node::None)
                first.link = node;
            else
                first.link = UnlistedId{*ns, formatIdentifier(identifier.kind, identifier.number, identifier.text)};
            first.text.clear();
        } else if (first.name == "NamespaceIndex" && parent.children.size() == (parent.child("Name") ? 2U : 1U)) {
            const auto index = parseNumber<std::uint16_t>(trimmed(first.text));
            if (!index || *index >= m_file.header.namespaces.size())
                return;
            first.link = m_file.header.namespaces[*index];
            first.text.clear();
        }
    }

    const AddressSpace& m_space;
    const NodeSetFile& m_file;
    XmlScope m_scope;
};

} // namespace

OptionalValue readValue(const AddressSpace& space, const NodeSetFile& file, std::uint32_t offset)
{
    Scanner scanner(file.text, offset);
    Dom dom(file.text);
    return ValueReader(space, file).readContent(dom.parse(scanner.skipElement(scanner.next())));
}

std::string fileExtensions(const Model& model)
{
    const NodeSetFile& file = model.file();
    std::string content;
    Dom dom(file.text);
    for (const Layout::Section& section : file.layout.sections) {
        if (section.name != "Extensions")
            continue;
        XmlScope scope = file.layout.scope;
        const pugi::xml_node element = dom.parse(section.span);
        readDeclarations(element, scope);
        content += portableContent(element, scope);
    }
    return content;
}

std::string extensionsOf(const Model& model, const NodeData& data)
{
    const NodeSetFile& file = model.file(data.file);
    if (file.text.view(data.source).find("Extensions") == std::string_view::npos)
        return std::string(model.space.text(data.carriedExtensions));
    Dom dom(file.text);
    const pugi::xml_node element = dom.parse(data.source);
    const std::vector<pugi::xml_node> extensions = childrenOf(element, "Extensions");
    if (extensions.empty())
        return {};
    XmlScope scope = file.layout.scope;
    readDeclarations(element, scope);
    readDeclarations(extensions[0], scope);
    return portableContent(extensions[0], scope);
}

} // namespace uasmith
