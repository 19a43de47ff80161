#pragma once

#include <QSharedData>

#include <utility>

namespace uasmith {

/// Like std::shared_ptr<const Item>, in half the size. Each of a million nodes has two, which are mostly null.
template <class Item>
class Shared {
public:
    Shared() = default;
    explicit Shared(Item item) : m_box(new Box(std::move(item))) {}

    explicit operator bool() const { return m_box.data() != nullptr; }
    const Item* get() const { return m_box ? &m_box->item : nullptr; }
    const Item& operator*() const { return m_box->item; }
    const Item* operator->() const { return &m_box->item; }
    /// Whether it is the same item, not an equal one.
    bool operator==(const Shared& other) const { return m_box == other.m_box; }

private:
    struct Box : QSharedData {
        explicit Box(Item content) : item(std::move(content)) {}
        Item item;
    };

    QExplicitlySharedDataPointer<Box> m_box;
};

} // namespace uasmith
