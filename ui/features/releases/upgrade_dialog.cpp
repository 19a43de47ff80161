#include "ui/features/releases/upgrade_dialog.h"

#include "model/types/naming.h"
#include "ui/forms/result_model.h"
#include "ui/widgets/hinted_view.h"
#include "ui/widgets/look.h"

#include <QBoxLayout>
#include <QDialogButtonBox>
#include <QLabel>
#include <QPushButton>
#include <QTabWidget>

namespace uasmith {
namespace {

Results upgradeFindings(const Upgrade& upgrade)
{
    std::set<Finding::Identity> remaining;
    for (const Finding& finding : upgrade.remaining)
        remaining.insert(finding.identity());
    Results results{
        tr("New findings"), tr("The model gets no new finding."), {tr("Finding"), tr("After the upgrade")}, {5, 1}};
    for (const Finding& finding : upgrade.findings) {
        const bool stays = remaining.contains(finding.identity());
        results.rows.push_back({.cells = {finding.message, stays ? tr("stays") : tr("fixed")},
                                .icon = severityIcon(finding.rule->severity),
                                .isBreaking = stays});
    }
    std::ranges::stable_partition(results.rows, &ResultRow::isBreaking);
    return results;
}

Results upgradeFixes(const Upgrade& upgrade)
{
    Results results{tr("Fixes"), tr("Only the RequiredModel changes."), {tr("Fix"), tr("Because")}, {2, 3}};
    for (const AppliedFix& fix : upgrade.fixes)
        results.rows.push_back({{fix.message(), fix.finding}});
    return results;
}

void addResultPage(QTabWidget* pages, Results results, std::size_t count)
{
    auto* view = new HintedView(results.title, /*isFlat=*/false);
    auto* model = new ResultModel(view);
    view->setHint(results.summary);
    pages->addTab(view, u"%1 (%2)"_s.arg(results.title, QString::number(count)));
    model->setResults(std::move(results));
    view->setModel(model);
    view->setHeaderHidden(false);
    view->setTextElideMode(Qt::ElideMiddle);
    view->setColumnShares(model->results().shares);
    view->expandAll();
}

} // namespace

UpgradeDialog::UpgradeDialog(const Model& model, const Upgrade& upgrade, QWidget* parent) : QDialog(parent)
{
    setWindowTitle(tr("Upgrade to %1 %2").arg(uriLabel(upgrade.to.uri), upgrade.to.version));
    resize(60 * fontMetrics().height(), 34 * fontMetrics().height());
    auto* pages = new QTabWidget;
    NodeChanges changes = upgrade.changes;
    std::ranges::stable_sort(changes, std::greater(), &NodeChange::impact);
    addResultPage(pages,
                  {tr("Changes"),
                   tr("Nothing that this model uses has changed."),
                   {tr("Node"), tr("Old"), tr("New"), tr("Impact")},
                   {8, 5, 5, 2},
                   changeRows(model.space, changes, ChangeGrouping::ByPlace)},
                  changes.size());
    addResultPage(pages, upgradeFindings(upgrade), upgrade.findings.size());
    addResultPage(pages, upgradeFixes(upgrade), upgrade.fixes.size());
    pages->setCurrentIndex(upgrade.remaining.empty() ? 0 : 1);

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    QPushButton* accept = buttons->addButton(tr("&Upgrade"), QDialogButtonBox::AcceptRole);
    QPushButton* load = buttons->addButton(tr("Only &load it"), QDialogButtonBox::ActionRole);
    accept->setObjectName("accept");
    load->setObjectName("onlyLoad");
    load->setToolTip(tr("Check the model against this release, and leave its file as it is"));
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(load, &QPushButton::clicked, this, [this] { done(onlyLoad); });
    QLabel* summary = plainLabel(upgrade.summary());
    summary->setObjectName("summary");
    auto* layout = new QVBoxLayout(this);
    layout->addWidget(summary);
    layout->addWidget(pages, 1);
    layout->addWidget(buttons);
    accept->setDefault(true);
}

} // namespace uasmith
