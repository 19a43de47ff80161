#include "ui/forms/note_dialog.h"

#include "model/document/side_file.h"
#include "ui/widgets/look.h"

#include <QBoxLayout>
#include <QComboBox>
#include <QDialogButtonBox>
#include <QFileInfo>
#include <QLabel>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QShortcut>

namespace uasmith {

NoteDialog::NoteDialog(Session& session, ReviewNotes notes, QWidget* parent)
    : QDialog(parent),
      m_session(session),
      m_notes(std::move(notes)),
      m_kind(new QComboBox),
      m_text(new QPlainTextEdit(m_notes.front().text)),
      m_verdict(plainLabel(tr("It is stored in %1. The NodeSet stays as it is.")
                               .arg(QFileInfo(sideFilePath(session.document().path())).fileName()),
                           /*isDim=*/true))
{
    const ReviewNote& first = m_notes.front();
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(first.ruleId.isEmpty()
                       ? tr("Note")
                       : counted(m_notes.size(), tr("Note on a finding"), tr("Note on %1 findings")));
    m_kind->addItems({tr("Comment"), tr("Accept the finding: it is a fault, and must be fixed"),
                      tr("Waive the finding: it is tolerated, and hidden")});
    m_kind->setCurrentIndex(int(first.kind));
    m_kind->setAccessibleName(tr("Kind of note"));
    m_text->setAccessibleName(tr("Text of the note"));
    m_text->setPlaceholderText(first.ruleId.isEmpty() ? tr("Your comment") : tr("Your comment or reason"));
    m_text->setTabChangesFocus(true);
    m_text->moveCursor(QTextCursor::End);
    m_verdict->setObjectName("verdict");
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Save | QDialogButtonBox::Cancel);
    buttons->button(QDialogButtonBox::Save)->setObjectName("accept");
    buttons->button(QDialogButtonBox::Save)
        ->setToolTip(QKeySequence(Qt::CTRL | Qt::Key_Return).toString(QKeySequence::NativeText));
    auto* layout = new QVBoxLayout(this);
    layout->addWidget(plainLabel((first.placeText(session.space()) + u'\n' + first.headline.left(400)).trimmed()));
    layout->addWidget(m_kind);
    layout->addWidget(m_text, 1);
    layout->addWidget(m_verdict);
    layout->addWidget(buttons);
    m_kind->setVisible(!first.ruleId.isEmpty());
    connect(buttons, &QDialogButtonBox::accepted, this, &NoteDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
    connect(new QShortcut(Qt::CTRL | Qt::Key_Return, this), &QShortcut::activated, this, &NoteDialog::accept);
    resize(QSize(32, 17) * fontMetrics().height());
    m_text->setFocus();
}

void NoteDialog::accept()
{
    const QString text = m_text->toPlainText().trimmed();
    try {
        if (text.isEmpty())
            throw Error(m_kind->currentIndex() == int(ReviewNote::Kind::Comment) ? tr("Write the comment first.")
                                                                                 : tr("Give your reason first."));
        m_session.changeNotes([&](ReviewNotes& stored) {
            for (const ReviewNote& note : m_notes) {
                const auto old =
                    std::ranges::find_if(stored, [&note](const ReviewNote& each) { return each.repeats(note); });
                ReviewNote& changed = old == stored.end() ? stored.emplace_back(note) : *old;
                changed.kind = ReviewNote::Kind(m_kind->currentIndex());
                changed.text = text;
            }
        });
    } catch (const Error& error) {
        setTextColor(m_verdict, errorColor());
        m_verdict->setText(error.message());
        return;
    }
    QDialog::accept();
}

} // namespace uasmith
