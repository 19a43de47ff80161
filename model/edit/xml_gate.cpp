#include "model/edit/xml_gate.h"

#include "model/base/progress.h"
#include "model/nodeset/node_markup.h"
#include "model/nodeset/portable_markup.h"
#include "model/nodeset/strict_parser.h"
#include "model/types/naming.h"
#include <unordered_set>

namespace uasmith {
namespace {

class XmlGate {
public:
    explicit XmlGate(Transaction& transaction)
        : m_transaction(transaction), m_model(transaction.model()), m_ids(m_model.space, m_model.header)
    {
    }

    void pass(const ChangeSet& changes)
    {
        for (const auto& [node, before] : changes.nodes)
            if (m_model.space.exists(node))
                passNode(node, before);
        passExtensions();
        for (const Node node : changes.renumbered)
            passText(m_ids.id(node));
        if (changes.header)
            passHeader();
        if (!m_beyondCodePage.isEmpty())
            convertToUtf8();
    }

private:
    void passNode(Node node, const NodeData& before)
    {
        noteSmallStep();
        NodeData data = m_model.space[node];
        if (data.valueOffset == before.valueOffset && data.editedValue == before.editedValue)
            data.setValue(std::nullopt); // It may be large, and has passed before.
        if (data.editedValue && !m_passedValues.insert(data.editedValue.get()).second)
            data.setValue(std::nullopt); // Many new nodes may share one.
        if (const Symbol extensions = std::exchange(data.carriedExtensions, Symbol::Empty);
            extensions != before.carriedExtensions)
            addExtensions(m_model.space.text(extensions));
        if (!holdsOnlyPlainTexts(node, data))
            passMarkup(nodeMarkup(m_model, node, data, m_ids));
    }

    /// Most nodes do, and then their markup need not be made.
    bool holdsOnlyPlainTexts(Node node, const NodeData& data) const
    {
        const AddressSpace& space = m_model.space;
        const auto isPlain = [&space](Symbol text) { return isPrintableAscii(space.text(text)); };
        return !data.hasStoredValue() && !data.otherAttributes && space.id(node).kind == IdKind::Numeric &&
               m_model.header.indexOf(data.browseName.ns) && isPlain(data.browseName.text) &&
               isPlain(data.displayName) && isPlain(data.description);
    }

    // Starting the parser costs more than an extension does, so they are judged many at a time.
    void addExtensions(std::string_view content)
    {
        constexpr std::size_t enough = 1 << 16;
        passText(content);
        requireInCodePage(content);
        m_extensions.append("<Extensions>").append(content).append("</Extensions>");
        if (m_extensions.size() > enough)
            passExtensions();
    }

    void passExtensions()
    {
        if (!m_extensions.empty())
            passMarkup({.text = std::exchange(m_extensions, {}), .isVerbatim = true});
    }

    static bool isPrintableAscii(std::string_view text)
    {
        return std::ranges::none_of(text, [](unsigned char byte) { return byte < 0x20 || byte >= 0x80; });
    }

    void passHeader()
    {
        for (const Namespace ns : m_model.header.namespaces)
            passText(m_model.space.uri(ns));
        for (const QString& uri : m_model.header.serverUris)
            requireXmlText(uri);
        for (const ModelEntry& entry : m_model.header.models)
            passMarkup(modelMarkup(entry, "Model", m_ids));
    }

    static void passText(std::string_view text)
    {
        if (!isPrintableAscii(text))
            requireXmlText(toQt(text));
    }

    void passMarkup(const Markup& markup)
    {
        if (!markup.xmlNamespace.empty()) { // Only the names in values come from the user.
            if (legalXmlName(markup.name) != markup.name)
                throw Error(tr("\"%1\" cannot be the name of an XML element.").arg(toQt(markup.name)));
            passText(markup.xmlNamespace);
            requireInCodePage(markup.name);
        }
        for (const Markup::Property& attribute : markup.attributes) {
            passText(attribute.value);
            requireInCodePage(attribute.name);
        }
        passText(markup.text);
        if (markup.isVerbatim) {
            if (const QString fault = contentFault(markup.text); !fault.isEmpty())
                throw Error(tr("The XML is not well-formed: %1.").arg(fault));
            requireInCodePage(markup.text);
        }
        for (const Markup& child : markup.children)
            passMarkup(child);
    }

    /// Other text can have character references, but a name, a comment or a CDATA section cannot (XML 1.0 §4.1).
    void requireInCodePage(std::string_view markup)
    {
        const SourceText& source = m_model.file().text;
        if (!source.encoding().isEmpty() && m_beyondCodePage.isEmpty() && !source.canEncode(markup))
            m_beyondCodePage = toQt(markup).left(40);
    }

    void convertToUtf8()
    {
        Header header = m_model.header;
        if (!header.fixed.insert(ReadNote::Kind::Encoding).second)
            return;
        m_transaction.setHeader(std::move(header));
        m_transaction.addNotice(
            tr("The file will be saved as UTF-8, since %1 has no way to write %2 in XML.")
                .arg(QString::fromLatin1(m_model.file().text.encoding()).toLower(), m_beyondCodePage));
    }

    Transaction& m_transaction;
    const Model& m_model;
    IdWriter m_ids;
    QString m_beyondCodePage;
    std::unordered_set<const XmlValue*> m_passedValues;
    std::string m_extensions;
};

} // namespace

void requireWritableAsXml(Transaction& transaction)
{
    XmlGate(transaction).pass(*transaction.summary());
}

} // namespace uasmith
