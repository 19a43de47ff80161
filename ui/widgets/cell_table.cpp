#include "ui/widgets/cell_table.h"

#include "model/types/naming.h"
#include "ui/session/session.h"
#include "ui/widgets/look.h"
#include "ui/widgets/menus.h"

#include <QApplication>
#include <QBoxLayout>
#include <QCompleter>
#include <QHeaderView>
#include <QKeyEvent>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QTimer>
#include <QToolButton>

namespace uasmith {
namespace {

class TextDelegate : public RowDelegate {
public:
    explicit TextDelegate(CellView* view) : RowDelegate(view), m_view(view) {}

    QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem& /*option*/,
                          const QModelIndex& /*index*/) const override
    {
        auto* line = new QLineEdit(parent);
        line->setMaxLength(INT_MAX / 2);
        return line;
    }

    void setEditorData(QWidget* editor, const QModelIndex& index) const override
    {
        if (auto* line = static_cast<QLineEdit*>(editor); !line->isModified()) {
            const QVariant text = index.data(Qt::EditRole);
            line->setText((text.isValid() ? text : index.data()).toString());
            line->selectAll();
        }
    }

    void setModelData(QWidget* editor, QAbstractItemModel* /*model*/, const QModelIndex& index) const override
    {
        auto* line = static_cast<QLineEdit*>(editor);
        if (!line->isModified())
            return;
        line->setModified(false);
        m_view->commitOnClosing(index, line->text());
    }

private:
    CellView* m_view;
};

/// While its list is open, a completer hands keys straight to the line, past the delegate that ends the cell on them.
class CellEndingKeys : public QObject {
public:
    explicit CellEndingKeys(QLineEdit* line) : QObject(line), m_line(line) {}

protected:
    bool eventFilter(QObject* /*watched*/, QEvent* event) override
    {
        const int key = event->type() == QEvent::KeyPress ? static_cast<QKeyEvent*>(event)->key() : 0;
        if (key != Qt::Key_Return && key != Qt::Key_Enter && key != Qt::Key_Tab && key != Qt::Key_Backtab)
            return false;
        const bool wasModified = m_line->isModified() || m_line->completer()->popup()->currentIndex().isValid();
        m_line->completer()->popup()->hide();
        m_line->setModified(wasModified);
        QApplication::sendEvent(m_line, event);
        return true;
    }

private:
    QLineEdit* m_line;
};

} // namespace

std::vector<CellEditor::Choice> rankChoices()
{
    std::vector<CellEditor::Choice> choices;
    for (const std::int32_t valueRank : {rank::scalar, 1, 2, 3, 4, rank::oneOrMore, rank::scalarOrArray, rank::any})
        choices.push_back({rankName(valueRank), valueRank});
    return choices;
}

std::vector<CellEditor::Choice> ruleChoices(const AddressSpace& space)
{
    std::vector<CellEditor::Choice> choices;
    for (const Node rule : {ua::Mandatory, ua::Optional, ua::MandatoryPlaceholder, ua::OptionalPlaceholder,
                            ua::ExposesItsArray, Node::None})
        choices.push_back({rule == Node::None ? tr("None") : nodeName(space, rule), static_cast<uint>(rule)});
    return choices;
}

CellView::CellView(const QString& accessibleName, const Model& model, QAbstractItemModel* rows, EditableCells& cells,
                   bool isFlat)
    : HintedView(accessibleName, isFlat), m_model(model), m_cells(cells)
{
    rows->setParent(this);
    setModel(rows);
    setItemDelegate(new TextDelegate(this));
    setAllColumnsShowFocus(false);
    setSelectionBehavior(SelectItems);
    setExpandsOnDoubleClick(false);
    setEditTriggers(DoubleClicked | EditKeyPressed | AnyKeyPressed);
    setContextMenuPolicy(Qt::ActionsContextMenu);
    connect(this, &QAbstractItemView::clicked, this, [this](const QModelIndex& index) {
        if (index.data(Qt::CheckStateRole).isValid())
            editCell(index);
    });
}

