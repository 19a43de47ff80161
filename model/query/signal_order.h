#pragma once

#include "model/query/signal_columns.h"

#include <QDeadlineTimer>

namespace uasmith {

/// Which signals a table shows, and in what order.
struct SignalQuery {
    /// Each of its words must occur in one of the `searched` columns. `unit:bar` looks in one column only.
    QString filter = {};
    SignalColumns searched = {};
    std::optional<SignalColumn> sortColumn = {};
    Qt::SortOrder order = Qt::AscendingOrder;
};

/// Filters and sorts in slices of time, so that a window stays alive with any number of rows.
class SignalOrder {
public:
    SignalOrder(const Model& model, Node top, Signals all, SignalQuery query);

    /// True once the result is there. The model may be edited between two calls.
    bool work(const QDeadlineTimer& deadline);
    int percentDone() const;
    Signals takeResult() { return std::move(m_result); }

private:
    struct Word {
        QString text;
        SignalColumns columns;
    };
    /// Numbers come first, by their value, then texts, and empty cells last in either direction.
    struct Key {
        std::optional<double> number;
        std::string text;
        std::size_t row;
    };

    /// Sorted, with the first row at the end. Sorting short runs and merging them goes in steps of bounded length.
    using Run = std::vector<Key>;

    void consider(SignalReader& reader, std::size_t row);
    bool comesLater(const Key& left, const Key& right) const;
    bool headComesLater(const Run& left, const Run& right) const { return comesLater(left.back(), right.back()); }
    void closeRun();
    void takeFirst();

    const Model& m_model;
    Node m_top;
    Signals m_all;
    SignalQuery m_query;
    std::vector<Word> m_words;
    std::size_t m_next = 0;
    std::vector<Key> m_unsorted;
    std::vector<Run> m_runs; ///< A heap.
    std::size_t m_keyCount = 0;
    Signals m_result;
};

} // namespace uasmith
