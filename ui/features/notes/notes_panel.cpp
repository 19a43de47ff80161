#include "ui/features/notes/notes_panel.h"

#include "ui/forms/note_dialog.h"
#include "ui/widgets/hinted_view.h"
#include "ui/widgets/look.h"

#include <QBoxLayout>
#include <QMessageBox>
#include <QStandardItemModel>
#include <QToolButton>

namespace uasmith {

NotesPanel::NotesPanel(Session& session)
    : m_session(session),
      m_rows(new QStandardItemModel(this)),
      m_view(new HintedView(tr("Notes"), /*isFlat=*/true)),
      m_tools(new QWidget(this))
{
    m_rows->setHorizontalHeaderLabels({tr("Note"), tr("Kind"), tr("Node")});
    m_view->setObjectName("notes");
    m_view->setModel(m_rows);
    m_view->setColumnShares({48, 21, 31});
    m_view->setEditTriggers(QAbstractItemView::NoEditTriggers);
    m_view->setSelectionMode(QAbstractItemView::ExtendedSelection);
    m_view->setContextMenuPolicy(Qt::ActionsContextMenu);
    m_view->setHint(tr("Right-click a node or a finding to write a note."));
    setFocusProxy(m_view);
    auto* row = new QHBoxLayout(m_tools);
    row->setContentsMargins(0, 0, 0, 0);
    row->addStretch();
    addTool(u"edit"_s, tr("Change the note…"), Qt::Key_F2, &NotesPanel::editSelected);
    addTool(u"delete"_s, tr("Delete the note…"), Qt::Key_Delete, &NotesPanel::deleteSelected);
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(4, 0, 6, 0);
    layout->addWidget(m_view);
    connect(m_view, &QTreeView::activated, this, &NotesPanel::editSelected);
    connect(m_view, &QTreeView::clicked, this, [this](const QModelIndex& index) {
        if (const Node node = m_session.notes()[std::size_t(index.row())].node; m_session.space().exists(node))
            m_session.setCurrent(node);
    });
    connect(&session, &Session::notesChanged, this, &NotesPanel::listNotes);
    connect(&session, &Session::changed, this, &NotesPanel::listNotes);
}

void NotesPanel::addTool(const QString& iconName, const QString& purpose, const QKeySequence& keys,
                         void (NotesPanel::*work)())
{
    auto* action = new QAction(icon(iconName), purpose, this);
    action->setShortcut(keys);
    action->setShortcutContext(Qt::WidgetShortcut);
    m_view->addAction(action);
    QToolButton* button = iconButton({}, purpose);
    button->setDefaultAction(action);
    m_tools->layout()->addWidget(button);
    connect(action, &QAction::triggered, this, work);
}

void NotesPanel::listNotes()
{
    m_rows->setRowCount(0);
    for (const ReviewNote& note : m_session.notes()) {
        const QString place = note.placeText(m_session.space());
        const QList row{new QStandardItem(note.text.left(300).simplified()), new QStandardItem(noteKindName(note.kind)),
                        new QStandardItem(place)};
        for (QStandardItem* cell : row)
            cell->setToolTip(plainToolTip((note.text + "\n\n"_L1 + place + u'\n' + note.headline).trimmed()));
        row[2]->setData(true, elidesStartRole);
        if (note.hasLostItsNode())
            row[2]->setIcon(severityIcon(Severity::Warning));
        m_rows->appendRow(row);
    }
}

ReviewNotes NotesPanel::selectedNotes() const
{
    ReviewNotes notes;
    for (const QModelIndex& index : m_view->selectionModel()->selectedRows())
        notes.push_back(m_session.notes()[std::size_t(index.row())]);
    return notes;
}

void NotesPanel::editSelected()
{
    if (const QModelIndex index = m_view->currentIndex(); index.isValid())
        (new NoteDialog(m_session, {m_session.notes()[std::size_t(index.row())]}, this))->open();
}

// Undo is for the model, so it asks first.
void NotesPanel::deleteSelected()
{
    const ReviewNotes chosen = selectedNotes();
    if (chosen.empty() || QMessageBox::question(this, tr("Delete notes"),
                                                counted(chosen.size(), tr("Delete the note?"),
                                                        tr("Delete %1 notes?"))) != QMessageBox::Yes)
        return;
    try {
        m_session.changeNotes([&chosen](ReviewNotes& notes) {
            for (const ReviewNote& note : chosen)
                std::erase_if(notes, [&note](const ReviewNote& each) { return each.repeats(note); });
        });
    } catch (const Error& error) {
        emit m_session.refused(error.message());
    }
}

} // namespace uasmith
