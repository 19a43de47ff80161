#pragma once

#include "model/base/text.h"
#include "model/space/ids.h"

#include <map>
#include <mutex>
#include <vector>

namespace uasmith {

/// The URI of each Namespace, and the short label by which people know it.
class NamespaceTable {
public:
    NamespaceTable();

    Namespace intern(std::string_view uri);
    /// The first, if an edit has given two the same URI.
    std::optional<Namespace> find(std::string_view uri) const;
    const std::string& uri(Namespace ns) const { return m_uris[static_cast<std::size_t>(ns)]; }
    void swapUri(Namespace ns, std::string& uri);
    std::size_t size() const { return m_uris.size(); }

    /// Such as `DI`. No two namespaces share one.
    QString label(Namespace ns) const;

private:
    std::vector<std::string> m_uris;
    std::map<std::string, Namespace, std::less<>> m_byUri;
    // Each label depends on all URIs, so they are made together, by the thread that first asks.
    mutable std::mutex m_labelMutex;
    mutable std::vector<QString> m_labels;
};

/// The label that a URI has where nothing competes for it.
QString uriLabel(const QString& uri);

} // namespace uasmith
