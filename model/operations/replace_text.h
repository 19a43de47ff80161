#pragma once

#include "model/edit/transaction.h"

namespace uasmith {

struct TextSearch {
    QString find;
    QString replace; ///< With a pattern, `\1` stands for its first group.
    bool matchesCase = false;
    bool matchesWholeWords = false;
    bool isPattern = false;
    bool inNames = true; ///< BrowseNames and DisplayNames.
    bool inDescriptions = true;
    Nodes tops = {}; ///< Only these and what they own; if empty, the whole file.
};

struct Replacement {
    Node node;
    Attribute attribute;
    QString locale;
    QString before;
    QString after;
};

/// What the search would change in the edited file. A name that a type declares is listed once, at the declaration,
/// and a DisplayName not at all where it follows the BrowseName. Throws Error for a faulty pattern.
std::vector<Replacement> findReplacements(const AddressSpace& space, const TextSearch& search);

void applyReplacement(Transaction& transaction, const Replacement& replacement);

} // namespace uasmith
