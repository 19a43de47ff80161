#include "ui/features/export/export_dialog.h"

#include "model/dictionaries/schemas.h"
#include "model/formats/servers/bundle.h"
#include "ui/session/background.h"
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
#include <QStackedWidget>
#include <QTreeWidget>

namespace uasmith {
namespace {

QString defaultExportFolder(const QString& modelPath)
{
    const QFileInfo file(modelPath);
    return modelPath.isEmpty()
               ? QDir::home().filePath(u"export"_s)
               : file.absoluteDir().filePath(file.completeBaseName().remove(".NodeSet2"_L1) + "-export"_L1);
}

} // namespace

ExportDialog::ExportDialog(Session& session, QWidget* parent)
    : QDialog(parent),
      m_session(session),
      m_folder(new QLineEdit(QDir::toNativeSeparators(defaultExportFolder(session.document().path())))),
      m_target(new QComboBox),
      m_dictionaries(new QCheckBox(tr("Embed type &dictionaries, for clients older than OPC UA 1.04"))),
      m_pages(new QStackedWidget),
      m_list(new QTreeWidget),
      m_code(new QPlainTextEdit),
      m_force(new QCheckBox(tr("Export despite &the errors"))),
      m_verdict(plainLabel())
{
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(tr("Export for server"));
    resize(46 * fontMetrics().height(), 28 * fontMetrics().height());
    for (const Target& each : targets())
        m_target->addItem(each.label);
    m_target->setAccessibleName(tr("Server"));
    m_dictionaries->setEnabled(!describedTypes(session.model()).empty());
    m_dictionaries->setObjectName("dictionaries");
    prepareView(m_list, tr("Findings"), true);
    m_list->setHeaderHidden(true);
    m_code->setReadOnly(true);
    m_code->setAccessibleName(tr("Code that loads the export"));
    m_code->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
    m_force->setObjectName("insist");
    m_verdict->setObjectName("verdict");
    m_verdict->setMinimumHeight(2 * fontMetrics().lineSpacing());
    m_pages->addWidget(m_list);
    m_pages->addWidget(m_code);
    QLabel* contents =
        plainLabel(tr("The folder gets the model in the form that servers read best, its required models with their "
                      "load order, tables of its NodeIds, and the schemas of its DataTypes."),
                   true);
    contents->setAlignment(Qt::AlignTop);
    m_pages->addWidget(contents);

    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Close);
    m_export = buttons->addButton(tr("&Export"), QDialogButtonBox::AcceptRole);
    m_export->setObjectName("accept");
    auto* form = new QFormLayout;
    auto* folderLabel = new QLabel(tr("&Folder"));
    folderLabel->setBuddy(m_folder);
    form->addRow(folderLabel, folderRow());
    form->addRow(tr("&Server"), m_target);
    form->addRow(QString(), m_dictionaries);
    auto* layout = new QVBoxLayout(this);
    layout->addLayout(form);
    layout->addWidget(m_verdict);
    layout->addWidget(m_pages, 1);
    layout->addWidget(m_force);
    layout->addWidget(buttons);
    m_export->setDefault(true);

    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(m_target, &QComboBox::currentIndexChanged, this, &ExportDialog::listFindings);
    connect(m_folder, &QLineEdit::textChanged, this, &ExportDialog::updateVerdict);
    connect(m_force, &QCheckBox::toggled, this, &ExportDialog::updateVerdict);
    connect(m_dictionaries, &QCheckBox::toggled, this, &ExportDialog::updateVerdict);
    connect(m_list, &QTreeWidget::itemDoubleClicked, this, [this](QTreeWidgetItem* item) {
        if (const auto row = static_cast<std::size_t>(m_list->indexOfTopLevelItem(item));
            row < m_findings.size() && m_findings[row].node != Node::None) {
            m_session.setCurrent(m_findings[row].node);
            reject();
        }
    });
    listFindings();
}

