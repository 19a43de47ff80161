#pragma once

#include "model/nodeset/model.h"

namespace uasmith {

/// The names in generated code, such as `PumpType_Flow_EURange`, of those nodes that are in the model's own namespace.
/// They are C identifiers, and differ in more than case, since the header has them in capitals.
class IdSymbols {
public:
    /// Parents must come before their children.
    IdSymbols(const Model& model, const Nodes& nodes);

    /// Those that have a name, in the order of their ids.
    const Nodes& nodes() const { return m_nodes; }
    /// Empty if the node has none.
    std::string_view of(Node node) const;
    std::size_t totalLength() const { return m_text.size(); }

private:
    void add(Node node, std::string& name);
    /// Where the name is in m_holders, or else where it belongs.
    std::size_t placeOf(std::string_view name) const;

    Nodes m_nodes;
    std::string m_text;        ///< All names, one after the other.
    std::vector<Span> m_spans; ///< In it, by handle.
    Nodes m_holders;           ///< A hash table by name, which is at most half full.
    std::unordered_map<std::string, int> m_lastSuffixes;
};

/// Lines of `name,id,NodeClass`. A DataType and its encodings have the names that values and schemas give them, since
/// generators join the two by name.
QByteArray idTable(const Model& model, const IdSymbols& symbols);
QByteArray idHeader(const Model& model, const IdSymbols& symbols);

} // namespace uasmith
