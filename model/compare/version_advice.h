#pragma once

#include "model/compare/comparison.h"

namespace uasmith {

/// Which version number a set of changes calls for, by SemVer.
struct VersionAdvice {
    enum class Step : std::uint8_t { None, Patch, Minor, Major };

    Step step = Step::None;
    QString oldVersion; ///< As three numbers; empty if the old model has no such version. So are the next two.
    QString newVersion;
    QString suggested;
    bool isMet = true; ///< The new model's version is at least the suggested one.

    /// `none`, `patch`, `minor` or `major`, as scripts read it.
    QString stepId() const;
    /// Empty for Step::None.
    QString sentence() const;
};

VersionAdvice versionAdvice(const Model& before, const Model& after, const NodeChanges& changes);

} // namespace uasmith
