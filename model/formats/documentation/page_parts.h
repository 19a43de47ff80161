#pragma once

#include "model/compare/comparison.h"
#include "model/formats/documentation/document_writer.h"
#include "model/review/conformance.h"
#include "model/review/screening.h"

// The sections that the documentation, the review report and the window's overview share.

namespace uasmith {

/// The anchors of sections. The window turns each into a step to the panel that shows it.
namespace section {
inline constexpr QLatin1StringView conformance{"all-conformance"};
inline constexpr QLatin1StringView findings{"all-findings"};
inline constexpr QLatin1StringView notes{"all-notes"};
inline constexpr QLatin1StringView signalTable{"all-signals"};
inline constexpr QLatin1StringView requiredModels{"all-required"};
inline constexpr QLatin1StringView types{"all-types"};
} // namespace section

/// Empty for a node that the page cannot lead to.
using AnchorOf = std::function<QString(Node)>;

inline constexpr std::size_t mostRowsOfTable = 5000;

/// Without columns that say nothing. `total` counts rows that were not made, too. It tells how many it leaves out.
void writeTable(DocumentWriter& page, QStringList columns, std::vector<Phrases> rows, std::size_t total = 0);

Tone toneOf(Severity severity);
/// With its caveats.
void writeVerdict(DocumentWriter& page, const Screening& screening);

// These have their own headings.
void writeRequiredModels(DocumentWriter& page, const Model& model, const QString& anchorOfEach = {});
void writeConformance(DocumentWriter& page, const AddressSpace& space, const ConformanceSurvey& survey);
void writeFindings(DocumentWriter& page, const Model& model, const Screening& screening, const ReviewNotes& notes,
                   const AnchorOf& anchorOf);
void writeSignals(DocumentWriter& page, const Model& model, const AnchorOf& anchorOf);
/// A heading of that level for each impact.
void writeChanges(DocumentWriter& page, const NodeChanges& changes, int level);

} // namespace uasmith
