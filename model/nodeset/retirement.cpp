#include "model/nodeset/retirement.h"

namespace uasmith {
namespace {

// The 1 is the version of the format.
constexpr std::string_view retirementStart = "<!-- UASmith 1: do not use again";
constexpr std::string_view retirementEnd = " -->";

} // namespace

void readRetirementComment(NodeSetFile& file)
{
    const std::string_view text = file.text.view();
    const std::size_t begin = text.find(retirementStart, file.layout.nodes.empty() ? 0 : file.layout.nodes.back().end);
    const std::size_t end = text.find(retirementEnd, begin);
    if (end == std::string_view::npos)
        return;
    file.retirementComment = {std::uint32_t(begin), std::uint32_t(end + retirementEnd.size())};
    for (const QString& word : toQt(file.text.view(file.retirementComment)).split(u' '))
        if (const auto number = parseNumber<std::uint32_t>(word.mid(2).toStdString());
            number && word.startsWith("i="_L1))
            file.header.retiredNumbers.insert(*number);
}

std::string retirementCommentFor(const std::set<std::uint32_t>& numbers)
{
    std::string comment(retirementStart);
    for (const std::uint32_t number : numbers)
        comment += " i=" + std::to_string(number);
    return comment + std::string(retirementEnd);
}

} // namespace uasmith
