#include "ui/forms/permission_grid.h"

#include "model/operations/model_settings.h"
#include "model/operations/set_attribute.h"
#include "model/query/picker_candidates.h"
#include "model/types/naming.h"
#include "ui/forms/fields.h"
#include "ui/widgets/look.h"

#include <QHeaderView>
#include <QLabel>
#include <QPushButton>
#include <QRegularExpression>
#include <QScreen>
#include <QTableView>
#include <QVBoxLayout>

namespace uasmith {
namespace {

/// A button that names the roles and opens the grid.
class PermissionsField : public FormField {
public:
    PermissionsField(Session& session, Node node)
        : FormField(session, node, u"RolePermissions"_s), m_button(new QPushButton)
    {
        m_button->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        addControl(m_button);
        connect(m_button, &QPushButton::clicked, this,
                [this] { (new PermissionDialog(this->session(), {this->node()}, window()))->open(); });
    }

    void load() override
    {
        QStringList roles;
        for (const RolePermission& each : space().get<RolePermissions>(node(), Attribute::RolePermissions))
            roles.append(nodeName(space(), each.role));
        const QString text = roles.size() > 2 ? tr("%1 roles").arg(roles.size()) : roles.join(", "_L1);
        m_button->setText(plainMenuText(roles.isEmpty() ? tr("Not stated") : text) + u'…');
        m_button->setToolTip(plainToolTip(roles.join(", "_L1)));
    }

private:
    QPushButton* m_button;
};

} // namespace

PermissionGridModel::PermissionGridModel(const AddressSpace& space, RolePermissions permissions, QObject* parent)
    : QAbstractTableModel(parent), m_space(space), m_permissions(std::move(permissions)), m_roles(rolesToOffer(space))
{
    for (const RolePermission& each : m_permissions)
        appendOnce(m_roles, each.role);
}

int PermissionGridModel::rowCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : static_cast<int>(permissionNames().size());
}

int PermissionGridModel::columnCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : static_cast<int>(m_roles.size());
}

std::uint32_t PermissionGridModel::rightsOf(int column) const
{
    std::uint32_t rights = 0;
    for (const RolePermission& each : m_permissions)
        rights |= each.role == m_roles[std::size_t(column)] ? each.permissions : 0;
    return rights;
}

void PermissionGridModel::setRights(int column, std::uint32_t rights)
{
    const Node role = m_roles[std::size_t(column)];
    const auto place = std::ranges::find(m_permissions, role, &RolePermission::role) - m_permissions.begin();
    std::erase_if(m_permissions, [role](const RolePermission& each) { return each.role == role; });
    if (rights != 0)
        m_permissions.insert(m_permissions.begin() + place, {role, rights});
    emit dataChanged(index(0, column), index(rowCount() - 1, column));
}

void PermissionGridModel::toggleRole(int column)
{
    const std::uint32_t named = (1U << rowCount()) - 1;
    const std::uint32_t rights = rightsOf(column);
    setRights(column, (rights & named) == named ? rights & ~named : rights | named);
}

QVariant PermissionGridModel::data(const QModelIndex& index, int role) const
{
    if (!index.isValid() || role != Qt::CheckStateRole)
        return {};
    return (rightsOf(index.column()) >> index.row() & 1U) != 0 ? Qt::Checked : Qt::Unchecked;
}

bool PermissionGridModel::setData(const QModelIndex& index, const QVariant& value, int role)
{
    if (!index.isValid() || role != Qt::CheckStateRole)
        return false;
    const std::uint32_t bit = 1U << index.row();
    setRights(index.column(),
              value.toInt() == Qt::Checked ? rightsOf(index.column()) | bit : rightsOf(index.column()) & ~bit);
    return true;
}

QVariant PermissionGridModel::headerData(int section, Qt::Orientation orientation, int role) const
{
    static const QRegularExpression wordStart(u"(?<=[a-z])(?=[A-Z])"_s);
    if (role != Qt::DisplayRole || section < 0 || (orientation == Qt::Horizontal && section >= columnCount()))
        return {};
    if (orientation == Qt::Vertical)
        return permissionNames().value(section);
    return nodeName(m_space, m_roles[std::size_t(section)]).left(60).replace(wordStart, u"\n"_s);
}

Qt::ItemFlags PermissionGridModel::flags(const QModelIndex& index) const
{
    return QAbstractTableModel::flags(index).setFlag(Qt::ItemIsUserCheckable, index.isValid());
}

PermissionDialog::PermissionDialog(Session& session, Nodes nodes, QWidget* parent)
    : EditDialog(session,
                 nodes.empty() ? tr("Default RolePermissions of the model")
                               : tr("RolePermissions of %1").arg(nodeName(session.space(), nodes[0])),
                 tr("Apply"), parent),
      m_nodes(std::move(nodes)),
      m_grid(new PermissionGridModel(space(),
                                     m_nodes.empty()
                                         ? ownEntry(session.model()).permissions
                                         : space().get<RolePermissions>(m_nodes[0], Attribute::RolePermissions),
                                     this))
{
    auto* view = new QTableView;
    view->setAccessibleName(tr("Rights of each role"));
    view->setModel(m_grid);
    view->setTabKeyNavigation(false);
    view->setAlternatingRowColors(true);
    view->setSelectionMode(QAbstractItemView::SingleSelection);
    view->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 8);
    view->verticalHeader()->setSectionsClickable(false);
    view->resizeColumnsToContents();
    body()->addWidget(
        plainLabel(tr("Click a role's name to give it all rights, or to take them away."), /*isDim=*/true));
    body()->addWidget(view, 1);
    connect(view->horizontalHeader(), &QHeaderView::sectionClicked, m_grid, &PermissionGridModel::toggleRole);
    connect(m_grid, &QAbstractItemModel::dataChanged, this, &PermissionDialog::validate);
    const QSize grid(view->horizontalHeader()->length() + view->verticalHeader()->sizeHint().width(),
                     view->verticalHeader()->length() + view->horizontalHeader()->sizeHint().height());
    resize((grid + QSize(3, 10) * fontMetrics().height()).boundedTo(screen()->availableSize() - QSize(40, 80)));
    view->setFocus();
    validate();
}

Operation PermissionDialog::operation() const
{
    return [nodes = m_nodes, permissions = m_grid->permissions()](Transaction& transaction) {
        if (nodes.empty())
            setDefaultPermissions(transaction, permissions);
        for (const Node node : nodes)
            uasmith::setAttribute(transaction, node, Attribute::RolePermissions, permissions);
        return Node::None;
    };
}

QString PermissionDialog::consequences(const Document::Outcome& /*outcome*/) const
{
    if (!m_grid->permissions().empty())
        return tr("A role without a check mark has no right.");
    return m_nodes.empty() ? tr("Without any check mark, the server decides.")
                           : tr("Without any check mark, the model's default applies.");
}

FormField* newPermissionsField(Session& session, Node node)
{
    return new PermissionsField(session, node);
}

} // namespace uasmith
