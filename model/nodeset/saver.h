#pragma once

#include "model/nodeset/model.h"
#include "model/nodeset/text_patch.h"
#include <QDeadlineTimer>

namespace uasmith {

/// The edited file's bytes with the edits spliced in. They depend on the model's state alone, not on the edits that
/// led there, so undoing everything gives the bytes that were read.
QByteArray savedBytes(const Model& model);

/// What savedBytes() changes. It takes time by the number of edits, not by the size of the file.
TextPatch savedPatch(const Model& model);
/// The same, once the strict parser has read what changed. Throws Error if it objects.
TextPatch checkedSavedPatch(const Model& model);

class Saver;

/// Makes the savedPatch() in slices, between which the window handles its events. The model must stay as it is.
class PatchInSlices {
public:
    explicit PatchInSlices(const Model& model);
    ~PatchInSlices();
    Q_DISABLE_COPY_MOVE(PatchInSlices)

    /// Nothing while work is left.
    std::optional<TextPatch> work(QDeadlineTimer deadline);

private:
    std::unique_ptr<Saver> m_saver;
};

/// The element that a save would write for a node of the edited file, as UTF-8.
QByteArray savedElement(const Model& model, Node node);

/// Whether the file mostly writes references of this kind on both of their ends.
struct ReferenceHabits {
    bool membersOnBothEnds = true;
    bool subtypesOnBothEnds = false;
};
ReferenceHabits referenceHabits(const AddressSpace& space);

} // namespace uasmith
