#pragma once

#include "model/diagram/figure.h"

namespace uasmith {

enum class Tone : std::uint8_t { Plain, Dim, Good, Doubtful, Bad };

/// A text, perhaps with a link to an anchor of the page. It is never read as markup.
struct Phrase {
    QString text;
    QString anchor = {};
    Tone tone = Tone::Plain;
};
using Phrases = std::vector<Phrase>;

/// Builds a document in one format.
class DocumentWriter {
public:
    DocumentWriter() = default;
    Q_DISABLE_COPY_MOVE(DocumentWriter)
    virtual ~DocumentWriter() = default;

    /// Those of levels 2 and 3 with an anchor make the contents.
    virtual void heading(int level, const Phrase& title) = 0;
    virtual void paragraph(const Phrases& phrases) = 0;
    /// A paragraph that stands out, in the phrase's tone.
    virtual void callout(const Phrase& phrase) = 0;
    /// Does nothing without rows. Without columns, it has no row of titles. The last cell of a short row spans the
    /// rest.
    virtual void table(const QStringList& columns, const std::vector<Phrases>& rows) = 0;
    virtual void figure(const Figure& figure, const QString& title, const std::function<QString(Node)>& anchorOf) = 0;
    virtual QString finish() = 0;
};

std::unique_ptr<DocumentWriter> htmlWriter();
std::unique_ptr<DocumentWriter> markdownWriter();

} // namespace uasmith
