#include "model/types/name_order.h"

namespace uasmith {
namespace {

bool isDigit(char c)
{
    return c >= '0' && c <= '9';
}

} // namespace

bool namePrecedes(std::string_view left, std::string_view right)
{
    while (!left.empty() && !right.empty()) {
        std::size_t length = 1;
        if (isDigit(left[0]) && isDigit(right[0])) {
            length = static_cast<std::size_t>(std::ranges::find_if_not(left, isDigit) - left.begin());
            const auto other = static_cast<std::size_t>(std::ranges::find_if_not(right, isDigit) - right.begin());
            if (length != other || left.substr(0, length) != right.substr(0, length))
                return std::pair(length, left) < std::pair(other, right);
        } else if (lowerAscii(left[0]) != lowerAscii(right[0])) {
            return lowerAscii(left[0]) < lowerAscii(right[0]);
        }
        left.remove_prefix(length);
        right.remove_prefix(length);
    }
    return !right.empty();
}

void sortByName(const AddressSpace& space, std::span<Node> nodes)
{
    std::ranges::stable_sort(nodes, namePrecedes, [&space](Node node) { return space.nameOf(node); });
}

} // namespace uasmith
