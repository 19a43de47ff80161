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
    /// With what it hides and lacks.
    void add(const QString& path, const Model& model, const Screening& screening);
    /// Without its findings.
    void addVerdict(const QString& path, const Model& model, const Assessment& assessment,
                    const ExportOptions& options);
    enum class Fixing : std::uint8_t { Applied, Listed };
    void addFixes(const QString& path, const Model& model, const std::vector<AppliedFix>& fixes, Fixing fixing);

    void addUnreadable(const QString& path, const FileError& error);
    /// Whether any is at least so grave.
    bool hasAny(Severity severity) const;

    /// `format` is text, json or sarif.
    void print(const QString& format) const;
    /// With `findings`, and what else was added.
    QJsonObject json() const;

private:
    std::vector<ReportedFinding> m_entries;
    Findings m_counted;
    std::optional<std::vector<ReportedFinding>> m_fixes; ///< Nothing without --fix.
    std::vector<ReportedFinding> m_unreadable;
    Fixing m_fixing = Fixing::Applied;
    std::optional<Verdict> m_verdict; ///< The worst.
    QStringList m_caveats;
    std::size_t m_hiddenCount = 0;
    bool m_isComplete = true;
    QJsonArray m_obstacles;
    QStringList m_verdictLines;
};

} // namespace uasmith::cli
