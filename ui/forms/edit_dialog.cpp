#include "ui/forms/edit_dialog.h"

#include "model/types/instance_sample.h"
#include "ui/widgets/look.h"

#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLabel>
#include <QPushButton>
#include <QScopedValueRollback>
#include <QScreen>
#include <QShortcut>

namespace uasmith {

EditDialog::EditDialog(Session& session, const QString& title, const QString& verb, QWidget* parent)
    : QDialog(parent), m_session(session), m_form(new QFormLayout), m_body(new QVBoxLayout), m_verdict(plainLabel())
{
    setAttribute(Qt::WA_DeleteOnClose);
    setWindowTitle(title);

    m_form->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);
    m_verdict->setObjectName("verdict");
    m_verdict->setAlignment(Qt::AlignTop);
    m_verdict->setMinimumHeight(3 * fontMetrics().lineSpacing());
    m_verdict->setTextInteractionFlags(Qt::TextSelectableByMouse);

    m_buttons = new QDialogButtonBox(QDialogButtonBox::Cancel);
    m_accept = m_buttons->addButton(verb, QDialogButtonBox::AcceptRole);
    m_accept->setObjectName("accept");

    connect(m_buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(m_buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);

    auto* layout = new QVBoxLayout(this);
    layout->addStrut(32 * fontMetrics().height());
    layout->addLayout(m_form);
    layout->addLayout(m_body, 1);
    layout->addWidget(m_verdict);
    layout->addWidget(m_buttons);
    m_accept->setDefault(true); // It takes effect only once the button is in the dialog.
}

void EditDialog::addRow(const QString& label, QWidget* control)
{
    control->setAccessibleName(QString(label).remove(u'&'));
    m_form->addRow(label, control);
}

void EditDialog::fitToContent()
{
    const QRect room = screen()->availableGeometry().adjusted(8, 32, -8, -8); // The frame needs the rest.
    QRect place(geometry().topLeft(),
                QSize(std::max(width(), sizeHint().width()), sizeHint().height()).boundedTo(room.size()));
    place.moveBottom(std::min(place.bottom(), room.bottom()));
    if (isVisible())
        setGeometry(place);
    else
        resize(place.size());
}

void EditDialog::showVerdict(const QString& text, bool isError)
{
    setTextColor(m_verdict, isError ? errorColor() : dimColor());
    m_verdict->setText(text);
}

void EditDialog::validate()
{
    QString text = unfinished();
    m_accept->setEnabled(false);
    try {
        if (text.isEmpty()) {
            m_session.document().preview(operation(), [&](const Document::Outcome& outcome) {
                text = consequences(outcome);
                if (!outcome.effects.empty())
                    text +=
                        (text.isEmpty() ? ""_L1 : " "_L1) + tr("This also %1.").arg(effectsText(outcome.effects, 5));
                for (const QString& notice : outcome.notices)
                    text += (text.isEmpty() ? ""_L1 : " "_L1) + notice;
                if (outcome.isSample)
                    text += tr(" After the first %1 instances of a type, only unusual ones are counted here. The "
                               "others change too.")
                                .arg(InstanceSample::instancesPerType);
            });
            m_accept->setEnabled(true);
        }
        showVerdict(text.trimmed(), false);
    } catch (const Error& error) {
        showVerdict(error.message(), true);
    }
    if (m_another)
        m_another->setEnabled(m_accept->isEnabled());
}

bool EditDialog::applyOperation()
{
    const QScopedValueRollback accepting(m_isAccepting, true);
    const EditResult result = m_session.apply(undoLabel(), operation());
    if (result.isRefused())
        showVerdict(result.reason, true);
    return result.isApplied();
}

void EditDialog::accept()
{
    if (applyOperation())
        QDialog::accept();
}

void EditDialog::offerAnother(const QString& label, const std::function<void()>& prepareNext)
{
    m_another = m_buttons->addButton(label, QDialogButtonBox::ActionRole);
    m_another->setObjectName("another");
    m_another->setAutoDefault(false);
    // A button's own shortcut clicks it only after a delay, in which the next name may be half typed.
    const QKeySequence keys(Qt::CTRL | Qt::Key_Return);
    connect(new QShortcut(keys, this), &QShortcut::activated, m_another, &QPushButton::click);
    m_another->setToolTip(keys.toString(QKeySequence::NativeText));
    connect(m_another, &QPushButton::clicked, this, [this, prepareNext] {
        if (applyOperation())
            prepareNext();
    });
}

} // namespace uasmith
