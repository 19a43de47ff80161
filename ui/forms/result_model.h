#pragma once

#include "model/compare/comparison.h"
#include "model/query/uses.h"
#include "ui/widgets/lazy_tree_model.h"

#include <QIcon>

namespace uasmith {

struct ResultRow {
    QStringList cells;
    Node node = Node::None; ///< Where activating it leads.
    QIcon icon = {};
    ColorRole ink = ColorRole::None;
    bool isBreaking = false; ///< Its last cell stands out.
    std::vector<ResultRow> children = {};
    QStringList fullTexts = {}; ///< The old and the new value, for a row that shows them shortened.
};

/// What a search or a comparison has found.
struct Results {
    QString title;
    QString summary;
    QStringList columns;
    std::vector<int> shares; ///< Of the columns' widths.
    std::vector<ResultRow> rows = {};
};

Results usesResults(const Model& model, Node node);
enum class ChangeGrouping : std::uint8_t {
    ByPlace, ///< By the type or top-level instance that a change is part of.
    ByType   ///< As that, but the changes in instances are together by their type.
};
std::vector<ResultRow> changeRows(const AddressSpace& space, const NodeChanges& changes, ChangeGrouping grouping);

struct ResultPlace {
    const ResultRow* row = nullptr;

    std::uint64_t id() const { return std::hash<const ResultRow*>()(row); }
};

class ResultModel : public LazyTreeModel<ResultPlace> {
public:
    using LazyTreeModel::LazyTreeModel;

    const Results& results() const { return m_results; }
    void setResults(Results results);

    int columnCount(const QModelIndex& parent = {}) const override;
    QVariant cellData(const QModelIndex& index, int role) const override;
    QVariant headerData(int section, Qt::Orientation orientation, int role) const override;

protected:
    std::vector<ResultPlace> childRows(const Item& parent) const override;

private:
    Results m_results;
};

} // namespace uasmith
