#include "app/cli/terminal.h"
#include "app/cli/windows/console.h"

#include <QJsonDocument>

#include <iostream>

namespace uasmith::cli {
namespace {

bool isObeyed(QChar character)
{
    const char16_t code = character.unicode();
    const bool turnsDirection = (code >= 0x202A && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
    return turnsDirection || (character.category() == QChar::Other_Control && code != '\n' && code != '\t');
}

/// The escape is JSON's too, so inside a JSON string it means the same character.
QString harmless(const QString& text)
{
    QString shown;
    shown.reserve(text.size());
    for (const QChar character : text) {
        if (isObeyed(character))
            shown += "\\u"_L1 + QString::number(character.unicode(), 16).toUpper().rightJustified(4, u'0');
        else
            shown += character;
    }
    return shown;
}

void writeOutput(const QString& text)
{
    if (!writeToConsole(stdout, text))
        std::cout << text.toStdString();
}

} // namespace

void print(const QString& text)
{
    writeOutput(harmless(text) + u'\n');
}

void printJson(const QJsonObject& object)
{
    writeOutput(harmless(QString::fromUtf8(QJsonDocument(object).toJson())));
}

void printMessage(const QString& text)
{
    const QString line = "uasmith-cli: "_L1 + harmless(text) + u'\n';
    if (!writeToConsole(stderr, line))
        std::cerr << line.toStdString();
}

} // namespace uasmith::cli
