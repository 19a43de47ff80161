#include "model/nodeset/tag_address.h"

#include "model/nodeset/dom.h"
#include "model/nodeset/value_reader.h"

namespace uasmith {
namespace {

constexpr std::string_view addressNamespace = "urn:uasmith:address:1";

struct StatedAddress {
    Span extension;
    Span element;
    bool isOurs;
};

std::optional<StatedAddress> findAddress(const SourceText& extensions)
{
    std::optional<StatedAddress> found;
    Scanner scanner(extensions);
    scanner.next();
    for (Tag outer = scanner.next(); outer.opens(); outer = scanner.next()) {
        const Span extension = scanner.skipElement(outer);
        Scanner inside(extensions, extension.begin);
        inside.next();
        const Tag inner = outer.kind == Tag::Kind::Start ? inside.next() : Tag();
        if (!inner.opens())
            continue;
        const bool namesUs = extensions.view(extension).find(addressNamespace) != std::string_view::npos;
        if (localName(inner.name) == "Address" && namesUs)
            return StatedAddress{extension, inside.skipElement(inner), true};
        if (localName(inner.name) == "VariableMapping" && !found)
            found = {extension, inside.skipElement(inner), false};
    }
    return found;
}

SourceText extensionsElement(const std::string& content)
{
    return {QString(), QByteArray::fromStdString("<Extensions>" + content + "</Extensions>")};
}

} // namespace

QString tagAddressOf(const Model& model, Node node)
{
    const std::string content = extensionsOf(model, model.space[node]);
    if (content.empty())
        return {};
    const SourceText extensions = extensionsElement(content);
    const std::optional<StatedAddress> address = findAddress(extensions);
    Dom dom(extensions);
    return address ? toQt(textOf(dom.parse(address->element))) : QString();
}

std::string withTagAddress(const std::string& extensions, const QString& address)
{
    const std::string element = "<Address xmlns=\"" + std::string(addressNamespace) + "\">" +
                                address.toHtmlEscaped().replace("&quot;"_L1, "\""_L1).toStdString() + "</Address>";
    const std::string extension =
        "<Extension xmlns=\"" + std::string(nodeSetXmlNamespace) + "\">" + element + "</Extension>";
    const std::optional<StatedAddress> old =
        extensions.empty() ? std::nullopt : findAddress(extensionsElement(extensions));
    if (!old || !old->isOurs)
        return address.isEmpty() ? extensions : extensions + extension;
    const Span replaced = address.isEmpty() ? old->extension : old->element;
    const std::size_t start = replaced.begin - std::string_view("<Extensions>").size();
    return std::string(extensions).replace(start, replaced.size(), address.isEmpty() ? "" : element);
}

} // namespace uasmith
