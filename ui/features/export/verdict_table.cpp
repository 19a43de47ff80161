#include "ui/features/export/verdict_table.h"

#include "ui/widgets/look.h"

#include <QHeaderView>

namespace uasmith {
namespace {

enum VerdictTableColumn : std::uint8_t { ServerColumn, ReleaseColumn, VerdictColumn, ReasonColumn };

QString verdictLabel(Verdict verdict)
{
    const QString labels[] = {tr("Loads"), tr("Incomplete"), tr("Fails")};
    return labels[std::size_t(verdict)];
}

QString reasonOf(const Assessment& assessment)
{
    if (assessment.obstacles.empty())
        return assessment.isTested ? QString() : tr("An estimate: UASmith is not tested with this server.");
    const QString first = assessment.obstacles.front().message.simplified();
    return assessment.obstacles.size() == 1
               ? first
               : tr("%1 reasons. %2").arg(QString::number(assessment.obstacles.size()), first);
}

} // namespace

QIcon verdictIcon(Verdict verdict)
{
    if (verdict == Verdict::Loads)
        return icon(u"passed"_s);
    return severityIcon(verdict == Verdict::Fails ? Severity::Error : Severity::Warning);
}

VerdictTable::VerdictTable()
{
    prepareView(this, tr("Server"), /*isFlat=*/true);
    setHeaderLabels({tr("Server"), tr("Release"), tr("Verdict"), tr("Why")});
    for (const Target& target : targets())
        addTopLevelItem(new QTreeWidgetItem({target.label}));
    header()->setSectionResizeMode(ServerColumn, QHeaderView::ResizeToContents);
    // Fixed, so that nothing moves when a verdict comes.
    const int margin = 3 * fontMetrics().height();
    setColumnWidth(ReleaseColumn, fontMetrics().horizontalAdvance(u"2.182.2"_s) + margin / 2);
    setColumnWidth(VerdictColumn, fontMetrics().horizontalAdvance(verdictLabel(Verdict::Incomplete)) + margin);
    setCurrentItem(topLevelItem(0));
    setFixedHeight(header()->sizeHint().height() + topLevelItemCount() * sizeHintForRow(0) + 2 * frameWidth());
}

void VerdictTable::setAssessment(std::size_t target, const QString& release, const Assessment* assessment)
{
    QTreeWidgetItem* row = topLevelItem(static_cast<int>(target));
    const QString reason = assessment ? reasonOf(*assessment) : tr("Choose this row to check it.");
    row->setText(ReleaseColumn, release);
    row->setText(VerdictColumn, assessment ? verdictLabel(assessment->verdict) : QString());
    row->setIcon(VerdictColumn, assessment ? verdictIcon(assessment->verdict) : QIcon());
    row->setText(ReasonColumn, reason);
    row->setToolTip(ReasonColumn, plainToolTip(reason));
}

} // namespace uasmith
