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
    m_result.reserve(m_all.size());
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
    std::string text = reader.text(signal, *m_query.sortColumn).toStdString();
    std::optional<double> number = parseNumber<double>(std::string_view(text).substr(0, text.find("..")));
    if (number && std::isnan(*number))
        number.reset();
    m_unsorted.push_back({number, std::move(text), row});
    ++m_keyCount;
}

void SignalOrder::closeRun()
{
    std::ranges::stable_sort(std::views::reverse(m_unsorted),
                             [this](const Key& left, const Key& right) { return comesLater(right, left); });
    m_runs.push_back(std::exchange(m_unsorted, {}));
    std::ranges::push_heap(m_runs, std::bind_front(&SignalOrder::headComesLater, this));
}

void SignalOrder::takeFirst()
{
    const auto order = std::bind_front(&SignalOrder::headComesLater, this);
    std::ranges::pop_heap(m_runs, order);
    Run& run = m_runs.back();
    // Neighbours in the model are often neighbours in the order too, and then the heap is spared.
    constexpr int mostAtOnce = 64;
    for (int taken = 0; taken < mostAtOnce && !run.empty(); ++taken) {
        if (taken > 0 && m_runs.size() > 1 && headComesLater(run, m_runs.front()))
            break;
        m_result.push_back(m_all[run.back().row]);
        run.pop_back();
    }
    if (run.empty())
        m_runs.pop_back();
    else
        std::ranges::push_heap(m_runs, order);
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
    constexpr std::size_t keysInRun = 2048;
    for (int steps = 1; m_next < m_all.size() || !m_unsorted.empty() || !m_runs.empty(); ++steps) {
        if (steps % stepsBetweenLooks == 0 && deadline.hasExpired())
            return false;
        if (m_next < m_all.size() && m_unsorted.size() < keysInRun)
            consider(reader, m_next++);
        else if (!m_unsorted.empty())
            closeRun();
        else
            takeFirst();
    }
    return true;
}

int SignalOrder::percentDone() const
{
    const std::size_t rows = std::max<std::size_t>(m_all.size(), 1);
    return static_cast<int>(m_query.sortColumn ? (2 * m_next - m_keyCount + m_result.size()) * 50 / rows
                                               : m_next * 100 / rows);
}

} // namespace uasmith
