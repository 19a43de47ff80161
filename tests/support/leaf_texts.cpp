#include "tests/support/leaf_texts.h"

#include "model/base/encodings.h"
#include "tests/support/fixtures.h"

#include <QDateTime>
#include <QRegularExpression>
#include <QStringDecoder>
#include <QXmlStreamReader>

namespace uasmith::test {
namespace {

/// Qt's reader knows only Unicode and Latin-1.
QString textOfFile(const QByteArray& xml)
{
    static const QRegularExpression declaration(R"~(\A<\?xml[^>]*encoding="([^"]+)"[^>]*>)~");
    if (const auto marked = QStringConverter::encodingForData(xml))
        return QStringDecoder(*marked)(xml);
    const QByteArray encoding = declaration.match(QString::fromLatin1(xml.left(200))).captured(1).toUpper().toLatin1();
    return isKnownEncoding(encoding) && !encoding.startsWith("UTF") ? decodeFrom(encoding, xml).text
                                                                    : QString::fromUtf8(xml);
}

class LeafReader {
public:
    LeafReader(const QString& xml, const QHash<QString, QString>& aliases) : m_xml(xml), m_leaves{.aliases = aliases}
    {
        // Some files list their namespaces after the nodes.
        static const QRegularExpression table("<(\\w+:)?NamespaceUris.*?</(\\w+:)?NamespaceUris>",
                                              QRegularExpression::DotMatchesEverythingOption);
        QXmlStreamReader uris(table.match(xml).captured());
        uris.setNamespaceProcessing(false);
        uris.readNextStartElement();
        while (uris.readNextStartElement())
            m_uris.append(uris.readElementText().trimmed());
    }

    LeafTexts read()
    {
        m_xml.readNextStartElement();
        readAttributes({}, {});
        while (m_xml.readNextStartElement()) {
            if (m_xml.name().startsWith(u"UA"))
                readElement(spelledOut(attribute(u"NodeId")), {});
            else
                readElement({}, m_xml.name().toString());
        }
        for (const QString& reference : m_references)
            m_leaves.byNode["references"].append({"Reference", reference});
        m_leaves.isValid = !m_xml.hasError() && m_leaves.byNode.size() > 1;
        return m_leaves;
    }

private:
    /// Whatever its prefix.
    QString attribute(QStringView name) const
    {
        for (const QXmlStreamAttribute& candidate : m_xml.attributes())
            if (candidate.name() == name)
                return candidate.value().toString();
        return {};
    }

    QString uriAt(const QString& index) const
    {
        return index.toInt() == 0 ? "core" : m_uris.value(index.toInt() - 1, index);
    }

    QString spelledOut(const QString& written) const
    {
        static const QRegularExpression id(R"(\A\s*(?:ns=(\d+);|nsu=([^;]+);)?([igb]=\S*|s=.*?)(?:\s*\n\s*)?\z)");
        const QRegularExpressionMatch match =
            id.match(m_leaves.aliases.value(written.trimmed(), written.startsWith(' ') ? written.trimmed() : written));
        if (!match.hasMatch())
            return written;
        const QString uri = match.hasCaptured(2) ? match.captured(2) : uriAt(match.captured(1));
        const QString identifier = match.captured(3).startsWith("g=") ? match.captured(3).toLower() : match.captured(3);
        return (uri == "http://opcfoundation.org/UA/" ? "core" : uri) + ';' + identifier;
    }

    QString nameSpelledOut(const QString& written) const
    {
        static const QRegularExpression indexed(R"(\A(\d+):)");
        const QRegularExpressionMatch match = indexed.match(written);
        const QString uri = uriAt(match.captured(1));
        return (uri == "http://opcfoundation.org/UA/" ? "core" : uri) + ':' + written.mid(match.capturedLength());
    }

    void readAttributes(const QString& node, const QString& path)
    {
        for (const QXmlStreamAttribute& attribute : m_xml.attributes()) {
            const QString name = attribute.name().toString();
            const QString text = attribute.value().toString();
            const bool isName = name == "BrowseName" || name == "BaseType" || (name == "Name" && path == "Definition");
            QString plain = text;
            if (isName)
                plain = nameSpelledOut(text);
            else if (name == "type")
                plain = text.section(':', -1);
            else if (name == "DataType" || name.endsWith("Id"))
                plain = spelledOut(text);
            if (!text.isEmpty())
                m_leaves.byNode[node].append({path + '@' + name, plain});
        }
    }

    void readReference(const QString& node)
    {
        const QString type = spelledOut(attribute(u"ReferenceType"));
        const QString isForward = attribute(u"IsForward").toLower();
        const QString other = spelledOut(m_xml.readElementText());
        const bool isInverse = isForward == "false" || isForward == "0";
        m_references.insert((isInverse ? other : node) + ' ' + type + ' ' + (isInverse ? node : other));
    }

    void readElement(const QString& node, const QString& path)
    {
        const QString alias = attribute(u"Alias");
        if (path == "References/Reference")
            return readReference(node);
        if (path == "Aliases/Alias") {
            m_leaves.aliases.insert(alias, m_xml.readElementText().trimmed());
            return;
        }
        readAttributes(node, path);
        // Outside the NodeSet's and the core's own elements, the XML namespace is part of what is said.
        const QString uri = m_xml.namespaceUri().toString();
        if (path.contains("Extension/") || (path.section('/', -2, -2) == "Body" && uri.contains(':') &&
                                            !uri.startsWith("http://opcfoundation.org/UA/20")))
            m_leaves.byNode[node].append({path + "@xmlns", uri});
        QString text;
        while (m_xml.readNext() != QXmlStreamReader::EndElement && !m_xml.hasError()) {
            if (m_xml.isStartElement())
                readElement(node, (path.isEmpty() ? "" : path + '/') + m_xml.name().toString());
            else if (m_xml.isCharacters())
                text += m_xml.text();
        }
        // A NodeId that becomes a String is written without an index.
        const bool isId = path.endsWith("/Identifier") || path.endsWith("/RolePermission") ||
                          (path.startsWith("Value/") && (text.startsWith("nsu=") || text.startsWith("i=")));
        if (!text.trimmed().isEmpty())
            m_leaves.byNode[node].append({path, isId ? spelledOut(text) : text});
    }

    QXmlStreamReader m_xml;
    LeafTexts m_leaves;
    QStringList m_uris;

    QSet<QString> m_references;
};

/// One spelling for those that XML Schema and Part 6 hold to be the same.
QString plainSpelling(const Leaf& leaf)
{
    static const QRegularExpression enumValue(R"(\A.*_(-?\d+)\z)");

    if (leaf.path.endsWith("/String") || leaf.path.endsWith("/Text") || leaf.path == "Description" ||
        leaf.path == "DisplayName")
        return leaf.text;
    QString text = leaf.text.trimmed();
    if (text == "true" || text == "false")
        return text == "true" ? "1" : "0";
    if (leaf.path.endsWith("ByteString") || leaf.path.endsWith("@ArrayDimensions"))
        return text.simplified().remove(' ').remove('=');
    if (QDateTime moment = QDateTime::fromString(text, Qt::ISODate); moment.isValid() && text.contains('T')) {
        if (moment.timeSpec() == Qt::LocalTime)
            moment.setTimeSpec(Qt::UTC);
        static const QRegularExpression fraction(R"(\.\d*[1-9])");
        return moment.toUTC().toString(Qt::ISODate) + fraction.match(text).captured();
    }
    if (leaf.path.startsWith("Value/"))
        text.replace(enumValue, "\\1");
    bool isNumber = false;
    const double number = text.toDouble(&isNumber);
    return isNumber && text.size() < 16 ? QString::number(number, 'g', 17) : text;
}

/// Inside a value, elements may be renamed, so all of it is one part.
QString partOf(const Leaf& leaf)
{
    return leaf.path.startsWith("Value/") ? "Value" : leaf.path;
}

} // namespace

QString xmlFaults(const QByteArray& xml)
{
    const Run run = runProgram("xmllint", {"--noout", "--nonet", "--huge", "-"}, xml);
    // A URI that is no URI is reported as a namespace error too, but no standard makes it one.
    const QStringList errors = run.err.split('\n').filter(QRegularExpression("error :(?!.*is not a valid URI)"));
    return run.status == 0 && errors.isEmpty() ? QString() : "xmllint: " + run.err;
}

LeafTexts LeafTexts::of(const QByteArray& xml, const QHash<QString, QString>& assumed)
{
    return LeafReader(textOfFile(xml), assumed).read();
}

QStringList lostLeaves(const LeafTexts& before, const LeafTexts& after)
{
    QStringList lost;
    for (auto node = before.byNode.begin(); node != before.byNode.end(); ++node) {
        QHash<QString, int> present;
        for (const Leaf& leaf : after.byNode.value(node.key())) {
            ++present[partOf(leaf) + '\n' + plainSpelling(leaf)];
            if (leaf.text != plainSpelling(leaf)) // It may have moved into or out of a <String>.
                ++present[partOf(leaf) + '\n' + leaf.text];
        }
        for (const Leaf& leaf : *node) {
            int& same = present[partOf(leaf) + '\n' + leaf.text];
            if (same > 0)
                --same;
            else if (--present[partOf(leaf) + '\n' + plainSpelling(leaf)] < 0)
                lost.append(node.key() + ' ' + leaf.path + ' ' + leaf.text.left(600));
        }
    }
    return lost;
}

} // namespace uasmith::test