const Target& ExportDialog::target() const
{
    return targets()[static_cast<std::size_t>(m_target->currentIndex())];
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

void ExportDialog::listFindings()
{
    try {
        m_session.readInBackground(parentWidget(), tr("Checking for the server…"), [this, &server = target()] {
            m_findings = m_session.ignored().filtered(checkForTarget(m_session.model(), server));
        });
    } catch (const Error&) {
        // Nothing may be exported unchecked.
        QMetaObject::invokeMethod(this, &QDialog::reject, Qt::QueuedConnection);
        return;
    }
    std::erase_if(m_findings, [](const Finding& finding) { return finding.rule->severity == Severity::Advice; });
    std::ranges::stable_sort(m_findings, {}, [](const Finding& finding) { return finding.rule->severity; });
    constexpr std::size_t maxRows = 1000;
    m_list->clear();
    for (const Finding& finding : m_findings | std::views::take(maxRows)) {
        auto* item = new QTreeWidgetItem(m_list, {finding.message.simplified()});
        item->setIcon(0, severityIcon(finding.rule->severity));
        item->setToolTip(0, plainToolTip(finding.message + u'\n' + uasmith::tr(finding.rule->remedy)));
    }
    if (m_findings.size() > maxRows)
        m_list->addTopLevelItem(
            new QTreeWidgetItem({tr("%1 more are in the Problems panel.").arg(m_findings.size() - maxRows)}));
    updateVerdict();
}

void ExportDialog::updateVerdict()
{
    const bool hasErrors = !mayExport(m_findings, {});
    const bool hasFolder = !m_folder->text().trimmed().isEmpty();
    m_pages->setCurrentIndex(m_findings.empty() ? m_pages->count() - 1 : 0);
    m_force->setVisible(hasErrors);
    m_export->setEnabled(hasFolder && mayExport(m_findings, {.isForced = m_force->isChecked()}));
    if (!hasFolder)
        showVerdict(tr("Choose the folder to write."), false);
    else if (hasErrors)
        showVerdict(tr("%1. A server may refuse the model or drop nodes. Double-click a row to go to its node.")
                        .arg(countsText(m_findings)),
                    true);
    else
        showVerdict(m_findings.empty() ? tr("No errors and no warnings. The model is ready for a server.")
                                       : (m_findings.front().rule->severity == Severity::Error
                                              ? tr("%1. The export mends the errors, so the model can be exported.")
                                              : tr("%1, and no errors. The model can be exported."))
                                             .arg(countsText(m_findings)),
                    false);
}

void ExportDialog::showVerdict(const QString& text, bool isError)
{
    setTextColor(m_verdict, isError ? errorColor() : palette().color(QPalette::WindowText));
    m_verdict->setText(text);
}

void ExportDialog::accept()
{
    // A relative path starts at the model, since a window has no working folder that the user knows.
    const QString& modelPath = m_session.document().path();
    const QDir base = modelPath.isEmpty() ? QDir::home() : QFileInfo(modelPath).absoluteDir();
    const QString folder = base.absoluteFilePath(QDir::fromNativeSeparators(m_folder->text().trimmed()));
    try {
        const ExportOptions options{.target = &target(), .embedsDictionaries = m_dictionaries->isChecked()};
        const Bundle bundle = makeBundle(m_session.document(), options, [this](const auto& work) {
            m_session.readInBackground(this, tr("Exporting…"), work);
        });
        runInBackground(this, tr("Writing the files…"), [&] { writeBundle(bundle, folder); });
        m_code->setPlainText(bundle.loadingCode(target()));
        m_pages->setCurrentWidget(m_code);
        m_export->setEnabled(false);
        m_code->setFocus();
        showVerdict(tr("%1 files are in %2.").arg(bundle.files.size()).arg(QDir::toNativeSeparators(folder)), false);
    } catch (const Error& error) {
        showVerdict(tr("Nothing is exported. %1").arg(error.message()), true);
    }
}

} // namespace uasmith
