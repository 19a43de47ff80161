#pragma once

#include "model/check/finding.h"
#include "model/edit/transaction.h"

namespace uasmith {

/// One of many edits, with the place that it comes from.
struct EditRow {
    QString place; ///< Such as `tags.csv, row 12`.
    Operation operation;
};
using EditRows = std::vector<EditRow>;

struct RowFault {
    std::size_t row; ///< Its index.
    QString message;
    std::optional<RuleId> ruleId;
};

/// Nothing of a batch was applied. message() has one line for each fault, led by its row's place.
class BatchRefused : public Error {
public:
    BatchRefused(const EditRows& rows, std::vector<RowFault> faults);

    /// In the order of the rows.
    const std::vector<RowFault>& faults() const { return *m_faults; }

private:
    std::shared_ptr<const std::vector<RowFault>> m_faults; ///< Shared, since copying an exception must not throw.
};

/// Runs the rows within a transaction and guards their result once, so a later row may complete an earlier one.
/// Throws BatchRefused with the faults of all rows. Gives the new errors that the guard lets pass.
Findings runBatch(Transaction& transaction, const EditRows& rows);

} // namespace uasmith
