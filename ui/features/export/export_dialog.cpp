#include "ui/features/export/export_dialog.h"

#include "model/check/check.h"
#include "model/dictionaries/schemas.h"
#include "model/query/dependencies.h"
#include "model/repair/fixes.h"
#include "ui/features/export/verdict_table.h"
#include "ui/widgets/look.h"

#include <QCheckBox>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QTabWidget>

namespace uasmith {
namespace {

enum ExportPage : std::uint8_t { FindingsPage, ChangesPage, CodePage };

QString defaultExportFolder(const QString& modelPath)
{
    const QFileInfo file(modelPath);
    return modelPath.isEmpty()
               ? QDir::home().filePath(u"export"_s)
               : file.absoluteDir().filePath(file.completeBaseName().remove(".NodeSet2"_L1) + "-export"_L1);
}

QPlainTextEdit* readOnlyText(const QString& accessibleName)
{
    auto* text = new QPlainTextEdit;
    text->setReadOnly(true);
    text->setTabChangesFocus(true);
    text->setAccessibleName(accessibleName);
    return text;
}

QString verdictSentence(const Assessment& assessment, const Findings& listed)
{
    if (assessment.verdict == Verdict::Fails)
        return assessment.isTested ? tr("This server would refuse the model.")
                                   : tr("A server will probably refuse the model.");
    if (assessment.verdict == Verdict::Incomplete)
        return tr("The model would load, but a client would miss what is listed first below.");
    const QString loads = assessment.isTested ? tr("The server loads the whole model.")
                                              : tr("Nothing is known that would stop a server.");
    return listed.empty()
               ? loads
               : tr("%1 It has %2, which a server tolerates or the export repairs.").arg(loads, countsText(listed));
}

} // namespace

ExportDialog::ExportDialog(Session& session, QWidget* parent)
    : QDialog(parent),
      m_session(session),
      m_rows(targets().size()),
      m_folder(new QLineEdit(QDir::toNativeSeparators(defaultExportFolder(session.document().path())))),
      m_table(new VerdictTable),
      m_release(new QComboBox),
      m_dictionaries(new QCheckBox(tr("Embed type &dictionaries, for clients older than OPC UA 1.04"))),
      m_pages(new QTabWidget),
      m_list(new QTreeWidget),
      m_fix(new QPushButton),
      m_remedy(plainLabel({}, /*isDim=*/true)),
      m_changes(readOnlyText(tr("Changes for this server"))),
      m_code(readOnlyText(tr("Code that loads the export"))),
      m_force(new QCheckBox(tr("Export i&t anyway"))),
      m_verdict(plainLabel())
{
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(tr("Export for server"));
    resize(54 * fontMetrics().height(), 38 * fontMetrics().height());
    m_release->setAccessibleName(tr("Release"));
    m_release->setMinimumContentsLength(8);
    m_dictionaries->setEnabled(!describedTypes(session.model()).empty());
    m_dictionaries->setObjectName("dictionaries");
    m_code->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
    m_force->setObjectName("force");
    m_verdict->setObjectName("verdict");
    m_verdict->setMinimumHeight(2 * fontMetrics().lineSpacing());
    buildLayout();

    connect(m_table, &QTreeWidget::currentItemChanged, this, &ExportDialog::showChosen);
    connect(m_release, &QComboBox::textActivated, this, [this](const QString& version) {
        m_rows[m_table->chosen()] = {version};
        showChosen();
    });
    connect(m_folder, &QLineEdit::textChanged, this, &ExportDialog::updateVerdict);
    connect(m_force, &QCheckBox::toggled, this, &ExportDialog::updateVerdict);
    connect(m_dictionaries, &QCheckBox::toggled, this, &ExportDialog::assessAll);
    connect(m_list, &QTreeWidget::currentItemChanged, this, &ExportDialog::offerFix);
    connect(m_fix, &QPushButton::clicked, this, &ExportDialog::applyFix);
    connect(m_list, &QTreeWidget::itemDoubleClicked, this, [this] {
        if (const Finding* finding = currentFinding(); finding && finding->node != Node::None) {
            m_session.setCurrent(finding->node);
            reject();
        }
    });
    for (std::size_t target = 0; target < m_rows.size(); ++target)
        if (targets()[target].hasServer())
            m_rows[target].version = targets()[target].release({}).version;
    if (const QStringList outdated = outdatedFiles(session.model()); !outdated.isEmpty()) {
        session.reloadRequiredModels();
        emit session.informed(
            tr("%1 had changed, and was reloaded for the export.").arg(QFileInfo(outdated.first()).fileName()));
    }
    assessAll();
}

void ExportDialog::buildLayout()
{
    m_pages->addTab(findingsPage(), tr("F&indings"));
    m_pages->addTab(m_changes, tr("&Changes"));
    m_pages->addTab(m_code, tr("&Loading it"));
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    m_export = buttons->addButton(tr("&Export"), QDialogButtonBox::AcceptRole);
    m_export->setObjectName("accept");
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);

