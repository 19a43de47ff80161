#pragma once

#include "model/document/document.h"
#include "model/formats/servers/targets.h"

namespace uasmith {

/// The files of an export, before they are written.
struct Bundle {
    std::map<QString, QByteArray> files; ///< By name.
    QStringList loadOrder;
    QStringList sources; ///< The paths of the files that it was made from.

    QString loadingCode(const Target& target) const;
};

struct ExportOptions {
    const Target* target = &targets().front();
    bool embedsDictionaries = false;
    bool isForced = false; ///< The user wants it despite errors.
};

/// Errors stop an export unless it is forced. Those that the export itself cures do not.
bool mayExport(const Findings& findings, const ExportOptions& options);

/// Runs a piece of work that only reads the model, perhaps on another thread, and waits for it.
using Runner = std::function<void(const std::function<void()>&)>;

/// The document is the same afterwards. Throws Error.
Bundle makeBundle(
    Document& document, const ExportOptions& options = {},
    const Runner& run = [](const std::function<void()>& work) { work(); });

/// Writes all of it or nothing. It replaces only files that an earlier export wrote and that nobody has changed since,
/// and never a source. Throws FileError.
void writeBundle(const Bundle& bundle, const QString& folder);

} // namespace uasmith
