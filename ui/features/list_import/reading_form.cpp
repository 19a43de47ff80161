#include "ui/features/list_import/reading_form.h"

#include "model/tables/text_encoding.h"

#include <QComboBox>
#include <QFormLayout>
#include <QLineEdit>
#include <QSpinBox>

namespace uasmith {
namespace {

void showChoice(QComboBox* box, const QString& value)
{
    if (!value.isEmpty() && box->findData(value) < 0)
        box->addItem(value, value);
    box->setCurrentIndex(box->findData(value));
}

} // namespace

ReadingForm::ReadingForm(ListMapping& chosen)
    : m_chosen(chosen), m_form(new QFormLayout(this)), m_headerRow(new QSpinBox), m_nameSeparators(new QLineEdit)
{
    m_form->setContentsMargins(0, 0, 0, 0);
    m_form->setVerticalSpacing(4);
    // Another dialect, sheet, separator or header has other columns, so the choices about the old ones go.
    m_dialect = addChoice(tr("&Dialect"), [this](const QVariant& id) {
        m_chosen.dialect = id.toString();
        m_chosen.columns.clear();
    });
    for (const Dialect& dialect : dialects())
        m_dialect->addItem(dialect.label, dialect.id);
    m_sheet = addChoice(tr("S&heet"), [this](const QVariant& name) {
        m_chosen.sheet = name.toString();
        m_chosen.columns.clear();
        m_chosen.headerRow.reset();
    });
    m_encoding = addChoice(tr("&Encoding"), [this](const QVariant& name) { m_chosen.encoding = name.toString(); });
    for (const EncodingChoice& encoding : usualEncodings())
        m_encoding->addItem(u"%1 (%2)"_s.arg(encoding.name, encoding.languages), encoding.name);
    m_separator = addChoice(tr("Separato&r"), [this](const QVariant& separator) {
        m_chosen.separator = separator.toString().front();
        m_chosen.columns.clear();
    });
    for (const QChar separator : u",;\t|"_s)
        m_separator->addItem(separatorName(separator), QString(separator));

    m_headerRow->setRange(0, maxTableRows);
    m_headerRow->setSpecialValueText(tr("No header"));
    m_headerRow->setKeyboardTracking(false);
    addRow(tr("Header ro&w"), m_headerRow);
    connect(m_headerRow, &QSpinBox::valueChanged, this, [this](int row) {
        m_chosen.headerRow = row;
        m_chosen.columns.clear();
        emit changed();
    });
    m_decimalMark = addChoice(tr("Decimal mar&k"),
                              [this](const QVariant& mark) { m_chosen.decimalMark = mark.toString().front(); });
    m_decimalMark->addItem(tr("Point: 1,234.5"), u"."_s);
    m_decimalMark->addItem(tr("Comma: 1.234,5"), u","_s);
    m_nameSeparators->setPlaceholderText(tr("Nowhere"));
    m_nameSeparators->setToolTip(tr("With a dot here, Line1.Speed becomes Speed in the group Line1."));
    addRow(tr("Split &names at"), m_nameSeparators);
    connect(m_nameSeparators, &QLineEdit::textEdited, this, [this](const QString& characters) {
        m_chosen.nameSeparators = characters;
        emit changed();
    });
}

void ReadingForm::addRow(const QString& label, QWidget* control)
{
    control->setAccessibleName(QString(label).remove(u'&'));
    m_form->addRow(label, control);
}

QComboBox* ReadingForm::addChoice(const QString& label, const std::function<void(const QVariant&)>& take)
{
    auto* box = new QComboBox;
    box->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
    addRow(label, box);
    connect(box, &QComboBox::activated, this, [this, box, take] {
        take(box->currentData());
        emit changed();
    });
    return box;
}

void ReadingForm::display(const SignalList* list)
{
    const ListMapping& shown = list ? list->mapping : m_chosen;
    if (list) {
        m_sheet->clear();
        for (const QString& name : list->sheetNames)
            m_sheet->addItem(name, name);
    }
    const bool isWorkbook = m_sheet->count() > 0;
    m_form->setRowVisible(m_sheet, isWorkbook);
    m_form->setRowVisible(m_encoding, !isWorkbook);
    m_form->setRowVisible(m_separator, !isWorkbook);
    showChoice(m_dialect, shown.dialect);
    showChoice(m_sheet, shown.sheet);
    showChoice(m_encoding, shown.encoding);
    showChoice(m_separator, shown.separator ? QString(*shown.separator) : QString());
    showChoice(m_decimalMark, shown.decimalMark ? QString(*shown.decimalMark) : QString());
    const QSignalBlocker blocker(m_headerRow);
    m_headerRow->setValue(shown.headerRow.value_or(0));
    if (m_nameSeparators->text() != shown.nameSeparators)
        m_nameSeparators->setText(shown.nameSeparators.value_or(QString()));
}

} // namespace uasmith
