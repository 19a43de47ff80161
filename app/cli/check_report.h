#pragma once

#include "app/cli/invocation.h"
#include "model/check/rule.h"
#include "model/formats/reports/sarif.h"
#include "model/repair/safe_fixes.h"

#include <QJsonArray>

namespace uasmith::cli {

/// The findings of one or more files, in the order of their lines.
class CheckReport {
public:
    void add(const QString& path, const Model& model, const Findings& findings);
    enum class Fixing : std::uint8_t { Applied, Listed };
    void addFixes(const QString& path, const Model& model, const std::vector<AppliedFix>& fixes, Fixing fixing);

    void addUnreadable(const QString& path, const FileError& error);
    /// Whether any is at least so grave.
    bool hasAny(Severity severity) const;
    /// `format` is text, json or sarif.
    void print(const QString& format) const;
    QJsonArray json() const;

private:
    std::vector<ReportedFinding> m_entries;
    Findings m_counted;
    std::optional<std::vector<ReportedFinding>> m_fixes; ///< Nothing without --fix.
    std::vector<ReportedFinding> m_unreadable;
    Fixing m_fixing = Fixing::Applied;
};

} // namespace uasmith::cli
