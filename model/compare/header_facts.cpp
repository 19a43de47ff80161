// The part of FactReader that spells what a file says outside its nodes.
#include "model/compare/node_facts.h"
#include "model/compare/spelling.h"
#include "model/nodeset/value_reader.h"
#include "model/query/dependencies.h"

namespace uasmith {
namespace {

Fact headerFact(Aspect aspect, const QString& key, const QString& text)
{
    const Fact::Kind kind = aspect.kind == Aspect::Kind::ModelUri ? Fact::Kind::Contract : Fact::Kind::Plain;
    return {std::move(aspect), FactValue(std::in_place_type<QString>, text), key, text, kind};
}

QString momentKey(const QString& date)
{
    const bool hasZone =
        date.endsWith(u'Z') || date.lastIndexOf(u'+') > 0 || date.lastIndexOf(u'-') > date.indexOf(u'T');
    return date.isEmpty() ? date
                          : dateTimeKey(!date.contains(u'T') ? date + "T00:00:00Z"_L1
                                        : hasZone            ? date
                                                             : date + u'Z');
}

} // namespace

std::pair<QString, QString> FactReader::spell(const ModelEntry& required) const
{
    const auto [permissionsKey, permissions] = spell(AttributeValue(required.permissions));
    QStringList keys{required.version,      momentKey(required.publicationDate), required.modelVersion,
                     required.xmlSchemaUri, required.accessRestrictions,         permissionsKey};
    QStringList texts{required.version,      required.publicationDate,    required.modelVersion,
                      required.xmlSchemaUri, required.accessRestrictions, permissions};
    for (const ModelEntry& inner : required.required) {
        const auto [key, text] = spell(inner);
        keys.append(inner.uri + u'(' + key + u')');
        texts.append(tr("requires %1 %2").arg(inner.uri, text));
    }
    texts.removeAll(QString());
    return {keys.join(u'|'), texts.join(", "_L1)};
}

void FactReader::addModel(std::vector<Fact>& facts, const ModelEntry& entry) const
{
    using Kind = Aspect::Kind;
    const bool isOwn = entry.uri == toQt(m_space.uri(m_model.ownNamespace));
    const QString ofModel = m_model.header.models.size() > 1 && !(isOwn && m_renamed) ? entry.uri : QString();
    const auto add = [&](Kind kind, const QString& key, const QString& text) {
        facts.push_back(headerFact({.kind = kind, .ofModel = ofModel}, key, text));
    };
    if (m_model.header.models.size() > 1 ? !ofModel.isEmpty() : !isOwn)
        facts.push_back(headerFact({Kind::FurtherModel}, entry.uri, entry.uri));
    add(Kind::Version, entry.version, entry.version);
    add(Kind::ModelVersion, entry.modelVersion, entry.modelVersion);
    add(Kind::PublicationDate, momentKey(entry.publicationDate), entry.publicationDate);
    add(Kind::XmlSchemaUri, entry.xmlSchemaUri, entry.xmlSchemaUri);
    if (entry.accessRestrictions.toLongLong() != 0)
        add(Kind::DefaultAccessRestrictions, QString::number(entry.accessRestrictions.toLongLong()),
            entry.accessRestrictions);
    const auto [permissionsKey, permissions] = spell(AttributeValue(entry.permissions));
    add(Kind::DefaultRolePermissions, permissionsKey, permissions);
    for (const ModelEntry& required : entry.required) {
        const auto [key, text] = spell(required);
        facts.push_back(headerFact({.kind = Kind::RequiredModel, .modelUri = required.uri, .ofModel = ofModel}, key,
                                   versionText(required).isEmpty() ? tr("any version") : versionText(required)));
        facts.back().fullText = text;
    }
}

std::vector<Fact> FactReader::headerFacts() const
{
    using Kind = Aspect::Kind;
    const Header& header = m_model.header;
    std::vector<Fact> facts;
    const auto add = [&facts](Kind kind, const QString& text) { facts.push_back(headerFact({kind}, text, text)); };
    if (m_renamed)
        add(Kind::ModelUri, toQt(m_space.uri(*m_renamed)));
    for (const ModelEntry& entry : header.models)
        addModel(facts, entry);
    // A namespace that is a Model or a RequiredModel is told there.
    for (const Namespace ns : std::span(header.namespaces).first(header.listed))
        if (const QString uri = toQt(m_space.uri(ns)); ns != Namespace::Core && ns != m_model.ownNamespace &&
                                                       !contains(m_model.file().populated, ns) && !header.declares(uri))
            add(Kind::Namespace, uri);
    add(Kind::ServerUris, header.serverUris.join(", "_L1));
    const QString lastModified = toQt(trimmed(m_model.file().lastModified));
    facts.push_back(headerFact({Kind::LastModified}, momentKey(lastModified), lastModified));
    if (const std::string extensions = fileExtensions(m_model); !extensions.empty())
        facts.push_back(headerFact({Kind::Extensions}, markupKey(extensions), toQt(extensions).simplified()));
    std::erase_if(facts, [](const Fact& fact) { return fact.key.isEmpty(); });
    return facts;
}

} // namespace uasmith
