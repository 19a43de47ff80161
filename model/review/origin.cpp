#include "model/review/origin.h"

#include "model/nodeset/value_reader.h"

#include <QRegularExpression>
#include <QUrl>

#include <pugixml.hpp>

namespace uasmith {
namespace {

/// UaModeler writes `<ModelInfo Tool= Version=>`, and Siemens' tools `<Generator Product= Version=>`.
QString toolOf(const Model& model)
{
    pugi::xml_document extensions;
    extensions.load_string(fileExtensions(model).c_str(), pugi::parse_default | pugi::parse_fragment);
    const pugi::xml_node stamp =
        extensions.find_node([](pugi::xml_node each) { return each.attribute("Tool") || each.attribute("Product"); });
    const pugi::xml_attribute name = stamp.attribute("Tool") ? stamp.attribute("Tool") : stamp.attribute("Product");
    return (toQt(name.value()) + u' ' + toQt(stamp.attribute("Version").value())).simplified();
}

QString copyrightOf(const NodeSetFile& file)
{
    constexpr std::size_t longestHead = 8000;
    static const QRegularExpression notice(
        uR"(<!--(?:(?!-->).)*?(?:Copyright|©)\s*(?:\(c\))?\s*((?:(?!-->|All rights)[^\r\n]){3,120}))"_s,
        QRegularExpression::DotMatchesEverythingOption | QRegularExpression::CaseInsensitiveOption);
    return notice.match(toQt(file.text.view().substr(0, longestHead))).captured(1).simplified();
}

} // namespace

Origin originOf(const Model& model)
{
    const QString host = QUrl(toQt(model.space.uri(model.ownNamespace))).host();
    return {toolOf(model), copyrightOf(model.file()), host.contains(u'.') ? host : QString(),
            toQt(model.file().lastModified).left(10)};
}

} // namespace uasmith
