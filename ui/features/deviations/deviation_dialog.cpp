#include "ui/features/deviations/deviation_dialog.h"

#include "model/operations/synchronise.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "ui/widgets/hinted_view.h"
#include "ui/widgets/look.h"

#include <QPushButton>
#include <QVBoxLayout>

namespace uasmith {

DeviationModel::DeviationModel(const Model& model, Deviations deviations, QObject* parent)
    : QAbstractTableModel(parent), m_model(model), m_deviations(std::move(deviations))
{
    std::ranges::stable_partition(m_deviations, std::not_fn(&Deviation::isAddition));
    for (const Deviation& deviation : m_deviations)
        m_isChecked.push_back(!deviation.isAddition);
}

Deviations DeviationModel::checkedDeviations() const
{
    Deviations checked;
    for (std::size_t row = 0; row < m_deviations.size(); ++row)
        if (m_isChecked[row])
            checked.push_back(m_deviations[row]);
    return checked;
}

void DeviationModel::checkNone()
{
    m_isChecked.assign(m_deviations.size(), false);
    if (!m_deviations.empty())
        emit dataChanged(index(0, 0), index(rowCount() - 1, 0));
}

int DeviationModel::rowCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : static_cast<int>(m_deviations.size());
}

int DeviationModel::columnCount(const QModelIndex& parent) const
{
    return parent.isValid() ? 0 : 4;
}

QVariant DeviationModel::data(const QModelIndex& index, int role) const
{
    if (!index.isValid())
        return {};
    const Deviation& deviation = m_deviations[std::size_t(index.row())];
    if (role == Qt::CheckStateRole && index.column() == 0 && deviation.canBeReset())
        return m_isChecked[std::size_t(index.row())] ? Qt::Checked : Qt::Unchecked;
    if (role == Qt::ForegroundRole && deviation.isAddition)
        return dimColor();
    if (role == elidesStartRole)
        return index.column() == 0;
    if (role != Qt::DisplayRole && role != Qt::ToolTipRole)
        return {};
    const DeviationText text = describeDeviation(m_model, deviation);
    const QString cell =
        QStringList{nodePath(m_model.space, deviation.node), text.subject, text.present, text.declared}[index.column()];
    return role == Qt::ToolTipRole ? plainToolTip(cell) : cell.isEmpty() ? u"–"_s : cell.left(300).simplified();
}

bool DeviationModel::setData(const QModelIndex& index, const QVariant& value, int role)
{
    if (!index.isValid() || role != Qt::CheckStateRole)
        return false;
    m_isChecked[std::size_t(index.row())] = value.toInt() == Qt::Checked;
    emit dataChanged(index, index);
    return true;
}

QVariant DeviationModel::headerData(int section, Qt::Orientation orientation, int role) const
{
    const QStringList titles{tr("Node"), tr("Differs in"), tr("Here"), tr("In the type")};
    return role == Qt::DisplayRole && orientation == Qt::Horizontal ? titles.value(section) : QVariant();
}

Qt::ItemFlags DeviationModel::flags(const QModelIndex& index) const
{
    const bool hasBox = index.isValid() && index.column() == 0 && m_deviations[std::size_t(index.row())].canBeReset();
    return QAbstractTableModel::flags(index).setFlag(Qt::ItemIsUserCheckable, hasBox);
}

DeviationDialog::DeviationDialog(Session& session, Node node, Deviations deviations, QWidget* parent)
    : EditDialog(session,
                 (holdsDeclarations(session.space(), node) ? tr("Compare the instances of %1 with it")
                                                           : tr("Compare %1 with its type"))
                     .arg(nodeName(session.space(), node)),
                 tr("Reset checked"), parent),
      m_rows(new DeviationModel(session.model(), std::move(deviations), this))
{
    auto* view = new HintedView(tr("Differences"), /*isFlat=*/true);
    view->setModel(m_rows);
    view->setColumnShares({32, 16, 26, 26});
    view->setHint(tr("There is no difference."));
    auto* none = new QPushButton(tr("Check &none"));
    none->setObjectName("checkNone");
    none->setAutoDefault(false);
    auto* below = new QHBoxLayout;
    below->addWidget(plainLabel(tr("Grey rows only add or narrow what the type leaves open."), /*isDim=*/true), 1);
    below->addWidget(none);
    body()->addWidget(view, 1);
    body()->addLayout(below);
    connect(none, &QPushButton::clicked, m_rows, &DeviationModel::checkNone);
    connect(m_rows, &QAbstractItemModel::dataChanged, this, &DeviationDialog::validate);
    resize(60 * fontMetrics().height(), 32 * fontMetrics().height());
    view->setFocus();
    validate();
}

QString DeviationDialog::unfinished() const
{
    if (m_rows->rowCount() == 0)
        return tr("There is nothing to reset.");
    return m_rows->checkedDeviations().empty() ? tr("Check the rows that you want to reset to the type.") : QString();
}

Operation DeviationDialog::operation() const
{
    return [chosen = m_rows->checkedDeviations()](Transaction& transaction) {
        resetDeviations(transaction, chosen);
        return Node::None;
    };
}

} // namespace uasmith
