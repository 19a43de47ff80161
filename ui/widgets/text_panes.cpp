#include "ui/widgets/text_panes.h"

#include "ui/widgets/look.h"

#include <QGridLayout>
#include <QLabel>
#include <QPlainTextEdit>

namespace uasmith {
namespace {

/// Marks what lies between the start and the end that two texts share, and scrolls to it.
void markDifference(QPlainTextEdit* pane, const QString& other)
{
    const QString text = pane->toPlainText();
    const qsizetype start = std::ranges::mismatch(text, other).in1 - text.begin();
    qsizetype shared = 0;
    while (start + shared < std::min(text.size(), other.size()) &&
           text[text.size() - 1 - shared] == other[other.size() - 1 - shared])
        ++shared;
    QTextEdit::ExtraSelection mark{pane->textCursor(), {}};
    mark.cursor.setPosition(int(start));
    pane->setTextCursor(mark.cursor);
    mark.cursor.setPosition(int(text.size() - shared), QTextCursor::KeepAnchor);
    QColor tint = pane->palette().color(QPalette::Highlight);
    tint.setAlphaF(0.25F);
    mark.format.setBackground(tint);
    pane->setExtraSelections({mark});
}

} // namespace

TextPanes::TextPanes(const QStringList& titles)
{
    auto* layout = new QGridLayout(this);
    layout->setContentsMargins(0, 0, 0, 0);
    layout->setVerticalSpacing(1);
    layout->setRowStretch(1, 1);
    for (int column = 0; column < titles.size(); ++column) {
        QPlainTextEdit* pane = m_panes.emplace_back(new QPlainTextEdit);
        pane->setReadOnly(true);
        pane->setTabChangesFocus(true);
        pane->setAccessibleName(titles[column]);
        pane->setMinimumHeight(2 * fontMetrics().height());
        pane->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Ignored);
        layout->addWidget(plainLabel(titles[column], /*isDim=*/true), 0, column);
        layout->addWidget(pane, 1, column);
        layout->setColumnStretch(column, 1);
    }
}

void TextPanes::setTexts(const QStringList& texts)
{
    for (qsizetype i = 0; QPlainTextEdit * pane : m_panes)
        pane->setPlainText(texts.value(i++));
    for (std::size_t i = 0; i < m_panes.size(); ++i)
        markDifference(m_panes[i], m_panes[i == 0 ? 1 : 0]->toPlainText());
}

} // namespace uasmith