    auto* options = new QHBoxLayout;
    options->addWidget(m_release);
    options->addWidget(m_dictionaries, 1);
    auto* form = new QFormLayout;
    const auto addRow = [form](const QString& text, QWidget* buddy, QLayout* row) {
        auto* label = new QLabel(text);
        label->setBuddy(buddy);
        form->addRow(label, row);
    };
    addRow(tr("&Folder"), m_folder, folderRow());
    form->addRow(tr("&Server"), m_table);
    addRow(tr("&Release"), m_release, options);
    auto* lastRow = new QHBoxLayout;
    lastRow->addWidget(m_force);
    lastRow->addWidget(buttons, 1);
    auto* layout = new QVBoxLayout(this);
    layout->addLayout(form);
    layout->addWidget(m_verdict);
    layout->addWidget(m_pages, 1);
    layout->addLayout(lastRow);
    m_export->setDefault(true);
}

QLayout* ExportDialog::folderRow()
{
    m_folder->setAccessibleName(tr("Folder"));
    auto* browse = new QPushButton(tr("&Browse…"));
    connect(browse, &QPushButton::clicked, this, [this] {
        if (const QString chosen = QFileDialog::getExistingDirectory(this, windowTitle(), m_folder->text());
            !chosen.isEmpty())
            m_folder->setText(QDir::toNativeSeparators(chosen));
    });
    auto* row = new QHBoxLayout;
    row->addWidget(m_folder, 1);
    row->addWidget(browse);
    return row;
}

QWidget* ExportDialog::findingsPage()
{
    prepareView(m_list, tr("Findings"), /*isFlat=*/true);
    m_list->setHeaderHidden(true);
    m_fix->setObjectName("fix");
    m_fix->setAutoDefault(false);
    m_remedy->setMinimumHeight(3 * fontMetrics().lineSpacing());
    m_remedy->setAlignment(Qt::AlignTop);
    auto* remedyRow = new QHBoxLayout;
    remedyRow->addWidget(m_remedy, 1);
    remedyRow->addWidget(m_fix, 0, Qt::AlignTop);
    auto* page = new QWidget;
    auto* layout = new QVBoxLayout(page);
    layout->addWidget(m_list, 1);
    layout->addLayout(remedyRow);
    return page;
}

ExportOptions ExportDialog::optionsOf(std::size_t target) const
{
    return {&targets()[target], m_rows[target].version, m_dictionaries->isChecked()};
}

bool ExportDialog::assess(std::size_t target)
{
    const Runner inBackground = [this, target](const std::function<void()>& work) {
        m_session.readInBackground(isVisible() ? this : parentWidget(),
                                   tr("Checking for %1…").arg(targets()[target].label), work);
    };
    try {
        if (!m_modelFindings)
            inBackground([this] { m_modelFindings = checkAll(m_session.model()); });
        Row& row = m_rows[target];
        Assessment& assessment = row.assessment.emplace(
            assessExport(m_session.document(), m_modelFindings.value_or(Findings()), optionsOf(target), inBackground));
        row.changes = std::exchange(assessment.bundle, {}).value_or(Bundle()).changes;
        m_table->setAssessment(target, row.version, &assessment);
        return true;
    } catch (const Error& error) {
        showVerdict(tr("Nothing is exported, because the model cannot be checked. %1").arg(error.message()), true);
        return false;
    }
}

void ExportDialog::assessAll()
{
    for (std::size_t target = 0; target < m_rows.size(); ++target) {
        m_rows[target].assessment.reset();
        m_table->setAssessment(target, m_rows[target].version, nullptr);
    }
    m_export->setEnabled(false);
    if (!assess(m_table->chosen()))
        return;
    // Each stack takes many seconds for a large model, so there the others wait until they are chosen.
    for (std::size_t target = 0; target < m_rows.size() && !m_session.isLarge(); ++target)
        if (!m_rows[target].assessment && !assess(target))
            break;
    showChosen();
}

void ExportDialog::showChosen()
{
    const std::size_t target = m_table->chosen();
    const Row& row = m_rows[target];
    m_release->clear();
    for (const StackRelease& release : targets()[target].releases)
        m_release->addItem(release.version);
    m_release->setCurrentText(row.version);
    m_release->setEnabled(m_release->count() > 1);
    m_force->setChecked(false);
    m_export->setEnabled(false);
    if (!row.assessment)
        assess(target);
    listFindings(row.assessment.value_or(Assessment()));
    m_changes->setPlainText(row.changes.join(u'\n'));
    m_pages->setTabEnabled(ChangesPage, !row.changes.isEmpty());
    m_pages->setTabEnabled(CodePage, false);
    m_pages->setCurrentIndex(m_listed.empty() && !row.changes.isEmpty() ? ChangesPage : FindingsPage);
    updateVerdict();
}

