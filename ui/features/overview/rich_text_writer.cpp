#include "ui/features/overview/rich_text_writer.h"

#include "ui/widgets/look.h"

#include <QApplication>

namespace uasmith {
namespace {

class RichTextWriter : public DocumentWriter {
public:
    void heading(int /*level*/, const Phrase& title) override
    {
        m_text += u"<p style=\"margin-top:16px; margin-bottom:4px; font-size:large; font-weight:600\">%1</p>"_s.arg(
            title.text.toHtmlEscaped());
    }

    void paragraph(const Phrases& phrases) override
    {
        m_text += "<p style=\"margin-top:3px; margin-bottom:3px\">"_L1;
        for (const Phrase& phrase : phrases)
            m_text += markup(phrase);
        m_text += "</p>"_L1;
    }

    void callout(const Phrase& phrase) override
    {
        const QColor color = colorOf(phrase);
        m_text +=
            u"<table width=\"100%\" cellspacing=\"0\" cellpadding=\"9\" style=\"margin-bottom:6px\"><tr><td bgcolor=\"%1\" style=\"font-size:large; font-weight:600\">%2</td></tr></table>"_s
                .arg(QColor::fromHsl(color.hslHue(), isDarkPalette() ? 70 : 200, isDarkPalette() ? 42 : 241).name(),
                     markup(phrase));
    }

    void table(const QStringList& columns, const std::vector<Phrases>& rows) override
    {
        const auto cell = [](const QString& content) {
            return u"<td style=\"padding:2px 18px 2px 0\">%1</td>"_s.arg(content);
        };
        if (rows.empty())
            return;
        m_text += "<table cellspacing=\"0\">"_L1;
        Phrases titles;
        for (const QString& column : columns)
            titles.push_back({column, {}, Tone::Dim});
        for (std::size_t row = titles.empty() ? 1 : 0; row <= rows.size(); ++row) {
            m_text += "<tr>"_L1;
            for (const Phrase& phrase : row == 0 ? titles : rows[row - 1])
                m_text += cell(markup(phrase));
            m_text += "</tr>"_L1;
        }
        m_text += "</table>"_L1;
    }

    void figure(const Figure& /*figure*/, const QString& /*title*/,
                const std::function<QString(Node)>& /*anchorOf*/) override
    {
    }
    QString finish() override { return m_text; }

private:
    static QColor colorOf(const Phrase& phrase)
    {
        const QColor plain = QApplication::palette().color(phrase.anchor.isEmpty() ? QPalette::Text : QPalette::Link);
        return QList{plain, dimColor(), goodColor(), warningColor(), errorColor()}[qsizetype(phrase.tone)];
    }

    static QString markup(const Phrase& phrase)
    {
        constexpr qsizetype longest = 300;
        const QString text =
            (phrase.text.size() > longest ? phrase.text.left(longest) + u'…' : phrase.text).toHtmlEscaped();
        const QString style = u"color:%1; text-decoration:none"_s.arg(colorOf(phrase).name());
        return phrase.anchor.isEmpty() ? u"<span style=\"%1\">%2</span>"_s.arg(style, text)
                                       : u"<a href=\"#%1\" style=\"%2\">%3</a>"_s.arg(phrase.anchor, style, text);
    }

    QString m_text;
};

} // namespace

std::unique_ptr<DocumentWriter> richTextWriter()
{
    return std::make_unique<RichTextWriter>();
}

} // namespace uasmith
