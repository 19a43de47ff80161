#include "model/space/namespace_table.h"

#include "model/space/standard.h"

#include <QHash>
#include <QRegularExpression>

namespace uasmith {
namespace {

QStringList uriParts(const QString& uri)
{
    static const QRegularExpression scheme(u"^(\\w+://(www\\.)?|urn:)"_s);
    static const QRegularExpression separator(u"[/:#]"_s);
    QStringList parts = QString(uri).remove(scheme).split(separator, Qt::SkipEmptyParts);
    if (parts.size() > 2 && parts[1] == "UA"_L1)
        parts = parts.mid(2);
    return parts;
}

/// The last `count` parts, and one more if the last is a mere version.
QString labelOfLength(const QString& uri, qsizetype count)
{
    static const QRegularExpression version(u"^[vV]?[0-9._-]+$"_s);
    if (uri == toQt(coreUri))
        return u"UA"_s;
    const QStringList parts = uriParts(uri);
    if (parts.isEmpty())
        return uri;
    if (version.match(parts.last()).hasMatch())
        ++count;
    // The parts of a standard family mean little alone: IJT.Base, Glass.Flat.
    if (uri.startsWith(toQt(coreUri)))
        count = std::max<qsizetype>(count, version.match(parts.last()).hasMatch() ? 3 : 2);
    return parts.mid(std::max<qsizetype>(0, parts.size() - count)).join(u'.');
}

/// Each is as short as it can be without another URI having the same label of that length.
std::vector<QString> labelsOf(const std::vector<std::string>& uris)
{
    constexpr qsizetype mostParts = 3;
    std::vector<QString> labels(uris.size());
    std::vector<bool> isSettled(uris.size());
    for (qsizetype count = 1; count <= mostParts && std::ranges::count(isSettled, false) > 0; ++count) {
        std::vector<QString> candidates;
        QHash<QString, int> uses;
        for (const std::string& uri : uris)
            ++uses[candidates.emplace_back(labelOfLength(toQt(uri), count))];
        for (std::size_t ns = 0; ns < uris.size(); ++ns) {
            if (isSettled[ns])
                continue;
            isSettled[ns] = uses.value(candidates[ns]) == 1 || Namespace(ns) == Namespace::Core;
            labels[ns] = isSettled[ns] ? candidates[ns] : toQt(uris[ns]);
        }
    }
    return labels;
}

} // namespace

NamespaceTable::NamespaceTable()
{
    intern(coreUri);
}

Namespace NamespaceTable::intern(std::string_view uri)
{
    if (const auto known = find(uri))
        return *known;
    if (m_uris.size() > UINT16_MAX)
        throw Error(tr("There are more than 65,535 namespaces, which is the most that OPC UA allows."));
    const auto ns = static_cast<Namespace>(m_uris.size());
    m_byUri.emplace(m_uris.emplace_back(uri), ns);
    m_labels.clear();
    return ns;
}

std::optional<Namespace> NamespaceTable::find(std::string_view uri) const
{
    const auto found = m_byUri.find(uri);
    return found == m_byUri.end() ? std::nullopt : std::optional(found->second);
}

void NamespaceTable::swapUri(Namespace ns, std::string& uri)
{
    m_uris[static_cast<std::size_t>(ns)].swap(uri);
    m_byUri.clear();
    for (std::size_t each = 0; each < m_uris.size(); ++each)
        m_byUri.try_emplace(m_uris[each], static_cast<Namespace>(each));
    m_labels.clear();
}

QString NamespaceTable::label(Namespace ns) const
{
    const std::scoped_lock lock(m_labelMutex);
    if (m_labels.empty())
        m_labels = labelsOf(m_uris);
    return m_labels[static_cast<std::size_t>(ns)];
}

QString uriLabel(const QString& uri)
{
    return labelOfLength(uri, 1);
}

} // namespace uasmith
