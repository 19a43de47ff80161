#pragma once

#include "model/check/rule.h"

#include <memory>

namespace uasmith {

class StackLoader;

/// A release of a stack, and the core model that its servers have.
struct StackRelease {
    QString version;
    QString core; ///< The Version of the newest embedded core whose nodes it has.
    /// Numeric ids of nodes that its servers lack nevertheless, with all that these own. The supplement brings those
    /// that a model refers to.
    std::vector<std::uint32_t> absentNodes = {};
    bool lacksTextEncodings = false; ///< Likewise, every Default XML and Default JSON.
    bool isTested = true;            ///< `./dev interop` runs it.
};

/// An OPC UA stack that an export is meant for. Each is defined in a `*_target.cpp` and listed in targets.cpp.
struct Target {
    QString id;
    QString label;
    /// Beyond those that every export is checked against. They join the catalogue.
    Rules rules;
    /// The lines that load the XML files of an export, which are given in their order.
    QString (*loadingCode)(const QStringList& files);
    /// The newest first. A target without any gets the standard's form and no server. Otherwise the export also has the
    /// files of resources/servers/ID.
    std::vector<StackRelease> releases = {};
    std::unique_ptr<StackLoader> (*makeLoader)() = nullptr;

    bool hasServer() const { return !releases.empty(); }
    /// The newest that we know and that is not newer than `version`; for an empty one, the newest. Throws Error if
    /// there is none.
    const StackRelease& release(const QString& version) const;
};

/// The first is the generic one.
const std::vector<Target>& targets();

/// What the rules of any export and those of the target find.
Findings checkForTarget(const Model& model, const Target& target);

/// For loading code: `pattern` with each file in place of its %1, one a line.
QString eachLine(const QStringList& files, const QString& pattern);

} // namespace uasmith
