#include "model/operations/script_text.h"

#include "model/nodeset/source_text.h"

#include <QJsonDocument>

#include <set>

namespace uasmith {
namespace {

/// Where the string that starts at `open` has its closing quote.
std::size_t endOfString(std::string_view json, std::size_t open)
{
    std::size_t offset = open + 1;
    while (offset < json.size() && json[offset] != '"')
        offset += json[offset] == '\\' ? 2 : 1;
    return offset;
}

/// Qt's parser names no cause for a comment, and of two equal keys it drops the first.
void rejectCommentsAndRepeatedKeys(const SourceText& text)
{
    const std::string_view json = text.view();
    std::vector<std::set<std::string_view>> keysOfOpenObjects;
    for (std::size_t offset = 0; offset < json.size(); ++offset) {
        const std::string_view rest = json.substr(offset);
        if (rest.starts_with("//") || rest.starts_with("/*") || rest[0] == '#') {
            text.fail(offset, tr("The script is not valid JSON: JSON has no comments."));
        } else if (rest[0] == '{') {
            keysOfOpenObjects.emplace_back();
        } else if (rest[0] == '}' && !keysOfOpenObjects.empty()) {
            keysOfOpenObjects.pop_back();
        } else if (rest[0] == '"') {
            const std::size_t open = std::exchange(offset, endOfString(json, offset));
            const std::string_view key = json.substr(open + 1, offset - open - 1);
            const std::size_t next = json.find_first_not_of(" \t\r\n", offset + 1);
            const bool isKey = next != std::string_view::npos && json[next] == ':' && !keysOfOpenObjects.empty();
            if (isKey && !keysOfOpenObjects.back().insert(key).second)
                text.fail(open, tr("The key \"%1\" is given twice.").arg(toQt(key)));
        }
    }
}

} // namespace

QJsonArray parseScript(const QByteArray& bytes, const QString& name)
{
    const SourceText text(name, bytes);
    if (const auto offset = text.firstMisencoded())
        text.fail(*offset, tr("The script is not UTF-8, so its letters could be misread. Save it as UTF-8."));
    rejectCommentsAndRepeatedKeys(text);
    QJsonParseError error;
    const QJsonDocument json = QJsonDocument::fromJson(QByteArrayView(text.view()).toByteArray(), &error);
    if (error.error != QJsonParseError::NoError)
        text.fail(std::min(static_cast<std::size_t>(error.offset), text.view().size()),
                  tr("The script is not valid JSON: %1.").arg(error.errorString()));
    if (!json.isArray())
        text.fail(0, tr("A script is a JSON array of edits."));
    return json.array();
}

} // namespace uasmith
