#pragma once

#include "ui/session/edit_result.h"
#include "ui/widgets/hinted_view.h"
#include "ui/widgets/node_popup.h"

class QBoxLayout;
class QLabel;
class QLineEdit;

namespace uasmith {

/// How a cell is edited.
struct CellEditor {
    struct Choice {
        QString label;
        QVariant value;
    };
    enum class Kind : std::uint8_t { None, Text, Node, Choice };

    Kind kind = Kind::None;
    NodeChoices nodes = {};
    std::vector<Choice> choices = {};
    /// For a Choice: why it would be refused.
    std::function<QString(const QVariant&)> refusalReason = {};
    std::function<void(QLineEdit*)> prepareLine = {};

    static CellEditor text() { return {Kind::Text}; }
    static CellEditor node(NodeChoices offered) { return {Kind::Node, std::move(offered)}; }
    static CellEditor choice(std::vector<Choice> offered, std::function<QString(const QVariant&)> refusal = {})
    {
        return {Kind::Choice, {}, std::move(offered), std::move(refusal)};
    }
};

std::vector<CellEditor::Choice> rankChoices();
std::vector<CellEditor::Choice> ruleChoices(const AddressSpace& space);

class Session;

/// What an item model adds so that a CellTable can edit it. A node comes as its handle in a uint.
class EditableCells {
public:
    virtual ~EditableCells() = default;
    virtual CellEditor editorFor(const QModelIndex& index) const = 0;
    virtual EditResult commitCell(const QModelIndex& index, const QVariant& value) = 0;
};

/// A tree of cells that are edited in place, by mouse or by keyboard alone. A text is committed as soon as its editor
/// closes, for whatever reason, and a refused one stays in its editor. Tab commits and moves on to the next cell.
class CellView : public HintedView {
    Q_OBJECT

public:
    CellView(const QString& accessibleName, const Model& model, QAbstractItemModel* rows, EditableCells& cells,
             bool isFlat);

    void editCell(const QModelIndex& index, const QString& typed = {});
    /// False if the cell is not changed.
    bool commit(const QModelIndex& index, const QVariant& value);
    /// False if there is one and its text is not accepted.
    bool commitOpenCell();
    /// For the delegate. The edit may remove the very row that is being edited, so it waits until the editor has
    /// closed.
    void commitOnClosing(const QModelIndex& index, const QString& text) { m_typed = {index, text}; }
    void selectAll() override;
    /// From left to right.
    QList<int> shownColumns() const;
    /// See Session::setRefusedTyping().
    void reportRefusalsTo(Session& session) { m_session = &session; }

signals:
    /// Empty once an edit has succeeded.
    void verdict(const QString& reason);

protected:
    bool edit(const QModelIndex& index, EditTrigger trigger, QEvent* event) override;
    void keyPressEvent(QKeyEvent* event) override;
    void closeEditor(QWidget* editor, QAbstractItemDelegate::EndEditHint hint) override;
    bool focusNextPrevChild(bool next) override;
    void focusInEvent(QFocusEvent* event) override;
    QModelIndex moveCursor(CursorAction action, Qt::KeyboardModifiers modifiers) override;

private:
    void openChoices(const QModelIndex& index, const CellEditor& editor, const QString& typed);

    /// To the next or previous cell that can be edited. False if there is none.
    bool moveOn(bool isForward);

    const Model& m_model;
    EditableCells& m_cells;
    Session* m_session = nullptr;
    std::optional<std::pair<QPersistentModelIndex, QString>> m_typed;
    bool m_wasAccepted = true;
    bool m_isTabbing = false; ///< Tab has led to the current cell, so it leads on to the next and not out of the table.
};

/// A CellView with a row of buttons and a line for refusals.
class CellTable : public QWidget {
public:
    explicit CellTable(CellView* view, const QString& title = {});

    CellView* view() const { return m_view; }
    /// Its shortcut works while the view has the focus, and it appears in the view's context menu.
    QAction* addTool(const QString& iconName, const QString& text, const QKeySequence& keys,
                     const std::function<void()>& action);
    QBoxLayout* tools() const { return m_tools; }
    void showNote(const QString& reason);

private:
    CellView* m_view;
    QBoxLayout* m_tools;
    QLabel* m_note;
};

} // namespace uasmith
