#pragma once

#include "model/check/rule.h"

#include <map>

namespace uasmith {

struct Bundle;

/// An OPC UA stack that an export is meant for. Each is defined in a `*_target.cpp` and listed in targets.cpp.
struct Target {
    QString id;
    QString label;
    /// Beyond those that every export is checked against. They join the catalogue.
    Rules rules;
    /// The lines that load the XML files of an export, which are given in their order.
    QString (*loadingCode)(const QStringList& files, bool hasTypes);
    /// Files by name that only this target gets, made from those that all get.
    std::map<QString, QByteArray> (*ownFiles)(const Model&, const Bundle&) = nullptr;
};

/// The first is the generic one.
const std::vector<Target>& targets();

/// Those of checkAll(), those of any export, and the target's.
Findings checkForTarget(const Model& model, const Target& target);

/// For loading code: `pattern` with each file in place of its %1, one a line.
QString eachLine(const QStringList& files, const QString& pattern);

} // namespace uasmith
