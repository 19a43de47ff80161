#pragma once

#include "model/check/ignore_list.h"
#include "model/review/notes.h"

namespace uasmith {

enum class ReviewVerdict : std::uint8_t {
    Conforms,
    Errors,
    Incomplete ///< A required model is missing, whatever was found without it.
};

/// `conforms`, `errors` or `incomplete`.
QString reviewVerdictName(ReviewVerdict verdict);

/// The findings of a check, with all that a reader must know in order to trust them.
struct Screening {
    struct Hidden {
        QString by; ///< Such as `uasmith-check.json`.
        Findings findings;
    };

    Findings shown;
    std::vector<Hidden> hidden = {};
    QStringList missingModels = {};

    void hide(const QString& by, const std::function<bool(const Finding&)>& isHidden);
    /// `modelPath` is where the notes were read.
    void hideWaived(const AddressSpace& space, const ReviewNotes& notes, const QString& modelPath);
    std::size_t hiddenCount() const;
    bool isComplete() const { return missingModels.isEmpty(); }
    /// A sentence on missing models, and one for each file that hides findings.
    QStringList caveats() const;
    ReviewVerdict verdict() const;
    /// Such as `Does not conform: 3 errors, 1 warning.`
    QString verdictText() const;
};

/// With nothing hidden.
Screening unscreened(const Model& model, Findings findings);
/// By an ignore list, and by the waivers among the notes, which were read beside `modelPath`.
Screening screen(const Model& model, Findings findings, const IgnoreList& ignored, const ReviewNotes& notes,
                 const QString& modelPath);
/// By the files beside the model. Throws FileError for a wrong ignore list. Notes that cannot be read waive nothing.
Screening screenBesideModel(const Model& model, Findings findings, const QString& modelPath);

} // namespace uasmith
