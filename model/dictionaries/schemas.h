#pragma once

#include "model/nodeset/model.h"
#include "model/types/layout.h"

#include <set>

namespace uasmith {

/// The OPC Binary type dictionary of the model's DataTypes (Part 3 Annex C of release 1.03).
QByteArray binarySchema(const Model& model);
/// Of some of describedTypes().
QByteArray binarySchema(const Model& model, const Nodes& types);
/// Their XML schema (Part 6 §5.3).
/// The structures in `withUnknownFields` may hold anything.
QByteArray xmlSchema(const Model& model, const std::set<Node>& withUnknownFields = {});

/// The DataTypes that the two describe: those in the model's own namespace, each after its supertype.
Nodes describedTypes(const Model& model);

/// The prefixes by which a schema names the types of each namespace.
class SchemaPrefixes {
public:
    explicit SchemaPrefixes(const Model& model) : m_model(model), m_layouts(model.space) { prefixOf(Namespace::Core); }

    /// Such as `tns:PumpState`.
    QString qualified(Node dataType, const QString& namePrefix = {});
    QString prefixOf(Namespace ns);
    /// All that were asked for but the model's own; the core is always the first.
    const std::vector<Namespace>& imported() const { return m_imported; }

private:
    const Model& m_model;
    Layouts m_layouts;
    std::vector<Namespace> m_imported;
};

} // namespace uasmith
