#include "ui/features/source/source_page.h"

#include "model/query/node_source.h"
#include "ui/widgets/look.h"

#include <QBoxLayout>
#include <QLabel>
#include <QPlainTextEdit>
#include <QRegularExpression>
#include <QSyntaxHighlighter>

namespace uasmith {
namespace {

class XmlHighlighter : public QSyntaxHighlighter {
public:
    using QSyntaxHighlighter::QSyntaxHighlighter;

protected:
    void highlightBlock(const QString& text) override
    {
        static const QRegularExpression parts(uR"((</?[\w:.-]+|/?>)|([\w:.-]+)=("[^"]*"|'[^']*'))"_s);
        const bool isDark = isDarkPalette();
        const std::array colors{QColor(isDark ? 0x8ab8ff : 0x1459b8), QColor(isDark ? 0xf0b03c : 0x8a4b00),
                                QColor(isDark ? 0x7fd48f : 0x1a6f33)};
        for (const QRegularExpressionMatch& match : parts.globalMatch(text))
            for (int group = 1; group <= std::ssize(colors); ++group)
                setFormat(int(match.capturedStart(group)), int(match.capturedLength(group)),
                          colors.at(std::size_t(group - 1)));
    }
};

} // namespace

SourcePage::SourcePage(Session& session, QWidget* parent)
    : QWidget(parent), m_session(session), m_text(new QPlainTextEdit), m_origin(plainLabel({}, true))
{
    m_text->setReadOnly(true);
    m_text->setTextInteractionFlags(Qt::TextSelectableByMouse | Qt::TextSelectableByKeyboard);
    m_text->setAccessibleName(tr("XML of the node"));
    m_text->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
    new XmlHighlighter(m_text->document());
    m_origin->setObjectName("origin");
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins(0, 0, 0, 4);
    layout->addWidget(m_text, 1);
    layout->addWidget(m_origin);
    setFocusProxy(m_text);
    connect(&session, &Session::currentChanged, this, &SourcePage::refresh);
    connect(&session, &Session::changed, this, &SourcePage::refresh);
}

void SourcePage::showEvent(QShowEvent* event)
{
    QWidget::showEvent(event);
    refresh();
}

void SourcePage::refresh()
{
    if (!isVisible())
        return;
    constexpr qsizetype longest = 200'000;
    const NodeSource source = sourceOf(m_session.model(), m_session.current());
    m_text->setPlainText(source.xml.left(longest));
    m_origin->setText(source.xml.size() > longest ? tr("%1. Only the beginning is shown.").arg(source.origin)
                                                  : source.origin);
}

} // namespace uasmith
