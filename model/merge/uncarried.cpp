#include "model/merge/uncarried.h"

namespace uasmith {
namespace {

/// With the offset of each.
std::map<std::string_view, std::size_t> commentsIn(const Model& model)
{
    const std::string_view text = model.file().text.view();
    std::map<std::string_view, std::size_t> comments;
    // The search is quickest for the rarest character.
    for (std::size_t mark = text.find("!--"); mark != std::string_view::npos; mark = text.find("!--", mark + 1))
        if (mark > 0 && text[mark - 1] == '<' && mark - 1 != model.file().retirementComment.begin)
            comments.try_emplace(text.substr(mark, text.find("-->", mark) - mark), mark);
    return comments;
}

} // namespace

QStringList uncarriedParts(const MergeSide& theirs, const Model& ours)
{
    QStringList notices;
    const NodeSetFile& file = theirs.model.file();
    const auto lineOf = [&file](std::size_t offset) { return QString::number(file.text.lineAt(offset)); };
    QSet<QString> known;
    for (const Model* model : {&theirs.base, &ours})
        for (const auto& [comment, offset] : commentsIn(*model))
            known.insert(toQt(comment).simplified());
    for (const auto& [comment, offset] : commentsIn(theirs.model))
        if (constexpr qsizetype longest = 80; !known.contains(toQt(comment).simplified()))
            notices.append(tr("The comment in line %1 of their file is not merged: %2")
                               .arg(lineOf(offset), toQt(comment.substr(3)).simplified().left(longest)));
    for (const ReadNote& note : file.notes) {
        const std::vector<ReadNote>& earlier = theirs.base.file().notes;
        const auto same = std::ranges::find(earlier, note.message, &ReadNote::message);
        if (note.isDroppedByRewriting() && (same == earlier.end() || same->nodes.size() < note.nodes.size()))
            notices.append(tr("This part of their file, first in line %1, is not merged: %2")
                               .arg(lineOf(note.offset), note.message));
    }
    return notices;
}

} // namespace uasmith
