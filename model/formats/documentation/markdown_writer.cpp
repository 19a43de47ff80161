#include "model/base/text.h"
#include "model/formats/documentation/document_writer.h"

#include <QRegularExpression>

namespace uasmith {
namespace {

QString escapedForMarkdown(QString text)
{
    static const QRegularExpression lineBreaks(uR"(\s+)"_s);
    static const QRegularExpression special(uR"([\\`*_\[\]<>|#&~$]|^ ?\K[-+=]|^ ?\d+\K[.)])"_s);
    text.replace(lineBreaks, u" "_s);
    QString escaped;
    qsizetype done = 0;
    for (const QRegularExpressionMatch& match : special.globalMatch(text)) {
        escaped += text.mid(done, match.capturedStart() - done) + u'\\';
        done = match.capturedStart();
    }
    return escaped + text.mid(done);
}

class MarkdownWriter : public DocumentWriter {
public:
    void heading(int level, const Phrase& title) override
    {
        if (!title.anchor.isEmpty())
            m_text += u"<a id=\"%1\"></a>\n\n"_s.arg(title.anchor);
        m_text += QString(level, u'#') + u' ' + escapedForMarkdown(title.text) + "\n\n"_L1;
    }

    void paragraph(const Phrases& phrases) override
    {
        for (const Phrase& phrase : phrases)
            m_text += markup(phrase);
        m_text += "\n\n"_L1;
    }

    void callout(const Phrase& phrase) override { m_text += u"> %1\n\n"_s.arg(markup(phrase)); }

    void table(const QStringList& titles, const std::vector<Phrases>& rows) override
    {
        if (rows.empty())
            return;
        const QStringList columns = titles.isEmpty() ? QStringList(std::ssize(rows.front())) : titles;
        m_text += u"| %1 |\n|%2\n"_s.arg(columns.join(" | "_L1), u"---|"_s.repeated(columns.size()));
        for (const Phrases& row : rows) {
            for (const Phrase& cell : row)
                m_text += u"| %1 "_s.arg(markup(cell));
            m_text += u"| "_s.repeated(columns.size() - std::ssize(row)) + "|\n"_L1;
        }
        m_text += u'\n';
    }

    // The pictures stand at the end, so that the source stays readable.
    void figure(const Figure& figure, const QString& title, const std::function<QString(Node)>& /*anchorOf*/) override
    {
        const QString name = u"figure-%1"_s.arg(++m_figureCount);
        m_text += u"![%1][%2]\n\n"_s.arg(escapedForMarkdown(title), name);
        m_pictures += u"[%1]: data:image/svg+xml;base64,%2\n"_s.arg(
            name, QString::fromLatin1(svgOf(figure, title).toUtf8().toBase64()));
    }

    QString finish() override { return m_text + m_pictures; }

private:
    static QString markup(const Phrase& phrase)
    {
        const QString text = escapedForMarkdown(phrase.text);
        return phrase.anchor.isEmpty() ? text : u"[%1](#%2)"_s.arg(text, phrase.anchor);
    }

    QString m_text;
    QString m_pictures;
    int m_figureCount = 0;
};

} // namespace

std::unique_ptr<DocumentWriter> markdownWriter()
{
    return std::make_unique<MarkdownWriter>();
}

} // namespace uasmith
