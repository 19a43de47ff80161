#include "model/base/text.h"
#include "model/formats/documentation/document_writer.h"

namespace uasmith {
namespace {

constexpr auto styleSheet = R"(
:root { color-scheme: light dark; --line: #d5d9df; --soft: #f3f5f8; --link: #1459b8; --dim: #59626e; --good: #1a7f37; --doubtful: #8a5a00; --bad: #c0271f }
@media screen and (prefers-color-scheme: dark) { :root { --line: #434953; --soft: #23272d; --link: #8ab8ff; --dim: #a9b2bf; --good: #4fc46a; --doubtful: #f0b03c; --bad: #ff8f85 } }
body { margin: 0; font: 15px/1.5 system-ui, sans-serif }
a { color: var(--link); text-decoration: none } a:hover { text-decoration: underline }
.dim { color: var(--dim) } .good { color: var(--good) } .doubtful { color: var(--doubtful) } .bad { color: var(--bad) }
nav { position: fixed; inset: 0 auto 0 0; width: 11rem; padding: 1rem; overflow: auto; background: var(--soft); font-size: 13px }
nav a { display: block; overflow: hidden; text-overflow: ellipsis; white-space: nowrap } nav .h2 { margin-top: .8em; font-weight: bold } nav .h3 { padding-left: .8em }
main { margin-left: 13rem; padding: 1rem 1.5rem; max-width: 90rem; overflow-wrap: anywhere }
h2 { margin-top: 1.6em; border-bottom: 2px solid var(--line) } h3 { margin: 1.8em 0 .3em } h2, h3, h4 { break-after: avoid }
.callout { margin: .6em 0; padding: .5em 1em; border-left: 5px solid; background: var(--soft); font-weight: 600 }
table { border-collapse: collapse; margin: 1em 0; font-size: 13px } tr, figure { break-inside: avoid }
th, td { border: 1px solid var(--line); padding: .25em .6em; text-align: left; vertical-align: top } th { background: var(--soft) }
th, td { overflow-wrap: normal } .word, .name, .prose { overflow-wrap: anywhere } .name { min-width: 12em } .prose { min-width: 13em }
figure { margin: 1em 0 } svg { max-width: 100%; height: auto; border: 1px solid var(--line); border-radius: 6px }
@media screen and (max-width: 50rem) { nav { position: static; width: auto } main { margin: 0; padding: 1rem } }
@media screen and (min-width: 75rem) { .word { overflow-wrap: normal } }
@page { margin: 14mm 12mm }
@media print { :root { color-scheme: light } nav { display: none } main { margin: 0; padding: 0 } body { font-size: 10pt } table { font-size: 7.5pt } }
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

    void callout(const Phrase& phrase) override
    {
        m_body += u"<p class=\"callout %1\">%2</p>\n"_s.arg(classOf(phrase.tone), phrase.text.toHtmlEscaped());
    }

    void table(const QStringList& columns, const std::vector<Phrases>& rows) override
    {
        if (rows.empty())
            return;
        m_body += "<table>\n"_L1;
        if (!columns.isEmpty()) { // A printed page repeats the thead.
            m_body += "<thead><tr>"_L1;
            for (const QString& column : columns)
                m_body += u"<th>%1</th>"_s.arg(column.toHtmlEscaped());
            m_body += "</tr></thead>\n"_L1;
        }
        for (const Phrases& row : rows) {
            m_body += "<tr>"_L1;
            for (const Phrase& cell : row) {
                const qsizetype span = &cell == &row.back() ? columns.size() - std::ssize(row) + 1 : 1;
                m_body += u"<td%1%2>%3</td>"_s.arg(widthClassOf(cell.text),
                                                   span > 1 ? u" colspan=\"%1\""_s.arg(span) : QString(), markup(cell));
            }
            m_body += "</tr>\n"_L1;
        }
        m_body += "</table>\n"_L1;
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
    static QString classOf(Tone tone)
    {
        return QStringList{{}, u"dim"_s, u"good"_s, u"doubtful"_s, u"bad"_s}[qsizetype(tone)];
    }

    /// A long name may break anywhere, so that it does not take the room of the sentences beside it.
    static QString widthClassOf(const QString& text)
    {
        constexpr qsizetype longestShort = 16;
        constexpr qsizetype longestWord = 28;
        if (text.size() <= longestWord)
            return text.size() <= longestShort ? QString() : u" class=\"word\""_s;
        return text.count(u' ') > 4 ? u" class=\"prose\""_s : u" class=\"name\""_s;
    }

    static QString markup(const Phrase& phrase)
    {
        constexpr qsizetype longPath = 48;
        QString text = phrase.text.toHtmlEscaped();
        if (text.size() > longPath && !text.contains(u' ') && !text.contains("://"_L1))
            text.replace(u'/', "/<wbr>"_L1);
        if (phrase.tone != Tone::Plain)
            text = u"<span class=\"%1\">%2</span>"_s.arg(classOf(phrase.tone), text);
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