void ExportDialog::listFindings(const Assessment& assessment)
{
    constexpr std::size_t maxRows = 1000;
    const Target& target = targets()[m_table->chosen()];
    const Screening screening = m_session.screened(assessment.findings);
    Findings others = screening.shown;
    std::erase_if(others, [&target](const Finding& finding) {
        return finding.rule->severity == Severity::Advice || verdictOf(finding, target) != Verdict::Loads;
    });
    std::ranges::stable_sort(others, {}, [](const Finding& finding) { return finding.rule->severity; });
    m_list->clear();
    m_listed = assessment.obstacles;
    m_listed.insert(m_listed.end(), others.begin(), others.end());
    for (const Finding& finding : m_listed | std::views::take(maxRows)) {
        const Verdict verdict = verdictOf(finding, target);
        auto* item = new QTreeWidgetItem(m_list, {finding.message.simplified()});
        item->setIcon(0, verdict == Verdict::Loads ? severityIcon(finding.rule->severity) : verdictIcon(verdict));
        item->setToolTip(0, plainToolTip(finding.message));
        if (verdict == Verdict::Loads && !assessment.obstacles.empty())
            item->setForeground(0, dimColor());
    }
    if (m_listed.size() > maxRows)
        m_list->addTopLevelItem(new QTreeWidgetItem({tr("There are %1 more.").arg(m_listed.size() - maxRows)}));
    for (const QString& caveat : screening.caveats())
        m_list->addTopLevelItem(new QTreeWidgetItem({caveat}));
    m_list->setCurrentItem(m_list->topLevelItem(0));
    offerFix();
}

const Finding* ExportDialog::currentFinding() const
{
    const QTreeWidgetItem* item = m_list->currentItem();
    // The rows that are no findings have no icon.
    return item && !item->icon(0).isNull() ? &m_listed[std::size_t(m_list->currentIndex().row())] : nullptr;
}

void ExportDialog::offerFix()
{
    const Finding* finding = currentFinding();
    const Fixes fixes = finding ? fixesFor(m_session.model(), *finding) : Fixes();
    m_remedy->setText(finding ? finding->message.simplified() + u'\n' + uasmith::tr(finding->rule->remedy)
                              : tr("The folder gets the model in the form that servers read best, its required models "
                                   "with their load order, tables of its NodeIds, and the schemas of its DataTypes."));
    m_fix->setVisible(!fixes.empty());
    if (!fixes.empty())
        m_fix->setText(plainMenuText(fixes.front().title.label));
}

void ExportDialog::applyFix()
{
    const Finding* finding = currentFinding();
    const Fixes fixes = finding ? fixesFor(m_session.model(), *finding) : Fixes();
    if (fixes.empty())
        return;
    const EditResult result = m_session.apply(fixes.front().title.label, fixing(*finding));
    if (result.isRefused())
        showVerdict(result.reason, true);
    if (!result.isApplied())
        return;
    m_list->clear();
    m_modelFindings.reset();
    assessAll();
}

void ExportDialog::updateVerdict()
{
    const std::optional<Assessment>& assessment = m_rows[m_table->chosen()].assessment;
    if (!assessment)
        return;
    const bool isRefused = !assessment->passes(Gate::Refusal);
    const bool hasFolder = !m_folder->text().trimmed().isEmpty();
    m_force->setVisible(isRefused);
    m_export->setEnabled(hasFolder && (!isRefused || m_force->isChecked()));
    showVerdict(hasFolder ? verdictSentence(*assessment, m_listed) : tr("Choose the folder to write."),
                hasFolder && isRefused);
}

void ExportDialog::showVerdict(const QString& text, bool isError)
{
    setTextColor(m_verdict, isError ? errorColor() : palette().color(QPalette::WindowText));
    m_verdict->setText(text);
}

void ExportDialog::accept()
{
    if (const QStringList outdated = outdatedFiles(m_session.model()); !outdated.isEmpty()) {
        m_session.reloadRequiredModels();
        m_list->clear();
        m_modelFindings.reset();
        assessAll();
        showVerdict(tr("%1 has changed, and is now reloaded. Look at the verdict, and export again.")
                        .arg(QFileInfo(outdated.first()).fileName()),
                    true);
        return;
    }
    // A relative path starts at the model, since a window has no working folder that the user knows.
    const QString& modelPath = m_session.document().path();
    const QDir base = modelPath.isEmpty() ? QDir::home() : QFileInfo(modelPath).absoluteDir();
    const QString folder = base.absoluteFilePath(QDir::fromNativeSeparators(m_folder->text().trimmed()));
    try {
        const Runner inBackground = [this](const auto& work) {
            m_session.readInBackground(this, tr("Exporting…"), work);
        };
        const Bundle bundle = exportInto(folder, m_session.document(), optionsOf(m_table->chosen()), inBackground);
        m_changes->setPlainText(bundle.changes.join(u'\n'));
        m_code->setPlainText(bundle.loadingCode);
        m_pages->setTabEnabled(ChangesPage, !bundle.changes.isEmpty());
        m_pages->setTabEnabled(CodePage, true);
        m_pages->setCurrentIndex(CodePage);
        m_export->setEnabled(false);
        m_code->setFocus();
        showVerdict(tr("%1 files are in %2.").arg(bundle.files.size()).arg(QDir::toNativeSeparators(folder)), false);
    } catch (const Error& error) {
        showVerdict(tr("Nothing is exported. %1").arg(error.message()), true);
    }
}

} // namespace uasmith
