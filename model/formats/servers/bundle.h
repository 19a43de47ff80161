#pragma once

#include "model/base/progress.h"
#include "model/document/document.h"
#include "model/formats/servers/targets.h"
#include "model/formats/servers/verdict.h"

#include <map>

namespace uasmith {

/// The files of an export, before they are written.
struct Bundle {
    std::map<QString, QByteArray> files; ///< By their path in the folder.
    QStringList loadOrder;
    QStringList sources; ///< The paths of the files that it was made from.
    QString loadingCode;
    QStringList changes; ///< How it differs from the models, beyond the normal form.
    Findings obstacles;
};

/// What stops an export.
enum class Gate : std::uint8_t {
    Errors,  ///< Any error that the export does not repair.
    Refusal, ///< The verdict `fails`.
    Nothing
};

struct ExportOptions {
    const Target* target = &targets().front();
    QString targetVersion = {}; ///< Empty for the newest that is tested.
    bool embedsDictionaries = false;
};

/// What is known before anything is written.
struct Assessment {
    Findings findings;  ///< The model's, then those for the target.
    Findings obstacles; ///< Those of them that make the verdict, the worst first.
    Verdict verdict = Verdict::Loads;
    bool isTested = false; ///< The verdict rests on a release of the stack that we run.
    /// Set if it had to be made to reach the verdict.
    std::optional<Bundle> bundle;

    /// An ignore list may take errors out of `findings`, and so open Gate::Errors. It never changes the verdict.
    bool passes(Gate gate) const;
    /// `asyncua 2.1.0: loads`, and what that rests on if it is not tested.
    QString summary(const ExportOptions& options) const;
};

/// `modelFindings` are those of checkAll(). Throws Error for a version that the target does not have.
Assessment assessExport(Document& document, Findings modelFindings, const ExportOptions& options,
                        const Runner& run = runHere);

/// The document is the same afterwards. Throws Error.
Bundle makeBundle(Document& document, const ExportOptions& options = {}, const Runner& run = runHere);

/// Writes all of it or nothing. It replaces only files that an earlier export wrote and that nobody has changed since,
/// and never a source. Throws FileError.
void writeBundle(const Bundle& bundle, const QString& folder);

/// Both in one, without holding a large model's files in memory. The result names those, but lacks their bytes.
Bundle exportInto(const QString& folder, Document& document, const ExportOptions& options = {},
                  const Runner& run = runHere);

} // namespace uasmith
