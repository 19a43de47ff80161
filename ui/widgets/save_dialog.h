#pragma once

#include <QString>

#include <vector>

class QWidget;

namespace uasmith {

struct FileKind {
    QString label;
    QString suffix;
};

/// `proposal` is a path without a suffix, and the first kind is the default. Empty if the user cancels.
QString askForFileToWrite(QWidget* parent, const QString& title, const QString& proposal,
                          const std::vector<FileKind>& kinds);

} // namespace uasmith
