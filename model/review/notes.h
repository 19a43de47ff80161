#pragma once

#include "model/check/finding.h"
#include "model/nodeset/model.h"

#include <QJsonObject>

// A reviewer's notes. They are kept in the side file, whose format is in docs/reviewing.md.

namespace uasmith {

struct ReviewNote {
    enum class Kind : std::uint8_t {
        Comment,
        Accepted, ///< The reviewer confirms the finding as a fault to be mended.
        Waived    ///< The finding is tolerated, and hidden.
    };

    Kind kind = Kind::Comment;
    QString text = {};
    Node node = Node::None; ///< None for the file as a whole, or if the node was not found again.
    QString nodeId = {};    ///< This and the path are as they were when the note was written.
    QString path = {};
    QString ruleId = {};     ///< This and the next two are empty unless it is about a finding.
    QString subject = {};    ///< What tells the finding from others of that rule at that node.
    QString headline = {};   ///< For readers only.
    QJsonObject stored = {}; ///< With the keys that only a later version knows.

    bool hasLostItsNode() const { return node == Node::None && !(nodeId.isEmpty() && path.isEmpty()); }
    bool isAbout(const AddressSpace& space, const Finding& finding) const;
    /// The same words about the same thing.
    bool repeats(const ReviewNote& other) const;
    /// Where it is now, or where it was.
    QString placeText(const AddressSpace& space) const;
};
using ReviewNotes = std::vector<ReviewNote>;

/// `comment`, `accepted` or `waived`.
QString noteKindName(ReviewNote::Kind kind);

ReviewNote noteOnNode(const AddressSpace& space, Node node);
ReviewNote noteOnFinding(const AddressSpace& space, const Finding& finding);

/// Those beside `modelPath`, which may be another version of the model. A note finds its node by path and NodeId, or
/// by one of them if the node was renumbered, renamed or moved. Throws FileError.
ReviewNotes readNotes(const Model& model, const QString& modelPath);
/// Throws Error for an acceptance or waiver without a reason, and FileError.
void writeNotes(const Model& model, const QString& modelPath, const ReviewNotes& notes);
/// Adds those that it lacks, and gives their number.
std::size_t takeOverNotes(ReviewNotes& notes, const ReviewNotes& earlier);

} // namespace uasmith
