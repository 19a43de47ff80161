#include "ui/features/review/comparison_bar.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QComboBox>
#include <QPushButton>

namespace uasmith {

ComparisonBar::ComparisonBar()
    : m_filter(new QComboBox), m_byType(new QCheckBox(tr("Group by type"))), m_swap(new QCheckBox(tr("Swap sides")))
{
    m_filter->setAccessibleName(tr("Show"));
    m_filter->addItem(tr("All changes"));
    m_filter->addItem(tr("Breaking"), int(Impact::Breaking));
    m_filter->addItem(tr("Structural"), int(Impact::Structural));
    m_filter->addItem(tr("Text only"), int(Impact::Text));
    m_byType->setObjectName("byType");
    m_swap->setObjectName("swap");
    auto* save = new QPushButton(tr("Save as release notes…"));
    save->setObjectName("releaseNotes");
    auto* layout = new QHBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setSpacing(12);
    for (QWidget* widget : std::initializer_list<QWidget*>{m_filter, m_byType, m_swap})
        layout->addWidget(widget);
    layout->addStretch();
    layout->addWidget(save);
    connect(m_filter, &QComboBox::activated, this, &ComparisonBar::viewChanged);
    connect(m_byType, &QCheckBox::clicked, this, &ComparisonBar::viewChanged);
    connect(m_swap, &QCheckBox::clicked, this, &ComparisonBar::swapped);
    connect(save, &QPushButton::clicked, this, &ComparisonBar::saveRequested);
}

NodeChanges ComparisonBar::filtered(NodeChanges changes) const
{
    if (const QVariant wanted = m_filter->currentData(); wanted.isValid())
        std::erase_if(changes,
                      [&wanted](const NodeChange& change) { return change.impact() != Impact(wanted.toInt()); });
    return changes;
}

ChangeGrouping ComparisonBar::grouping() const
{
    return m_byType->isChecked() ? ChangeGrouping::ByType : ChangeGrouping::ByPlace;
}

bool ComparisonBar::isSwapped() const
{
    return m_swap->isChecked();
}

void ComparisonBar::reset()
{
    m_filter->setCurrentIndex(0);
    m_swap->setChecked(false);
}

} // namespace uasmith
