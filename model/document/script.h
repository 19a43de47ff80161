#pragma once

#include "model/document/document.h"
#include "model/operations/script_arguments.h"

namespace uasmith {

/// What the user of a script that has succeeded should hear.
struct ScriptReport {
    QStringList notices;  ///< Each names its edit.
    Findings addedErrors; ///< Those that the guard let pass and that no later edit has mended.
};

/// Applies a JSON array of edits in order, each through the guard. If one fails, those before it are undone.
/// Throws FileError for JSON that does not parse, ScriptError for a wrong form, and Error for an edit that fails.
ScriptReport runScript(Document& document, const QByteArray& json, const QString& scriptName = {});

/// One edit of a script.
Operation scriptOperation(const QJsonObject& edit);

} // namespace uasmith
