#pragma once

#include "model/review/causes.h"
#include "ui/session/session.h"
#include "ui/widgets/lazy_tree_model.h"

namespace uasmith {

struct ProblemRow {
    std::uint64_t key = 0; ///< Stays the same while the finding or group is there, so that its row does.
    std::size_t group = 0;
    std::optional<std::size_t> finding = {}; ///< Its place in the group; nothing for the group's own row.

    std::uint64_t id() const { return key; }
};

/// The session's findings, the most harmful first, grouped and filtered.
class ProblemModel : public LazyTreeModel<ProblemRow> {
public:
    enum Column : std::uint8_t { Message, Place, Line, FixLabel, ColumnCount };
    using Grouping = FindingGrouping::By;

    explicit ProblemModel(Session& session, QObject* parent = nullptr);

    void setGrouping(Grouping grouping);
    /// By a part of the message, the rule's id or the severity.
    void setFilter(const QString& text);
    /// That of the first of findingsAt(); null for no row.
    const Rule* ruleAt(const QModelIndex& index) const;
    /// One for a finding's row, all for a group's.
    Findings findingsAt(const QModelIndex& index) const;
    /// Those of the row's group that break the same rule, the row's own first.
    Findings findingsLike(const QModelIndex& index) const;

    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant cellData(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

protected:
    std::vector<ProblemRow> childRows(const Item& parent) const override;

private:
    /// With `startsAnew`, rows that were open or selected are forgotten.
    void regroup(bool startsAnew);
    void groupSome();
    void stopGrouping();
    void show(FindingGroups groups);
    QString findingText(const Finding& finding, int column) const;
    QString groupText(const Findings& group, int column) const;
    QString toolTipOf(const Finding& finding) const;
    QString fixLabel(const Finding& finding) const;

    Session& m_session;
    Grouping m_grouping = Grouping::Cause;
    QString m_filter;
    FindingGroups m_groups;
    /// Finding a fix may pass the whole model, and each painting asks.
    mutable std::unordered_map<const Finding*, QString> m_fixLabels;
    // Very many findings are grouped between events, while the earlier ones are still shown.
    std::unique_ptr<FindingGrouping> m_pending;
    QTimer m_timer;
    bool m_startsAnew = false;
};

} // namespace uasmith
