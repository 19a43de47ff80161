#pragma once

#include "model/edit/transaction.h"

namespace uasmith {

/// The one gate for all edits: throws Error if the transaction has stored a text, a name or markup that would make the
/// file's XML ill-formed. Where only the file's code page is in the way, it has the file saved as UTF-8 and says so.
void requireWritableAsXml(Transaction& transaction);

} // namespace uasmith
