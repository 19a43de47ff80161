#pragma once

#include "model/nodeset/files.h"
#include "model/space/node_data.h"

#include <mutex>
#include <span>

namespace uasmith {

/// A change of a text.
struct Splice {
    Span removed;
    std::string inserted;
    bool holdsWholeNodes = false; ///< It inserts children of the root, which a parser can judge on their own.
};

/// Puts splices into the order of the text. At one place an insertion comes first, then the one that removes the most.
void sortSplices(std::vector<Splice>& splices);

/// A file's text as UTF-8, and the way back to the file's own bytes.
class SourceText {
public:
    /// With `isPartial`, the bytes may stop in the middle of a character.
    SourceText(QString path, QByteArray bytes, bool isPartial = false);

    const QString& path() const { return m_path; }
    std::string_view view() const { return {m_utf8.constData(), static_cast<std::size_t>(m_utf8.size())}; }
    std::string_view view(Span span) const { return view().substr(span.begin, span.size()); }
    /// Set if the bytes are not in the encoding that the file declares or implies.
    std::optional<std::uint32_t> firstMisencoded() const { return m_firstMisencoded; }
    /// Set if the bytes are plainly in another encoding than the declared one, or that one is not known.
    bool isMislabelled() const { return m_isMislabelled; }
    /// The name of the encoding in the XML declaration; empty if there is none.
    Span declaredEncoding() const;
    /// Empty for UTF-8.
    const QByteArray& encoding() const { return m_encoding; }
    /// Whether the file's encoding has every character of the text.
    bool canEncode(std::string_view utf8) const;
    /// The reverse of encode().
    QByteArray decode(const QByteArray& bytes) const;

    /// A character that the encoding lacks becomes a character reference.
    QByteArray encode(const QByteArray& utf8) const;
    /// The file as it was read.
    QByteArray bytes() const { return encode(m_utf8); }
    /// What puts the errors in its XML right, sorted. They apply to all that is read, and to nothing that is saved.
    const std::vector<Splice>& corrections() const { return m_corrections; }
    void setCorrections(std::vector<Splice> corrections);
    /// Those that lie in the span.
    std::span<const Splice> correctionsIn(Span span) const;

    Position positionOf(std::size_t offset) const;
    /// Without counting the column, which takes long in a file that is all on one line.
    int lineAt(std::size_t offset) const;
    [[noreturn]] void fail(std::size_t offset, const QString& cause) const;

private:
    /// Made when the first position is asked for, by whichever thread that is.
    struct LineTable {
        std::once_flag isMade;
        std::vector<std::uint32_t> endsBeforeBlocks; ///< For each block of the text, how many lines end before it.
    };

    bool decodeAs(const QByteArray& encoding, const QByteArray& bytes, bool isPartial);

    QString m_path;
    QByteArray m_utf8;
    QByteArray m_encoding; ///< Empty for UTF-8.
    std::optional<std::uint32_t> m_firstMisencoded;
    bool m_isMislabelled = false;
    std::vector<Splice> m_corrections;
    std::shared_ptr<LineTable> m_lines = std::make_shared<LineTable>();
};

} // namespace uasmith
