#pragma once

#include <QAbstractItemModel>

#include <memory>
#include <optional>
#include <vector>

namespace uasmith {

/// For each old row, whether it stays: the most rows that are in `wanted` and keep their order there.
std::vector<bool> survivingRows(const std::vector<std::uint64_t>& present, const std::vector<std::uint64_t>& wanted);

/// A tree whose rows are made when they are first asked for. A row stands for a path, so a node may appear in several
/// places and a cycle does no harm. `Row` has an `id()` that is unique among its siblings.
template <class Row>
class LazyTreeModel : public QAbstractItemModel {
public:
    using QAbstractItemModel::QAbstractItemModel;

    QModelIndex index(int row, int column, const QModelIndex& parent = {}) const override
    {
        return hasIndex(row, column, parent) ? createIndex(row, column, loaded(itemAt(parent))[std::size_t(row)].get())
                                             : QModelIndex();
    }

    QModelIndex parent(const QModelIndex& index) const override
    {
        return index.isValid() ? indexOf(*itemAt(index).parent) : QModelIndex();
    }

    int rowCount(const QModelIndex& parent = {}) const override
    {
        return parent.column() > 0 ? 0 : static_cast<int>(loaded(itemAt(parent)).size());
    }

    bool hasChildren(const QModelIndex& parent = {}) const override
    {
        Item& item = itemAt(parent);
        // The top has no row whose change could tell a view that it has children now, so its rows are made at once.
        if (parent.column() > 0 || !parent.isValid())
            return rowCount(parent) > 0;
        if (!item.isLoaded && !item.hasChildren)
            item.hasChildren = !isAtBottom(item) && hasChildRows(item);
        return item.isLoaded ? !item.children.empty() : *item.hasChildren;
    }

    /// A view asks with an invalid index when Ctrl+C finds no current cell.
    QVariant data(const QModelIndex& index, int role) const final
    {
        return index.isValid() ? cellData(index, role) : QVariant();
    }
    virtual QVariant cellData(const QModelIndex& index, int role) const = 0;

    const Row& rowAt(const QModelIndex& index) const { return itemAt(index).row; }

    QModelIndex childWithId(const QModelIndex& parent, std::uint64_t id) const
    {
        for (const auto& child : loaded(itemAt(parent)))
            if (child->row.id() == id)
                return indexOf(*child);
        return {};
    }

protected:
    struct Item {
        Row row{};
        Item* parent = nullptr; ///< Null for the invisible top.
        int position = 0;
        bool isLoaded = false;
        std::optional<bool> hasChildren; ///< What views were told while the rows were not made yet.
        std::vector<std::unique_ptr<Item>> children;
    };

    virtual std::vector<Row> childRows(const Item& parent) const = 0;
    virtual bool hasChildRows(const Item& parent) const { return !childRows(parent).empty(); }

    Item& itemAt(const QModelIndex& index) const
    {
        return index.isValid() ? *static_cast<Item*>(index.internalPointer()) : m_top;
    }

    /// Forgets all rows; `change` runs while no view looks.
    template <class Change>
    void resetRows(const Change& change)
    {
        beginResetModel();
        m_top = {};
        change();
        endResetModel();
    }

    /// Brings the children of the items for which `isStale(item)` holds up to date, by inserting and removing rows.
    template <class IsStale>
    void refreshRows(const IsStale& isStale)
    {
        for (std::vector<Item*> open{&m_top}; !open.empty();) {
            Item& item = *open.back();
            open.pop_back();
            if (item.isLoaded && isStale(std::as_const(item)) && !isAtBottom(item)) {
                refreshChildren(item);
            } else if (!item.isLoaded && item.hasChildren && isStale(std::as_const(item)) &&
                       hasChildRows(item) != *item.hasChildren) {
                item.hasChildren.reset();
                emit dataChanged(indexOf(item), indexOf(item));
            }
            for (const auto& child : item.children)
                open.push_back(child.get());
        }
        repaintRows();
    }

    /// Any text may have changed. A HintedView then repaints what it shows, at no cost for the rest.
    void repaintRows()
    {
        if (!m_top.children.empty())
            emit dataChanged(index(0, 0), index(std::min(1, rowCount() - 1), columnCount() - 1));
    }

private:
    /// Qt's views recurse once for each level.
    static bool isAtBottom(const Item& item)
    {
        constexpr int deepest = 200;
        int depth = 0;
        for (const Item* above = item.parent; above; above = above->parent)
            ++depth;
        return depth >= deepest;
    }

    QModelIndex indexOf(const Item& item) const
    {
        return item.parent ? createIndex(item.position, 0, &item) : QModelIndex();
    }

    const std::vector<std::unique_ptr<Item>>& loaded(Item& item) const
    {
        if (!std::exchange(item.isLoaded, true) && !isAtBottom(item))
            for (Row& row : childRows(item))
                item.children.push_back(
                    std::make_unique<Item>(Item{std::move(row), &item, static_cast<int>(item.children.size())}));
        return item.children;
    }

    static void renumber(Item& item, std::size_t from)
    {
        for (std::size_t i = from; i < item.children.size(); ++i)
            item.children[i]->position = static_cast<int>(i);
    }

    void refreshChildren(Item& item)
    {
        std::vector<Row> rows = childRows(item);
        std::vector<std::uint64_t> present;
        std::vector<std::uint64_t> wanted;
        for (const auto& child : item.children)
            present.push_back(child->row.id());
        wanted.reserve(rows.size());
        for (const Row& row : rows)
            wanted.push_back(row.id());
        if (present != wanted)
            removeRowsNotKept(item, survivingRows(present, wanted));

        auto& children = item.children;
        for (std::size_t first = 0; first < rows.size();) {
            const auto isPresent = [&](std::size_t i) {
                return first < children.size() && children[first]->row.id() == wanted[i];
            };
            if (isPresent(first)) {
                children[first]->row = std::move(rows[first]);
                ++first;
                continue;
            }
            std::vector<std::unique_ptr<Item>> added;
            for (std::size_t i = first; i < rows.size() && !isPresent(i); ++i)
                added.push_back(std::make_unique<Item>(Item{std::move(rows[i]), &item}));
            beginInsertRows(indexOf(item), static_cast<int>(first), static_cast<int>(first + added.size() - 1));
            children.insert(children.begin() + std::ptrdiff_t(first), std::move_iterator(added.begin()),
                            std::move_iterator(added.end()));
            renumber(item, first);
            endInsertRows();
            first += added.size();
        }
    }

    void removeRowsNotKept(Item& item, const std::vector<bool>& kept)
    {
        for (std::size_t end = kept.size(); end > 0;) {
            std::size_t begin = end;
            while (begin > 0 && !kept[begin - 1])
                --begin;
            if (begin == end) {
                --end;
                continue;
            }
            beginRemoveRows(indexOf(item), static_cast<int>(begin), static_cast<int>(end - 1));
            item.children.erase(item.children.begin() + std::ptrdiff_t(begin),
                                item.children.begin() + std::ptrdiff_t(end));
            renumber(item, begin);
            endRemoveRows();
            end = begin;
        }
    }

    mutable Item m_top;
};

} // namespace uasmith
