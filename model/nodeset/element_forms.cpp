#include "model/nodeset/element_forms.h"

#include <array>
#include <vector>

namespace uasmith {
namespace {

/// Printable ASCII, without what starts or ends any markup.
constexpr auto meaninglessAscii = [] {
    std::array<bool, 256> table{};
    for (std::size_t c = ' '; c <= '~'; ++c)
        table[c] = std::string_view("<>&\"']").find(char(c)) == std::string_view::npos;
    return table;
}();

/// The length of the UTF-8 sequence that the text starts with, if XML allows all that begin with its first byte; else
/// 0.
std::size_t safeSequenceLength(std::string_view text)
{
    const auto lead = std::uint8_t(text.front());
    const std::size_t length = lead >= 0xC2 && lead <= 0xDF ? 2 : lead >= 0xE1 && lead <= 0xEC ? 3 : 0;
    if (length == 0 || length > text.size())
        return 0;
    const auto continues = [](char byte) { return (std::uint8_t(byte) & 0xC0U) == 0x80; };
    return std::ranges::all_of(text.substr(1, length - 1), continues) ? length : 0;
}

/// How many bytes at the start of the text may stand in any attribute value and any text.
std::size_t meaninglessLength(std::string_view text)
{
    for (std::size_t length = 0;;) {
        while (length < text.size() && meaninglessAscii[std::uint8_t(text[length])])
            ++length;
        const std::size_t sequence = length < text.size() ? safeSequenceLength(text.substr(length)) : 0;
        if (sequence == 0)
            return length;
        length += sequence;
    }
}

/// What stands before, between and after the blanks of a text that Expat has accepted. It has no comment, CDATA section
/// or instruction.
std::vector<std::string_view> fixedPartsOf(std::string_view accepted)
{
    std::vector<std::string_view> parts;
    std::size_t partBegin = 0;
    const auto leaveBlank = [&](std::size_t begin, std::size_t end) {
        if (end > begin && meaninglessLength(accepted.substr(begin, end - begin)) == end - begin) {
            parts.push_back(accepted.substr(partBegin, begin - partBegin));
            partBegin = end;
        }
    };
    for (std::size_t tag = accepted.find('<'); tag != std::string_view::npos;) {
        std::size_t name = tag;
        std::size_t mark = accepted.find_first_of("\"'>", tag);
        for (; accepted[mark] != '>'; mark = accepted.find_first_of("\"'>", name)) {
            const std::size_t closingQuote = accepted.find(accepted[mark], mark + 1);
            // Not every URI may be declared (Namespaces in XML §3).
            if (accepted.substr(name, mark - name).find("xmlns") == std::string_view::npos)
                leaveBlank(mark + 1, closingQuote);
            name = closingQuote + 1;
        }
        tag = accepted.find('<', mark);
        if (tag != std::string_view::npos)
            leaveBlank(mark + 1, tag);
    }
    parts.push_back(accepted.substr(partBegin));
    return parts;
}

/// A tree of fixed parts, with a blank between each and the next. Each way from the root to an end is one form.
class AcceptedForms {
public:
    void add(std::string_view accepted)
    {
        constexpr std::size_t longest = std::size_t(64) << 10;
        constexpr std::size_t mostBranches = 32;
        const auto has = [accepted](std::string_view mark) { return accepted.find(mark) != std::string_view::npos; };
        if (accepted.size() > longest || has("<!") || has("<?"))
            return;
        std::size_t step = 0;
        for (const std::string_view part : fixedPartsOf(accepted)) {
            std::vector<Branch>& branches = m_steps[step].branches;
            if (const auto known = std::ranges::find(branches, part, &Branch::part); known != branches.end()) {
                step = known->step;
                continue;
            }
            if (branches.size() == mostBranches)
                return;
            step = m_steps.size();
            const auto isShorter = [part](const Branch& branch) { return branch.part.size() < part.size(); };
            branches.insert(std::ranges::find_if(branches, isShorter), {part, step});
            m_steps.emplace_back();
        }
        m_steps[step].isEnd = true;
    }

    /// The length of the start of the text that has one of the forms; 0 if it finds none.
    std::size_t matchedLength(std::string_view text) const
    {
        std::string_view rest = text;
        for (const Step* step = m_steps.data();;) {
            const auto branch = std::ranges::find_if(
                step->branches, [rest](const Branch& each) { return rest.starts_with(each.part); });
            if (branch == step->branches.end())
                return 0;
            rest.remove_prefix(branch->part.size());
            step = &m_steps[branch->step];
            if (step->isEnd)
                return text.size() - rest.size();
            rest.remove_prefix(meaninglessLength(rest));
        }
    }

private:
    struct Branch {
        std::string_view part;
        std::size_t step;
    };

    struct Step {
        std::vector<Branch> branches; ///< The longest first, since one may begin with another.
        bool isEnd = false;
    };

    std::vector<Step> m_steps = std::vector<Step>(1);
};

/// Up to where the first element seems to end. Expat refuses a wrong guess.
std::string_view firstElementOf(std::string_view text)
{
    const std::size_t name = text.find('<') + 1;
    const std::size_t tagEnd = text.find('>', name);
    if (name == 0 || tagEnd == std::string_view::npos)
        return text;
    if (text[tagEnd - 1] == '/')
        return text.substr(0, tagEnd + 1);
    const std::string endTag = "</" + std::string(text.substr(name, text.find_first_of(" >", name) - name)) + '>';
    const std::size_t end = text.find(endTag, tagEnd);
    return end == std::string_view::npos ? text : text.substr(0, end + endTag.size());
}

} // namespace

std::optional<XmlObjection> strictObjectionToElements(std::string_view rootStart, std::string_view elements,
                                                      std::string_view rootEnd)
{
    AcceptedForms forms;
    for (std::string_view rest = elements; !rest.empty();) {
        std::size_t length = forms.matchedLength(rest);
        if (length == 0) {
            const std::string_view element = firstElementOf(rest);
            if (strictObjection({rootStart, element, rootEnd}))
                return strictObjection({rootStart, elements, rootEnd});
            if (element.size() < rest.size())
                forms.add(element);
            length = element.size();
        }
        rest.remove_prefix(length);
    }
    return std::nullopt;
}

} // namespace uasmith
