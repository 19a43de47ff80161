#pragma once

#include "model/nodeset/markup.h"
#include "model/nodeset/model.h"

namespace uasmith {

/// Spells ids and names with the indexes of one namespace table.
class IdWriter {
public:
    enum class Ids : std::uint8_t { Current, AsRead };

    IdWriter(const AddressSpace& space, const Header& header, Ids ids = Ids::Current)
        : m_space(space), m_header(header), m_ids(ids)
    {
    }

    /// Makes the ids of a namespace unequal to any that another writer spells, so that they are all rewritten.
    void markStale(Namespace ns) { m_stale.push_back(ns); }

    std::string id(Node node) const;
    std::string id(Namespace ns, const std::string& identifier) const;
    /// A quick way to id() for the usual kind, which needs no escaping. False for any other.
    bool appendNumericId(Node node, std::string& out) const;
    std::string name(QualifiedName name) const;
    std::string index(Namespace ns) const;

private:
    const AddressSpace& m_space;
    const Header& m_header;
    Ids m_ids;
    std::vector<Namespace> m_stale;
};

/// A node's element without its references. Attributes at their defaults are left out unless the file states them.
Markup nodeMarkup(const Model& model, Node node, const NodeData& data, const IdWriter& ids,
                  std::string_view extensions = {});
/// `direction` is the way the reference points, seen from the node that it is written in.
Markup referenceMarkup(const Reference& reference, Direction direction, const IdWriter& ids);
Markup valueMarkup(const XmlValue& value, const IdWriter& ids);
/// With the Value element around it.
Markup valueElement(const XmlValue& value, const IdWriter& ids);
/// A node's value as indented XML to look at; empty if it has none.
QString valueXml(const Model& model, Node node);
/// The edited file's namespace table, followed by all other namespaces, so that any loaded node can be written.
Header headerForShowing(const Model& model);
Markup modelMarkup(const ModelEntry& entry, std::string name, const IdWriter& ids);

/// Puts a node's References element where the schema wants it.
void insertReferences(Markup& node, Markup references);

/// The shortest text that reads back as the same number, with XML's spelling of the infinities and NaN.
std::string numberText(double number);
std::string numberText(float number);

} // namespace uasmith
