#pragma once

#include <QMap>
#include <QStringList>

// A second opinion on whether anything is lost. It uses Qt's XML reader and nothing from model/, and knows no
// DataTypes.
namespace uasmith::test {

/// xmllint's complaints about well-formedness and namespaces; empty if it has none.
QString xmlFaults(const QByteArray& xml);

/// An attribute, or the text of an element without children.
struct Leaf {
    QString path; ///< The local names from the node down, such as `Value/Double` or `@AccessLevel`.
    QString text; ///< With namespace indexes and aliases spelled out.
};

struct LeafTexts {
    /// Invalid if Qt's reader refuses the text.
    QHash<QString, QString> aliases;

    /// `assumed` gives the meaning of aliases that the file uses without declaring them.
    static LeafTexts of(const QByteArray& xml, const QHash<QString, QString>& assumed = {});

    bool isValid = false;
    /// By NodeId, as `URI;i=5`. The header is under the empty id and the references, each once, under `references`.
    QMap<QString, QList<Leaf>> byNode;
};

/// `node path text` for each leaf of `before` whose text the same part of the same node no longer has in `after`.
QStringList lostLeaves(const LeafTexts& before, const LeafTexts& after);

} // namespace uasmith::test
