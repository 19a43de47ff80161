#include "ui/features/merge/merge_dialog.h"

#include "ui/session/background.h"
#include "ui/widgets/look.h"

#include <QCheckBox>
#include <QDialogButtonBox>
#include <QFileDialog>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QPushButton>

namespace uasmith {

MergeDialog::MergeDialog(const Document& ours, QWidget* parent)
    : QDialog(parent),
      m_ours(ours),
      m_inGit(ours.path().isEmpty() ? std::nullopt : versionsInGit(ours.path())),
      m_usesGit(new QCheckBox(tr("Take both from the merge that &git has stopped at this file"))),
      m_fault(plainLabel())
{
    setWindowTitle(tr("Merge"));
    setMinimumWidth(40 * fontMetrics().height());
    auto* form = new QFormLayout(this);
    form->addRow(
        plainLabel(tr("What their version has changed since the base is carried over to this model, as one undo step."),
                   /*isDim=*/true));
    form->addRow(m_usesGit);
    m_theirs = addFileRow(form, tr("&Their version"), {});
    m_base = addFileRow(form, tr("&Base"), tr("The version that both have started from"));
    m_fault->setObjectName("verdict");
    m_fault->setMinimumHeight(2 * fontMetrics().lineSpacing());
    setTextColor(m_fault, errorColor());
    form->addRow(m_fault);
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    QPushButton* merge = buttons->addButton(tr("&Merge"), QDialogButtonBox::AcceptRole);
    merge->setObjectName("accept");
    form->addRow(buttons);
    merge->setDefault(true);
    const auto update = [this, merge] {
        for (QLineEdit* line : {m_base, m_theirs})
            line->parentWidget()->setEnabled(!m_usesGit->isChecked());
        merge->setEnabled(m_usesGit->isChecked() || (!m_base->text().isEmpty() && !m_theirs->text().isEmpty()));
    };
    m_usesGit->setVisible(m_inGit.has_value());
    m_usesGit->setChecked(m_inGit.has_value());
    update();
    connect(m_usesGit, &QCheckBox::toggled, this, update);
    for (const QLineEdit* line : {m_base, m_theirs})
        connect(line, &QLineEdit::textChanged, this, update);
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
}

QLineEdit* MergeDialog::addFileRow(QFormLayout* form, const QString& label, const QString& hint)
{
    auto* line = new QLineEdit;
    line->setAccessibleName(QString(label).remove(u'&'));
    line->setPlaceholderText(hint);
    auto* browse = new QPushButton(tr("Browse…"));
    connect(browse, &QPushButton::clicked, this, [this, line] {
        if (const QString path = QFileDialog::getOpenFileName(this, line->accessibleName(),
                                                              QFileInfo(m_ours.path()).path(), nodeSetFileFilter());
            !path.isEmpty())
            line->setText(QDir::toNativeSeparators(path));
    });
    auto* field = new QWidget;
    auto* row = new QHBoxLayout(field);
    row->setContentsMargins(0, 0, 0, 0);
    row->addWidget(line, 1);
    row->addWidget(browse);
    auto* title = new QLabel(label);
    title->setBuddy(line);
    form->addRow(title, field);
    return line;
}

void MergeDialog::accept()
{
    const auto pathIn = [this](const QLineEdit* line) {
        return QFileInfo(m_ours.path())
            .absoluteDir()
            .absoluteFilePath(QDir::fromNativeSeparators(line->text().trimmed()));
    };
    const MergeVersions* inGit = m_inGit && m_usesGit->isChecked() ? &*m_inGit : nullptr;
    const auto open = [this, inGit, library = m_ours.optionsForOtherVersions()](const QString& path,
                                                                                QByteArray MergeVersions::* text) {
        return inGit ? Document::versionOf(m_ours.path(), SourceText(m_ours.path(), inGit->*text), library)
                     : Document::open(path, library);
    };
    try {
        runInBackground(this, tr("Reading the versions…"), [&, base = pathIn(m_base), theirs = pathIn(m_theirs)] {
            m_versions.theirs = open(theirs, &MergeVersions::theirs);
            m_versions.base = open(base, &MergeVersions::base);
        });
        QDialog::accept();
    } catch (const Error& error) {
        m_fault->setText(error.message());
    }
}

} // namespace uasmith
