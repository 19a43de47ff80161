#include "model/nodeset/node_printer.h"

namespace uasmith {
namespace {

bool isBareScalar(const XmlValue& value)
{
    return !value.name.empty() && !value.text.empty() && value.children.empty() && value.xmlNamespace.empty() &&
           std::holds_alternative<std::monostate>(value.link) && value.subtype.empty() && value.attributes.empty() &&
           !value.isNil && !value.isMarkup;
}

} // namespace

Markup nodeMarkup(const Model& model, Node node, const NodeData& data, const IdWriter& ids, std::string_view extensions,
                  const WrittenReferences& references)
{
    Markup markup = nodeMarkup(model, node, data, ids, extensions);
    Markup list{"References"};
    list.children.reserve(references.size());
    for (const auto& [reference, direction] : references)
        list.children.push_back(referenceMarkup(reference, direction, ids));
    if (!references.empty())
        insertReferences(markup, std::move(list));
    return markup;
}

NodePrinter::NodePrinter(const Model& model, const IdWriter& ids, const Style& style, std::string margin,
                         XmlScope scope)
    : m_model(model),
      m_ids(ids),
      m_style(style),
      m_margin(std::move(margin)),
      m_referenceMargin(marginAt(2)),
      m_scope(std::move(scope))
{
}

std::string NodePrinter::marginAt(int depth) const
{
    std::string margin = m_margin;
    for (int level = 0; level < depth && !m_margin.empty(); ++level)
        margin += m_style.indent;
    return margin;
}

// See packTexts().
std::optional<NodePrinter::OneText> NodePrinter::oneTextIn(Symbol packed) const
{
    const std::string_view texts = m_model.space.text(packed);
    if (!texts.starts_with('\0'))
        return OneText{{}, texts};
    const std::size_t localeEnd = texts.find('\0', 1);
    const std::string_view text = texts.substr(localeEnd + 1);
    if (text.empty() || text.find('\0') != std::string_view::npos)
        return std::nullopt;
    return OneText{texts.substr(1, localeEnd - 1), text};
}

NodePrinter::Stencil NodePrinter::stencilOf(const Markup& markup, int depth)
{
    std::string rendered;
    m_style.render(markup, marginAt(depth), m_scope, rendered);
    Stencil stencil;
    std::size_t begin = 0;
    for (std::size_t mark = rendered.find('\0'); mark != std::string::npos; mark = rendered.find('\0', begin)) {
        stencil.emplace_back(rendered.substr(begin, mark - begin), Blank(rendered[mark + 1]));
        begin = mark + markOf(Blank::End).size();
    }
    stencil.emplace_back(rendered.substr(begin), Blank::End);
    return stencil;
}

NodePrinter::Stencil NodePrinter::nodeStencil(Node node, const NodeData& data, std::string_view extensions,
                                              const WrittenReferences& references)
{
    const auto rendered = [](Blank blank) { return Markup{.text = markOf(blank), .isRendered = true}; };
    Markup markup = nodeMarkup(m_model, node, data, m_ids, extensions, references);
    for (Markup::Property& attribute : markup.attributes) {
        if (attribute.name == "NodeId")
            attribute.value = markOf(Blank::Id);
        else if (attribute.name == "BrowseName")
            attribute.value = markOf(Blank::BrowseName);
        else if (attribute.name == "ParentNodeId")
            attribute.value = markOf(Blank::Parent);
    }
    for (Markup& child : markup.children) {
        if (child.name == "DisplayName")
            child.text = markOf(Blank::DisplayName);
        else if (child.name == "Description")
            child.text = markOf(Blank::Description);
        else if (child.name == "References")
            child.children = {rendered(Blank::References)};
        else if (child.name == "Extensions")
            child.text = markOf(Blank::Extensions);
        else if (child.name == "Value")
            child = rendered(Blank::Value);
    }
    return stencilOf(markup, 0);
}

void NodePrinter::print(Node node, const NodeData& data, std::string_view extensions,
                        const WrittenReferences& references, std::string& out)
{
    out += m_margin;
    if (extensions.empty())
        extensions = m_model.space.text(data.carriedExtensions);
    const std::optional<OneText> name = oneTextIn(data.displayName);
    const std::optional<OneText> description = oneTextIn(data.description);
    const std::optional<PlainScalar> scalar = plainScalarOf(m_model.file(data.file), data);
    const bool hasOtherText = data.valueOffset != 0 && (!scalar || scalar->literal.empty());
    if (!name || !description || data.otherAttributes || hasOtherText) {
        m_style.render(nodeMarkup(m_model, node, data, m_ids, extensions, references), m_margin, m_scope, out);
        return;
    }
    const Form form{data.nodeClass,
                    data.isAbstract,
                    data.statedDefaults.bits(),
                    data.dataType,
                    data.valueRank,
                    data.dimensions,
                    data.accessLevel,
                    data.userAccessLevel,
                    {data.parent != Node::None, !name->text.empty(), !description->text.empty(), !references.empty(),
                     !extensions.empty(), data.hasStoredValue(), data.statesAccessRestrictions},
                    name->locale,
                    description->locale};
    Stencil& stencil = m_nodes[form];
    if (stencil.empty())
        stencil = nodeStencil(node, data, extensions, references);
    for (const auto& [piece, blank] : stencil) {
        out += piece;
        switch (blank) {
        case Blank::Id:
            printId(node, m_style.quote, out);
            break;
        case Blank::BrowseName:
            m_style.appendEscaped(m_ids.name(data.browseName), m_style.quote, out);
            break;
        case Blank::Parent:
            printId(data.parent, m_style.quote, out);
            break;
        case Blank::DisplayName:
            m_style.appendEscaped(name->text, 0, out);
            break;
        case Blank::Description:
            m_style.appendEscaped(description->text, 0, out);
            break;
        case Blank::References:
            printReferences(references, out);
            break;
        case Blank::Extensions:
            out += m_style.contentText({.text = std::string(extensions), .isVerbatim = true});
            break;
        case Blank::Value:
            if (scalar)
                printScalar(*scalar, out);
            else
                printValue(data.editedValue, out);
            break;
        case Blank::End:
            break;
        }
    }
}

void NodePrinter::printId(Node node, char quote, std::string& out) const
{
    if (!m_ids.appendNumericId(node, out))
        m_style.appendEscaped(m_ids.id(node), quote, out);
}

void NodePrinter::printReferences(const WrittenReferences& references, std::string& out)
{
    for (bool isFirst = true; const auto& [reference, direction] : references) {
        Stencil& stencil = m_references[2 * std::uint64_t(reference.type) + std::uint64_t(direction)];
        if (stencil.empty()) {
            Markup markup = referenceMarkup(reference, direction, m_ids);
            markup.text = markOf(Blank::Id);
            stencil = stencilOf(markup, 2);
        }
        if (!std::exchange(isFirst, false))
            out += m_referenceMargin;
        out += stencil.front().first;
        printId(direction == Direction::Forward ? reference.target : reference.source, 0, out);
        out += stencil.back().first;
    }
}

void NodePrinter::printScalar(PlainScalar scalar, std::string& out)
{
    auto known = m_scalars.find(scalar.typeName);
    if (known == m_scalars.end()) {
        const XmlValue blank{std::string(scalar.typeName), markOf(Blank::Value)};
        known = m_scalars.emplace(blank.name, stencilOf(valueElement(blank, m_ids), 1)).first;
    }
    out += known->second.front().first;
    m_style.appendEscaped(scalar.literal, 0, out);
    out += known->second.back().first;
}

void NodePrinter::printValue(const Shared<XmlValue>& value, std::string& out)
{
    if (isBareScalar(*value)) {
        printScalar({value->name, value->text}, out);
        return;
    }
    auto& [held, rendered] = m_values[value.get()];
    if (!held) {
        held = value;
        m_style.render(valueElement(*value, m_ids), marginAt(1), m_scope, rendered);
    }
    out += rendered;
}

} // namespace uasmith
