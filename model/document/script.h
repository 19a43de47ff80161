#pragma once

#include "model/document/document.h"
#include "model/operations/operation_info.h"
#include "model/operations/script_arguments.h"

namespace uasmith {

/// What the user of a script that has succeeded should hear.
struct ScriptReport {
    QStringList notices;  ///< Each names its edit.
    Findings addedErrors; ///< Those that the guard let pass and that no later edit has fixed.
};

/// The edits of a JSON array. Throws FileError for JSON that does not parse.
EditRows scriptRows(const QByteArray& json, const QString& scriptName);

/// Applies the rows in order, each through the guard as an undo step of its own. If one fails, those before it are
/// undone. Throws ScriptError for a wrong form, and Error for an edit that fails.
ScriptReport applyInOrder(Document& document, const EditRows& rows);

} // namespace uasmith
