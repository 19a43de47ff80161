#pragma once

#include "model/repair/fixes.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"

#include <map>

namespace uasmith {

/// What a rule's fixes are worked out from.
struct Fault {
    const Model& model;
    const AddressSpace& space;
    const Finding& finding;
    Node node;
    Node related;

    QString name(Node each) const { return nodeName(space, each); }
};

/// By rule id.
using FixTable = std::map<std::string_view, Fixes (*)(const Fault&)>;

FixTable structureFixes();
FixTable valueFixes();
FixTable fileFixes();

inline Fix safeFix(QString label, std::function<void(Transaction&)> apply, bool isSafe = true)
{
    return {std::move(label), std::move(apply), isSafe};
}

Fix settingFix(QString label, Node node, Attribute attribute, AttributeValue value, bool isSafe = false);

} // namespace uasmith
