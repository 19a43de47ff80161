#include "model/nodeset/strict_parser.h"

#include "model/base/progress.h"

#include <expat.h>

#include <array>
#include <atomic>
#include <memory>

namespace uasmith {
namespace {

QString excerptAt(std::initializer_list<std::string_view> parts, std::size_t offset)
{
    constexpr std::size_t reach = 30;
    for (const std::string_view part : parts) {
        if (offset < part.size())
            return toQt(part.substr(offset - std::min(offset, reach), 2 * reach)).simplified();
        offset -= part.size();
    }
    return {};
}

bool isAsciiLetter(char32_t character)
{
    return (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z');
}

enum class NameUse : std::uint8_t { NotAskedYet, Never, Inside, Anywhere };

NameUse nameUseOf(char32_t character)
{
    if (isAsciiLetter(character) || character == '_')
        return NameUse::Anywhere;
    if ((character >= '0' && character <= '9') || character == '-' || character == '.')
        return NameUse::Inside;
    if (character < 0x80 || character > 0xFFFF || !isXmlCharacter(character))
        return NameUse::Never;
    static std::array<std::atomic<NameUse>, 0x10000> answers;
    if (answers[character] == NameUse::NotAskedYet) {
        const std::string text = QString(QChar(character)).toStdString();
        if (!strictObjection({"<", text, "/>"}))
            answers[character] = NameUse::Anywhere;
        else
            answers[character] = strictObjection({"<a", text, "/>"}) ? NameUse::Never : NameUse::Inside;
    }
    return answers[character];
}

} // namespace

std::optional<XmlObjection> strictObjection(std::initializer_list<std::string_view> parts, XmlNamespaces namespaces)
{
    constexpr char neverInAUri = '\x01';
    const std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> parser(
        namespaces == XmlNamespaces::Checked ? XML_ParserCreateNS("UTF-8", neverInAUri) : XML_ParserCreate("UTF-8"),
        XML_ParserFree);
    if (!parser)
        throw std::bad_alloc();
    constexpr std::size_t chunkSize = std::size_t(256) << 10; // Expat copies each chunk, and counts it in an int.
    bool isAccepted = true;
    for (const std::string_view part : parts) {
        for (std::size_t done = 0; isAccepted && done < part.size(); done += chunkSize) {
            if (done > 0)
                noteWaiting();
            const std::string_view chunk = part.substr(done, chunkSize);
            isAccepted = XML_Parse(parser.get(), chunk.data(), int(chunk.size()), XML_FALSE) == XML_STATUS_OK;
        }
    }
    if (isAccepted && XML_Parse(parser.get(), "", 0, XML_TRUE) == XML_STATUS_OK)
        return std::nullopt;
    const auto offset = static_cast<std::size_t>(std::max<XML_Index>(0, XML_GetCurrentByteIndex(parser.get())));
    const XML_Error error = XML_GetErrorCode(parser.get());
    const QString cause = error == XML_ERROR_INVALID_TOKEN ? tr("a character stands where XML does not allow it")
                                                           : QString::fromLatin1(XML_ErrorString(error));
    return XmlObjection{cause, offset, excerptAt(parts, offset)};
}

void requireWellFormed(const std::optional<XmlObjection>& objection)
{
    if (objection)
        throw Error(tr("The XML would not be well-formed, so it is not written: %1, near \"%2\".")
                        .arg(objection->cause, objection->excerpt));
}

bool isXmlNameCharacter(char32_t character)
{
    return nameUseOf(character) != NameUse::Never;
}

bool isXmlNameStart(char32_t character)
{
    return nameUseOf(character) == NameUse::Anywhere;
}

std::string legalXmlName(std::string_view name)
{
    std::u32string characters = toQt(name).toStdU32String();
    std::ranges::replace_if(characters, std::not_fn(isXmlNameCharacter), U'_');
    if (characters.empty() || !isXmlNameStart(characters[0]))
        characters.insert(0, 1, U'_');
    return QString::fromStdU32String(characters).toStdString();
}

void requireXmlText(const QString& text)
{
    for (const QChar character : text)
        if (!character.isSurrogate() && !isXmlCharacter(character.unicode()))
            throw Error(
                tr("The text holds the character with code %1, which XML cannot store.").arg(int(character.unicode())));
    if (!text.isValidUtf16())
        throw Error(tr("The text holds half of a character, which XML cannot store."));
}

} // namespace uasmith