void CellView::editCell(const QModelIndex& index, const QString& typed)
{
    const CellEditor editor = m_cells.editorFor(index);
    setCurrentIndex(index);
    scrollTo(index);
    if (editor.kind != CellEditor::Kind::None && m_session && m_session->isReviewing()) {
        emit verdict(m_session->readOnlyReason());
    } else if (const QVariant state = index.data(Qt::CheckStateRole);
               state.isValid() && editor.kind == CellEditor::Kind::Choice) {
        commit(index, state.toInt() != Qt::Checked);
    } else if (editor.kind == CellEditor::Kind::Node) {
        auto* popup = new NodePopup(m_model, editor.nodes, viewport());
        connect(popup, &NodePopup::chosen, this, [this, popup, cell = QPersistentModelIndex(index)](Node node) {
            if (commit(cell, static_cast<uint>(node)) && popup->wasLeftByTab())
                moveOn(/*isForward=*/true);
        });
        popup->open(nodeAt(index), typed, visualRect(index));
    } else if (editor.kind == CellEditor::Kind::Choice) {
        openChoices(index, editor, typed);
    } else if (editor.kind == CellEditor::Kind::Text && HintedView::edit(index, AllEditTriggers, nullptr)) {
        auto* line = static_cast<QLineEdit*>(indexWidget(index));
        if (editor.prepareLine)
            editor.prepareLine(line);
        if (line->completer() && line->completer()->completionMode() != QCompleter::InlineCompletion)
            line->completer()->popup()->installEventFilter(new CellEndingKeys(line));
        if (!typed.isEmpty())
            line->setText(typed);
        line->setModified(!typed.isEmpty());
    }
}

void CellView::openChoices(const QModelIndex& index, const CellEditor& editor, const QString& typed)
{
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    explainDisabledEntries(menu);
    for (const CellEditor::Choice& choice : editor.choices) {
        QAction* entry =
            menu->addAction(plainMenuText(choice.label), this,
                            [this, cell = QPersistentModelIndex(index), value = choice.value] { commit(cell, value); });
        setRefusalReason(entry, editor.refusalReason ? editor.refusalReason(choice.value) : QString());
        const QAction* active = menu->activeAction();
        const bool fitsBetter = !active || (choice.label.startsWith(typed, Qt::CaseInsensitive) &&
                                            !active->text().startsWith(typed, Qt::CaseInsensitive));
        if (fitsBetter && entry->isEnabled())
            menu->setActiveAction(entry);
    }
    menu->popup(viewport()->mapToGlobal(visualRect(index).bottomLeft()));
}

bool CellView::commit(const QModelIndex& index, const QVariant& value)
{
    if (!index.isValid())
        return false;
    const QPersistentModelIndex cell(index);
    const bool isText = m_cells.editorFor(index).kind == CellEditor::Kind::Text;
    const EditResult result = m_cells.commitCell(index, value);
    emit verdict(result.reason);
    const bool isRefusedText = result.isRefused() && isText;
    if (m_session)
        m_session->setRefusedTyping(
            this, isRefusedText ? tr("\"%1\" is not stored. %2").arg(value.toString(), result.reason) : QString());
    if (isRefusedText && hasFocus())
        editCell(cell, value.toString());
    return result.isApplied();
}

bool CellView::commitOpenCell()
{
    QWidget* editor = state() == EditingState ? indexWidget(currentIndex()) : nullptr;
    if (!editor)
        return true;
    commitData(editor);
    closeEditor(editor, QAbstractItemDelegate::NoHint);
    return m_wasAccepted;
}

void CellView::closeEditor(QWidget* editor, QAbstractItemDelegate::EndEditHint hint)
{
    const auto typed = std::exchange(m_typed, std::nullopt);
    HintedView::closeEditor(editor, QAbstractItemDelegate::NoHint);
    if (hint == QAbstractItemDelegate::RevertModelCache) { // Escape
        emit verdict({});
        if (m_session)
            m_session->setRefusedTyping(this, {});
    }
    m_wasAccepted = !typed || commit(typed->first, typed->second);
    if (m_wasAccepted &&
        (hint == QAbstractItemDelegate::EditNextItem || hint == QAbstractItemDelegate::EditPreviousItem))
        moveOn(hint == QAbstractItemDelegate::EditNextItem);
}

bool CellView::moveOn(bool isForward)
{
    const int step = isForward ? 1 : -1;
    QModelIndex row = currentIndex().siblingAtColumn(0);
    int place = header()->visualIndex(currentIndex().column()) + step;
    constexpr int maxRows = 1000; // Further down, a cell would hardly be the next one.
    for (int rows = 0; row.isValid() && rows < maxRows; ++rows) {
        for (; place >= 0 && place < model()->columnCount(); place += step) {
            const int column = header()->logicalIndex(place);
            const QModelIndex cell = row.siblingAtColumn(column);
            const CellEditor::Kind kind =
                isColumnHidden(column) ? CellEditor::Kind::None : m_cells.editorFor(cell).kind;
            if (kind == CellEditor::Kind::None)
                continue;
            setCurrentIndex(cell);
            if (kind == CellEditor::Kind::Text)
                editCell(cell);
            m_isTabbing = true;
            return true;
        }
        row = isForward ? indexBelow(row) : indexAbove(row);
        place = isForward ? 0 : model()->columnCount() - 1;
    }
    m_isTabbing = false;
    return false;
}

