#pragma once

#include "model/check/rule.h"
#include "model/nodeset/source_text.h"

#include <QJsonObject>

namespace uasmith {

/// A finding as a report gives it, without its model.
struct ReportedFinding {
    const Rule* rule;
    QString node; ///< A portable NodeId; empty for the file.
    QString file;
    int line;
    QString message;
};

/// SARIF has no standard error, so there a file that cannot be read is a finding.
ReportedFinding unreadableFileFinding(const QString& path, const FileError& error);

/// A log in SARIF 2.1.0.
QJsonObject sarifLog(const std::vector<ReportedFinding>& findings, const std::vector<ReportedFinding>& unreadableFiles,
                     const QStringList& caveats);

} // namespace uasmith
