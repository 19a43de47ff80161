#pragma once

#include "model/check/rule.h"

namespace uasmith {

/// An OPC UA stack that an export is meant for. All get the same files.
struct Target {
    QString id;
    QString label;
    /// Beyond those that every export is checked against.
    std::vector<std::string_view> ruleIds;
    /// The lines that load the XML files of an export, which are given in their order.
    QString (*loadingCode)(const QStringList& files, bool hasTypes);
};

/// The first is the generic one.
const std::vector<Target>& targets();

/// The rules that only matter on the way to a server.
const Rules& exportRules();

/// Whether the user must insist on an export that has these findings.
bool stopsExport(const Findings& findings);

/// Those of checkAll(), and the target's.
Findings checkForTarget(const Model& model, const Target& target);

} // namespace uasmith
