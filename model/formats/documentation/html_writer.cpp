#include "model/base/text.h"
#include "model/formats/documentation/document_writer.h"

namespace uasmith {
namespace {

constexpr auto styleSheet = R"(
:root { color-scheme: light dark; --line: #d5d9df; --soft: #f3f5f8; --link: #1459b8 }
@media (prefers-color-scheme: dark) { :root { --line: #434953; --soft: #23272d; --link: #8ab8ff } }
body { margin: 0; font: 15px/1.5 system-ui, sans-serif }
a { color: var(--link); text-decoration: none } a:hover { text-decoration: underline }
nav { position: fixed; inset: 0 auto 0 0; width: 17rem; padding: 1rem; overflow: auto; background: var(--soft); font-size: 13px }
nav a { display: block; overflow: hidden; text-overflow: ellipsis } nav .h2 { margin-top: .8em; font-weight: bold } nav .h3 { padding-left: .8em }
main { margin-left: 19rem; padding: 1rem 2rem; max-width: 75rem; overflow-wrap: break-word }
h2 { margin-top: 2em; border-bottom: 2px solid var(--line) } h3 { margin: 2.2em 0 .3em }
table { border-collapse: collapse; margin: 1em 0; font-size: 13px; display: block; overflow-x: auto }
th, td { border: 1px solid var(--line); padding: .25em .7em; text-align: left; vertical-align: top } th { background: var(--soft) }
figure { margin: 1em 0 } svg { max-width: 100%; height: auto; border: 1px solid var(--line); border-radius: 6px }
@media print, (max-width: 50rem) { nav { position: static; width: auto } main { margin: 0; padding: 1rem } }
)";

class HtmlWriter : public DocumentWriter {
public:
    void heading(int level, const Phrase& title) override
    {
        const QString tag = u"h%1"_s.arg(level);
        const QString text = title.text.toHtmlEscaped();
        if (level == 1)
            m_title = text;
        if (!title.anchor.isEmpty())
            m_contents += u"<a class=\"%1\" href=\"#%2\">%3</a>\n"_s.arg(tag, title.anchor, text);
        m_body +=
            u"<%1%2>%3</%1>\n"_s.arg(tag, title.anchor.isEmpty() ? QString() : u" id=\"%1\""_s.arg(title.anchor), text);
    }

    void paragraph(const Phrases& phrases) override
    {
        m_body += "<p>"_L1;
        for (const Phrase& phrase : phrases)
            m_body += markup(phrase);
        m_body += "</p>\n"_L1;
    }

    void table(const QStringList& columns, const std::vector<Phrases>& rows) override
    {
        if (rows.empty())
            return;
        m_body += "<table>\n<tr>"_L1;
        for (const QString& column : columns)
            m_body += u"<th>%1</th>"_s.arg(column.toHtmlEscaped());
        for (const Phrases& row : rows) {
            m_body += "</tr>\n<tr>"_L1;
            for (const Phrase& cell : row)
                m_body += u"<td>%1</td>"_s.arg(markup(cell));
        }
        m_body += "</tr>\n</table>\n"_L1;
    }

    void figure(const Figure& figure, const QString& title, const std::function<QString(Node)>& anchorOf) override
    {
        const auto linkTo = [&](Node node) -> QString {
            return anchorOf(node).isEmpty() ? QString() : u'#' + anchorOf(node);
        };
        m_body += u"<figure>%1</figure>\n"_s.arg(svgOf(figure, title, linkTo));
    }

    QString finish() override
    {
        return u"<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n"
               "<meta name=\"viewport\" "
               "content=\"width=device-width\">\n<title>%1</title>\n<style>%2</style>\n</head>\n"
               "<body>\n<nav>\n%3</nav>\n<main>\n%4</main>\n</body>\n</html>\n"_s.arg(
                   m_title, QLatin1StringView(styleSheet), m_contents, m_body);
    }

private:
    static QString markup(const Phrase& phrase)
    {
        const QString text = phrase.text.toHtmlEscaped();
        return phrase.anchor.isEmpty() ? text : u"<a href=\"#%1\">%2</a>"_s.arg(phrase.anchor, text);
    }

    QString m_title;
    QString m_contents;
    QString m_body;
};

} // namespace

std::unique_ptr<DocumentWriter> htmlWriter()
{
    return std::make_unique<HtmlWriter>();
}

} // namespace uasmith