bool CellView::focusNextPrevChild(bool next)
{
    return (m_isTabbing && hasFocus() && moveOn(next)) || HintedView::focusNextPrevChild(next);
}

void CellView::focusInEvent(QFocusEvent* event)
{
    if (event->reason() != Qt::PopupFocusReason)
        m_isTabbing = false;
    HintedView::focusInEvent(event);
}

bool CellView::edit(const QModelIndex& index, EditTrigger trigger, QEvent* event)
{
    const bool asksToEdit = trigger == DoubleClicked || trigger == EditKeyPressed || trigger == AnyKeyPressed;
    if (!index.isValid() || !asksToEdit || m_cells.editorFor(index).kind == CellEditor::Kind::None)
        return HintedView::edit(index, trigger, event);
    const QString typed = trigger == AnyKeyPressed ? static_cast<QKeyEvent*>(event)->text().trimmed() : QString();
    if (trigger == AnyKeyPressed && (typed.isEmpty() || !typed[0].isPrint()))
        return HintedView::edit(index, NoEditTriggers, event);
    editCell(index, typed);
    return true;
}

void CellView::keyPressEvent(QKeyEvent* event)
{
    const bool isEnter = (event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter) &&
                         !event->modifiers().testFlag(Qt::ControlModifier);
    if (isEnter && state() == EditingState) {
        event->accept(); // It ends the cell's editing, not a dialog.
        return;
    }
    if (isEnter && currentIndex().isValid() && m_cells.editorFor(currentIndex()).kind != CellEditor::Kind::None)
        editCell(currentIndex());
    else
        HintedView::keyPressEvent(event);
}

// Left and Right move between the columns, except where the first one has something to fold or unfold.
QModelIndex CellView::moveCursor(CursorAction action, Qt::KeyboardModifiers modifiers)
{
    const QModelIndex current = currentIndex();
    const bool unfolds = current.column() == 0 && model()->hasChildren(current) && !isExpanded(current);
    const int step = action == MoveLeft && current.column() > 0 ? -1 : action == MoveRight && !unfolds ? 1 : 0;
    if (step == 0 || !current.isValid())
        return HintedView::moveCursor(action, modifiers);
    const QList<int> columns = shownColumns();
    return current.siblingAtColumn(columns.value(columns.indexOf(current.column()) + step, current.column()));
}

// QTreeView would visit every row, in case it has children.
void CellView::selectAll()
{
    if (itemsExpandable() || selectionMode() != ExtendedSelection || model()->rowCount() == 0)
        return HintedView::selectAll();
    const QModelIndex last = model()->index(model()->rowCount() - 1, model()->columnCount() - 1);
    selectionModel()->select(QItemSelection(model()->index(0, 0), last), QItemSelectionModel::ClearAndSelect);
}

QList<int> CellView::shownColumns() const
{
    QList<int> columns;
    for (int place = 0; place < header()->count(); ++place)
        if (!isColumnHidden(header()->logicalIndex(place)))
            columns.append(header()->logicalIndex(place));
    return columns;
}

CellTable::CellTable(CellView* view, const QString& title)
    : m_view(view), m_tools(new QHBoxLayout), m_note(plainLabel())
{
    m_note->setObjectName("refusal");
    m_note->setMinimumWidth(1);
    setTextColor(m_note, errorColor());
    m_note->hide();
    m_tools->setSpacing(2);
    m_tools->addStretch();
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(2);
    if (!title.isEmpty())
        layout->addWidget(headingLabel(title));
    layout->addWidget(view, 1);
    layout->addWidget(m_note);
    layout->addLayout(m_tools);
    setFocusProxy(view);
    connect(view, &CellView::verdict, this, &CellTable::showNote);
}

QAction* CellTable::addTool(const QString& iconName, const QString& text, const QKeySequence& keys,
                            const std::function<void()>& action)
{
    auto* tool = new QAction(icon(iconName), text, this);
    tool->setShortcut(keys);
    tool->setShortcutContext(Qt::WidgetShortcut);
    tool->setToolTip(keys.isEmpty() ? text : u"%1 (%2)"_s.arg(text, keys.toString(QKeySequence::NativeText)));
    connect(tool, &QAction::triggered, this, [this, action] {
        if (m_view->commitOpenCell())
            action();
    });
    m_view->addAction(tool);
    QToolButton* button = iconButton({}, text);
    button->setDefaultAction(tool);
    if (iconName == "add"_L1)
        button->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);
    m_tools->insertWidget(m_tools->count() - 1, button);
    return tool;
}

void CellTable::showNote(const QString& reason)
{
    m_note->setText(reason);
    m_note->setVisible(!reason.isEmpty());
}

} // namespace uasmith
