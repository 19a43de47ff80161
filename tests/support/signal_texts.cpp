#include "tests/support/signal_texts.h"

namespace uasmith::test {

QString signalsText(const Document& document, const std::vector<SignalField>& fields, const QString& top)
{
    SignalReader reader(document.model(), at(document, top));
    QString lines;
    for (const Signal& signal : signalsOf(document.space(), at(document, top))) {
        QStringList cells;
        for (const SignalField field : fields)
            cells.append(reader.text(signal, {field}));
        lines += cells.join('|') + '\n';
    }
    return lines;
}

} // namespace uasmith::test
