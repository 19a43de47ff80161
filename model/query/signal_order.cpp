#include "model/query/signal_order.h"

#include "model/types/name_order.h"

namespace uasmith {

SignalOrder::SignalOrder(const Model& model, Node top, Signals all, SignalQuery query)
    : m_model(model), m_top(top), m_all(std::move(all)), m_query(std::move(query))
{
    const SignalColumns plain = plainSignalColumns();
    for (const QString& word : m_query.filter.split(u' ', Qt::SkipEmptyParts)) {
        const auto named = std::ranges::find_if(plain, [&word](const SignalColumn& column) {
            return word.startsWith(column.title() + u':', Qt::CaseInsensitive);
        });
        m_words.push_back(named == plain.end() ? Word{word, m_query.searched} : Word{word.section(u':', 1), {*named}});
    }
    if (m_words.empty() && !m_query.sortColumn)
        m_result.swap(m_all);
}

void SignalOrder::consider(SignalReader& reader, std::size_t row)
{
    const Signal& signal = m_all[row];
    for (const Word& word : m_words) {
        const auto holdsWord = [&](const SignalColumn& column) {
            const QString text = reader.text(signal, column);
            return !text.isEmpty() && text.contains(word.text, Qt::CaseInsensitive);
        };
        if (std::ranges::none_of(word.columns, holdsWord))
            return;
    }
    if (!m_query.sortColumn) {
        m_result.push_back(signal);
        return;
    }
    const std::string text = reader.text(signal, *m_query.sortColumn).toStdString();
    std::optional<double> number = parseNumber<double>(std::string_view(text).substr(0, text.find("..")));
    if (number && std::isnan(*number))
        number.reset();
    m_heap.push_back({number, text, row});
    std::ranges::push_heap(m_heap, std::bind_front(&SignalOrder::comesLater, this));
}

bool SignalOrder::comesLater(const Key& left, const Key& right) const
{
    if (left.text.empty() != right.text.empty())
        return left.text.empty();
    const bool ascends = m_query.order == Qt::AscendingOrder;
    if (left.number.has_value() != right.number.has_value())
        return right.number.has_value() == ascends;
    if (left.number != right.number)
        return (left.number > right.number) == ascends;
    if (namePrecedes(right.text, left.text))
        return ascends;
    return namePrecedes(left.text, right.text) ? !ascends : left.row > right.row;
}

bool SignalOrder::work(const QDeadlineTimer& deadline)
{
    constexpr int stepsBetweenLooks = 64;
    SignalReader reader(m_model, m_top);
    for (int steps = 1; m_next < m_all.size() || !m_heap.empty(); ++steps) {
        if (steps % stepsBetweenLooks == 0 && deadline.hasExpired())
            return false;
        if (m_next < m_all.size()) {
            consider(reader, m_next++);
            continue;
        }
        std::ranges::pop_heap(m_heap, std::bind_front(&SignalOrder::comesLater, this));
        m_result.push_back(m_all[m_heap.back().row]);
        m_heap.pop_back();
    }
    return true;
}

int SignalOrder::percentDone() const
{
    const std::size_t rows = std::max<std::size_t>(m_all.size(), 1);
    return static_cast<int>(m_query.sortColumn ? (2 * m_next - m_heap.size()) * 50 / rows : m_next * 100 / rows);
}

} // namespace uasmith
