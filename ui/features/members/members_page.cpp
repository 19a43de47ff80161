#include "ui/features/members/members_page.h"

#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "ui/forms/column_chooser.h"
#include "ui/forms/delete_dialog.h"
#include "ui/session/settings.h"
#include "ui/widgets/look.h"

#include <QBoxLayout>
#include <QHeaderView>
#include <QMenu>
#include <QToolButton>

namespace uasmith {

MembersPage::MembersPage(Session& session, QMenu* addMenu) : MembersPage(session, addMenu, new MembersModel(session)) {}

MembersPage::MembersPage(Session& session, QMenu* addMenu, MembersModel* model)
    : CellTable(new CellView(tr("Members"), session.model(), model, *model, false)), m_session(session), m_model(model)
{
    view()->setObjectName("members");
    view()->reportRefusalsTo(session);

    addMenu->setParent(this, addMenu->windowFlags());
    QAction* add = addTool(u"add"_s, tr("Add a member"), Qt::Key_Insert, [this, addMenu] {
        const QWidget* button = tools()->itemAt(0)->widget();
        addMenu->popup(button->mapToGlobal(button->rect().bottomLeft()));
    });
    m_provide = addTool(u"override"_s, tr("Override"), {},
                        [this] { showNote(m_model->provide(view()->currentIndex()).reason); });
    m_delete = addTool(u"delete"_s, tr("Delete"), Qt::Key_Delete, [this] { deleteSelected(); });
    m_follow = addTool(u"outgoing"_s, tr("Go to node"), Qt::CTRL | Qt::Key_Return,
                       [this] { m_session.setCurrent(nodeAt(view()->currentIndex())); });
    QAction* up = addTool(u"up"_s, tr("Move up"), Qt::ALT | Qt::Key_Up, [this] { shiftSelected(Shift::Up); });
    QAction* down = addTool(u"down"_s, tr("Move down"), Qt::ALT | Qt::Key_Down, [this] { shiftSelected(Shift::Down); });
    for (QAction* tool : {add, up, down})
        tool->setEnabled(!session.isReviewing());
    m_blocks = new CellBlocks(*this, session, *model);
    SignalColumns offered = plainSignalColumns();
    std::erase_if(offered, [](const SignalColumn& column) { return column.field <= SignalField::DataType; });
    QStringList hidden{tr("Declared by"), tr("Reference"), tr("Class")};
    for (const SignalField field :
         {SignalField::Range, SignalField::States, SignalField::DisplayName, SignalField::NodeId, SignalField::Address})
        hidden.append(SignalColumn{field}.title());
    addAbsentSwitch();
    const auto* chooser =
        new ColumnChooser(*this, session, u"members"_s, offered, hidden,
                          [model](const SignalColumns& columns) { model->setSignalColumns(columns); });
    connect(chooser, &ColumnChooser::changed, this, &MembersPage::placeColumns);
    placeColumns();
    static_cast<QToolButton*>(tools()->itemAt(1)->widget())->setToolButtonStyle(Qt::ToolButtonTextBesideIcon);

    connect(view(), &QTreeView::activated, this, [this](const QModelIndex& index) {
        if (nodeAt(index) != Node::None && m_model->editorFor(index).kind == CellEditor::Kind::None)
            m_session.setCurrent(nodeAt(index));
    });
    connect(view(), &QTreeView::expanded, this, [this] { view()->fitColumns(); });
    connect(view()->selectionModel(), &QItemSelectionModel::currentChanged, this, &MembersPage::update,
            Qt::QueuedConnection);
    // An override is a new row in place of the inherited one; the cursor goes with it.
    connect(m_model, &MembersModel::cellEdited, this,
            [this](const QModelIndex& index) { view()->setCurrentIndex(index); });
    const auto refresh = [this] {
        showNote({});
        view()->fitColumns();
        view()->setHint(m_session.mayEdit(m_session.current())
                            ? tr("No members yet. Press Insert, or Add a member below.")
                            : tr("No members."));
        update();
    };
    connect(&session, &Session::currentChanged, this, refresh);
    connect(&session, &Session::changed, this, refresh);
    refresh();
}

void MembersPage::addAbsentSwitch()
{
    QToolButton* button = iconButton({}, tr("Show the optional members that an instance does not have"));
    button->setObjectName("absentMembers");
    button->setText(tr("Absent"));
    button->setToolButtonStyle(Qt::ToolButtonTextOnly);
    button->setCheckable(true);
    button->setChecked(Settings().layout(u"absentMembers"_s) != "hidden");
    m_model->setShowsAbsent(button->isChecked());
    tools()->addWidget(button);
    connect(button, &QToolButton::toggled, this, [this](bool isShown) {
        Settings().setLayout(u"absentMembers"_s, isShown ? "shown" : "hidden");
        m_model->setShowsAbsent(isShown);
    });
}

// What a member is comes first, then what it holds, and last where it comes from.
void MembersPage::placeColumns()
{
    QHeaderView* header = view()->header();
    QList<int> order{MembersModel::Name, MembersModel::TypeDefinition, MembersModel::DataType, MembersModel::Rule};
    for (int column = MembersModel::FirstSignalColumn; column < header->count(); ++column)
        order.append(column);
    order << MembersModel::Origin << MembersModel::ReferenceType << MembersModel::Class;
    for (int place = 0; place < order.size(); ++place)
        header->moveSection(header->visualIndex(order[place]), place);
    view()->fitColumns();
}

void MembersPage::update()
{
    const QModelIndex index = view()->currentIndex();
    const AddressSpace& space = m_session.space();
    const Node child = index.isValid() ? m_model->rowAt(index).child : Node::None;
    m_provide->setText(holdsDeclarations(space, m_session.current()) ? tr("Override") : tr("Add this member"));
    m_provide->setEnabled(index.isValid() && child == Node::None && !m_session.isReviewing() &&
                          m_model->mayProvide(index));
    m_delete->setEnabled(m_session.mayEdit(child));
    m_delete->setText(index.column() >= MembersModel::FirstSignalColumn ? tr("Clear cells") : tr("Delete"));
    m_follow->setEnabled(nodeAt(index) != Node::None);
}

void MembersPage::shiftSelected(Shift shift)
{
    const QModelIndex index = view()->currentIndex();
    if (!index.isValid())
        return;
    const MemberTableRow row = m_model->rowAt(index);
    if (row.child == Node::None)
        return showNote(tr("An inherited member has its place from its type. Override it to move it."));
    const QPersistentModelIndex above = index.parent();
    const Node parent = above.isValid() ? m_model->rowAt(above).shown() : m_session.current();
    const EditResult result = m_session.apply(tr("Order the members of %1").arg(nodeName(m_session.space(), parent)),
                                              [&](Transaction& transaction) {
                                                  shiftMember(transaction, parent, row.child, shift);
                                                  return Node::None;
                                              });
    showNote(result.reason);
    view()->setCurrentIndex(m_model->childWithId(above, row.id()).siblingAtColumn(index.column()));
}

void MembersPage::deleteSelected()
{
    if (view()->currentIndex().column() >= MembersModel::FirstSignalColumn) {
        m_blocks->clearSelected();
        return;
    }
    Nodes nodes;
    for (const QModelIndex& index : view()->selectionModel()->selectedIndexes())
        if (const Node child = m_model->rowAt(index).child; child != Node::None)
            appendOnce(nodes, child);
    if (!nodes.empty())
        deleteWithNotice(m_session, nodes, this, m_session.current());
}

} // namespace uasmith
