#include "ui/widgets/text_inputs.h"

#include "ui/widgets/look.h"

#include <QKeyEvent>
#include <QMenu>
#include <QStyleOptionComboBox>
#include <QStylePainter>

namespace uasmith {
namespace {

bool isHistoryShortcut(QEvent* event)
{
    if (event->type() != QEvent::ShortcutOverride)
        return false;
    const auto* key = static_cast<QKeyEvent*>(event);
    return key->matches(QKeySequence::Undo) || key->matches(QKeySequence::Redo);
}

} // namespace

LineInput::LineInput(QWidget* parent) : QLineEdit(parent)
{
    setMaxLength(INT_MAX / 2); // The default would cut a long value short.
    connect(this, &QLineEdit::editingFinished, this, [this] {
        if (!isModified())
            return;
        setModified(false);
        emit entered(text());
    });
}

void LineInput::display(const QString& text)
{
    m_shown = text;
    if (this->text() != text) {
        setText(text);
        setCursorPosition(0);
    }
}

bool LineInput::event(QEvent* event)
{
    return isHistoryShortcut(event) && !isModified() ? false : QLineEdit::event(event);
}

void LineInput::keyPressEvent(QKeyEvent* event)
{
    if (event->key() == Qt::Key_Escape && text() != m_shown) {
        setText(m_shown);
        emit reverted();
    } else {
        QLineEdit::keyPressEvent(event);
    }
}

TextInput::TextInput(QWidget* parent) : QPlainTextEdit(parent)
{
    setTabChangesFocus(true);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    document()->setDocumentMargin(2);
    connect(this, &QPlainTextEdit::textChanged, this, &QWidget::updateGeometry);
}

void TextInput::display(const QString& text)
{
    m_shown = text;
    if (toPlainText() != text)
        setPlainText(text);
    document()->setModified(false);
}

QString TextInput::text() const
{
    if (!document()->isModified())
        return m_shown;
    return document()->toRawText().replace(QChar::ParagraphSeparator, u'\n').replace(QChar::LineSeparator, u'\n');
}

QSize TextInput::sizeHint() const
{
    constexpr int maxLines = 8;
    const QRect room(0, 0, std::max(60, width() - 2 * frameWidth() - 8), 0);
    const int needed = fontMetrics().boundingRect(room, Qt::TextWordWrap, toPlainText().left(2000) + u' ').height();
    const int lines =
        std::clamp((needed + fontMetrics().lineSpacing() - 1) / fontMetrics().lineSpacing(), m_leastLines, maxLines);
    return {60, lines * fontMetrics().lineSpacing() + 2 * frameWidth() + 7};
}

bool TextInput::event(QEvent* event)
{
    return isHistoryShortcut(event) && !document()->isModified() ? false : QPlainTextEdit::event(event);
}

void TextInput::keyPressEvent(QKeyEvent* event)
{
    const bool isEnter = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
    if (isEnter && !event->modifiers().testFlag(Qt::ShiftModifier))
        enter();
    else if (event->key() == Qt::Key_Escape && document()->isModified())
        display(QString(m_shown));
    else
        QPlainTextEdit::keyPressEvent(event);
}

void TextInput::focusOutEvent(QFocusEvent* event)
{
    QPlainTextEdit::focusOutEvent(event);
    if (event->reason() != Qt::PopupFocusReason)
        enter();
}

void TextInput::resizeEvent(QResizeEvent* event)
{
    QPlainTextEdit::resizeEvent(event);
    updateGeometry();
}

void TextInput::enter()
{
    if (!document()->isModified())
        return;
    m_shown = text();
    document()->setModified(false);
    emit entered(m_shown);
}

FlagsButton::FlagsButton(const QStringList& names, QWidget* parent) : QToolButton(parent)
{
    setPopupMode(QToolButton::InstantPopup);
    setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
    setMinimumSize(60, QLineEdit().sizeHint().height());
    setFocusPolicy(Qt::StrongFocus);
    setMenu(new QMenu(this));
    for (int bit = 0; bit < std::min<int>(static_cast<int>(names.size()), 64); ++bit) {
        if (names[bit].isEmpty())
            continue;
        QAction* flag = menu()->addAction(plainMenuText(names[bit]));
        flag->setCheckable(true);
        flag->setData(quint64(1) << bit);
        flag->setIconText(names[bit]);
        connect(flag, &QAction::triggered, this, [this, flag] {
            emit toggledTo(m_bits ^ flag->data().toULongLong());
            display(m_bits, m_mixedBits);
        });
    }
}

void FlagsButton::display(quint64 bits, quint64 mixedBits)
{
    m_mixedBits = mixedBits;
    m_bits = bits;
    QStringList set;
    for (QAction* flag : menu()->actions()) {
        flag->setChecked((bits & flag->data().toULongLong()) != 0);
        bits &= ~flag->data().toULongLong();
        const bool isMixed = (mixedBits & flag->data().toULongLong()) != 0;
        const QString label = isMixed ? tr("%1 (some)").arg(flag->iconText()) : flag->iconText();
        flag->setText(plainMenuText(label));
        if (flag->isChecked() || isMixed)
            set.append(label);
    }
    if (bits != 0)
        set.append("0x"_L1 + QString::number(bits, 16));
    setText(set.isEmpty() ? tr("None") : set.join(", "_L1));
    setToolTip(plainToolTip(text()));
}

void FlagsButton::setReadOnly(bool isReadOnly)
{
    for (QAction* flag : menu()->actions())
        flag->setEnabled(!isReadOnly);
}

// Drawn as the combo boxes around it are.
void FlagsButton::paintEvent(QPaintEvent* /*event*/)
{
    QStylePainter painter(this);
    QStyleOptionComboBox option;
    option.initFrom(this);
    const QRect field = style()->subControlRect(QStyle::CC_ComboBox, &option, QStyle::SC_ComboBoxEditField, this);
    option.currentText = fontMetrics().elidedText(text(), Qt::ElideRight, field.width() - 2);
    painter.drawComplexControl(QStyle::CC_ComboBox, option);
    painter.drawControl(QStyle::CE_ComboBoxLabel, option);
}

} // namespace uasmith
