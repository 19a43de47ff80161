#include "model/signal_lists/type_words.h"

#include "model/operations/signal_cells.h"

#include <QRegularExpression>

namespace uasmith {
namespace {

/// IEC 61131-3 as OPC 30000 §9.2.1 maps it, and the words of programming languages, Modbus maps, BACnet and I/O lists.
const QHash<QString, QString>& commonTypeWords()
{
    static const std::vector<std::pair<const char*, const char*>> byType{
        {"Boolean", "boolean bool bit digital discrete binary coil di do digitalinput digitaloutput binaryinput "
                    "binaryoutput binaryvalue"},
        {"SByte", "sbyte sint int8 s8 i8"},
        {"Byte", "byte usint uint8 u8 char"},
        {"Int16", "int16 s16 i16 short sint16"},
        {"UInt16", "uint16 u16 ushort word uint wchar"},
        {"Int32", "int32 s32 i32 dint int integer sint32"},
        {"UInt32", "uint32 u32 udint dword tod timeofday multistateinput multistateoutput multistatevalue"},
        {"Int64", "int64 s64 i64 lint long sint64 time ltime ldate ldt ltod"},
        {"UInt64", "uint64 u64 ulint lword qword ulong"},
        {"Float", "float real float32 f32 single analoginput analogoutput analogvalue ai ao"},
        {"Double", "double lreal float64 f64 analog analogue"},
        {"String", "string wstring text str"},
        {"DateTime", "datetime date dt dateandtime timestamp"},
        {"ByteString", "bytestring"}};
    static const QHash<QString, QString> words = [] {
        QHash<QString, QString> all;
        for (const auto& [type, list] : byType)
            for (const QString& word : toQt(list).split(u' '))
                all.insert(word, toQt(type));
        return all;
    }();
    return words;
}

/// A format of Python's struct module, such as `>f`. Its case matters.
QString builtinForStructFormat(const QString& word)
{
    if (word.size() != 2 || !QStringView(u"<>!=").contains(word[0]))
        return {};
    static const QStringList types =
        u"Boolean SByte Byte Int16 UInt16 Int32 UInt32 Int32 UInt32 Int64 UInt64 Float Double"_s.split(u' ');
    return types.value(QStringView(u"?bBhHiIlLqQfd").indexOf(word[1]));
}

} // namespace

TypeWord parseTypeWord(const QString& text, const Dialect& dialect)
{
    constexpr auto anyCase = QRegularExpression::CaseInsensitiveOption;
    static const QRegularExpression iecArray(uR"(\Aarray\s*\[([^\]]*)\]\s*of\s+(.+)\z)"_s, anyCase);
    static const QRegularExpression bounds(uR"((-?\d{1,9})\s*\.\.\s*(-?\d{1,9}))"_s);
    static const QRegularExpression stringLength(uR"(\A(w?string)\s*[(\[]\s*\d+\s*[)\]])"_s, anyCase);
    TypeWord parsed{text.trimmed(), {}};
    QStringList lengths;
    if (const QRegularExpressionMatch array = iecArray.match(parsed.word); array.hasMatch()) {
        for (const QString& dimension : array.captured(1).split(u',')) {
            const QRegularExpressionMatch ends = bounds.match(dimension);
            lengths.append(ends.hasMatch()
                               ? QString::number(std::max(0, ends.captured(2).toInt() - ends.captured(1).toInt() + 1))
                               : QString());
        }
        parsed.word = array.captured(2);
    }
    if (dialect.bracketsGiveStringLength)
        parsed.word.replace(stringLength, u"\\1"_s);
    if (!lengths.isEmpty())
        parsed.word += u'[' + lengths.join(u',') + u']';
    parsed.shape = takeArraySuffix(parsed.word);
    if (parsed.word.size() > 2 && parsed.word.startsWith(u'"') && parsed.word.endsWith(u'"'))
        parsed.word = parsed.word.sliced(1).chopped(1);
    return parsed;
}

QString builtinForWord(const QString& word, const Dialect& dialect)
{
    static const QRegularExpression byteOrder(u"(?<=\\d|float|double|string)(be|le|sw|sb)\\z"_s);
    if (const QString format = builtinForStructFormat(word); !format.isEmpty())
        return format;
    const QString plain = titleWord(word).remove(byteOrder);
    const auto own = dialect.typeWords.find(plain);
    return own != dialect.typeWords.end() ? own->second : commonTypeWords().value(plain);
}

bool isPlcTypeWord(const QString& word)
{
    static const QStringList words = u"real lreal sint usint dint udint lint ulint word dword"_s.split(u' ');
    return words.contains(QStringView(word).trimmed(), Qt::CaseInsensitive);
}

} // namespace uasmith
