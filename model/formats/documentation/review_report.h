#pragma once

#include "model/formats/documentation/page_parts.h"

namespace uasmith {

struct Review {
    const Model& model;
    const Screening& screening;
    const ConformanceSurvey& survey; ///< One that is through.
    const ReviewNotes& notes;
    const Model* earlier = nullptr; ///< The version to list the changes against.
};

/// One self-contained page, in the format that the path's suffix names. Throws FileError.
void writeReviewReport(const Review& review, const QString& path);

} // namespace uasmith
