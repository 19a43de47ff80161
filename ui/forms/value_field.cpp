#include "ui/forms/value_field.h"

#include "model/query/search.h"
#include "model/types/naming.h"
#include "model/values/datum_editing.h"
#include "model/values/scalar.h"
#include "ui/widgets/look.h"
#include "ui/widgets/node_picker.h"
#include "ui/widgets/text_inputs.h"
#include "ui/widgets/unit_completer.h"

#include <QBoxLayout>

namespace uasmith {

ValueField::ValueField(const ValueAccess& access)
    : FormField(access.session(), access.owner(), access.label()),
      m_access(access),
      m_line(new LineInput),
      m_high(new LineInput),
      m_choices(new ChoiceBox),
      m_picker(new NodePicker(session().model(),
                              {.candidates = [this] { return nodesOfClass(space()); }, .near = session().current()})),
      m_type(new ChoiceBox),
      m_edit(iconButton(u"edit"_s, tr("Open in the value editor"))),
      m_clear(iconButton(u"close"_s, tr("Remove the value")))
{
    for (QWidget* control : std::initializer_list<QWidget*>{m_line, m_high, m_choices, m_picker}) {
        addControl(control, 3);
        control->setAccessibleName(control == m_high ? tr("High of the %1").arg(label()) : label());
    }
    m_high->setPlaceholderText(tr("High"));
    m_high->setReadOnly(!isEditable());
    m_choices->setPlaceholderText(tr("No value"));
    m_type->setAccessibleName(tr("Type of the value"));
    m_type->setToolTip(tr("The DataType is abstract, so the value has a type of its own."));
    addControl(m_type, 2);
    addControl(m_edit, 0);
    addControl(m_clear, 0);
    for (QWidget* control : std::initializer_list<QWidget*>{m_choices, m_picker, m_type})
        control->setEnabled(isEditable());

    connect(m_line, &LineInput::entered, this,
            [this](const QString& text) { m_high->isHidden() ? enter(text) : enterRange(); });
    connect(m_high, &LineInput::entered, this, &ValueField::enterRange);
    connect(m_line, &LineInput::reverted, this, [this] { showNote({}); });
    connect(m_line, &QLineEdit::textChanged, this, &ValueField::textEdited);
    connect(m_choices, &QComboBox::activated, this, [this] { enter(m_choices->currentData().toString()); });
    connect(m_picker, &NodePicker::picked, this, [this](Node target) { enter(space().portableId(target)); });
    connect(m_type, &QComboBox::activated, this, [this] {
        if (!m_line->text().isEmpty())
            enter(m_line->text());
    });
    connect(static_cast<QToolButton*>(m_edit), &QToolButton::clicked, this, &ValueField::editorRequested);
    connect(static_cast<QToolButton*>(m_clear), &QToolButton::clicked, this,
            [this] { store([](Codec&) { return DecodedValue(); }); });
}

Node ValueField::chosenType() const
{
    return static_cast<Node>(m_type->currentData().toUInt());
}

void ValueField::offerTypes(const ValueType& valueType)
{
    m_type->clear();
    const bool isVariant = builtinOf(space(), valueType.dataType) == Builtin::Variant;
    for (const Node type : isVariant ? concreteTypesFor(space(), valueType) : Nodes{valueType.dataType})
        if (!isVariant || hasTextForm(builtinOf(space(), type)))
            m_type->addItem(nodeName(space(), type), static_cast<uint>(type));
    for (const Node preferred : {ua::Int32, ua::Double, ua::String, m_decoded.dataType})
        if (const int index = m_type->findData(static_cast<uint>(preferred)); index >= 0)
            m_type->setCurrentIndex(index);
}

ValueField::Control ValueField::controlFor(const ValueType& valueType) const
{
    const Node type = chosenType();
    const bool isOne = m_decoded.kind == DecodedValue::Kind::Null
                           ? rankNarrows(rank::scalar, valueType.valueRank)
                           : m_decoded.kind != DecodedValue::Kind::Array &&
                                 builtinOf(space(), m_decoded.dataType) == builtinOf(space(), type);
    if (isOne && type == ua::Range)
        return Control::Range;
    if (!isOne || !isTypedAsText(space(), type))
        return Control::Summary;
    if (m_type->count() > 1)
        return Control::Line;
    const std::vector<DataTypeField> names = namedNumbers(space(), type);
    if (kindOfDataType(space(), type) == DataTypeKind::OptionSet)
        return std::ranges::all_of(names, [](const DataTypeField& bit) { return bit.value >= 0 && bit.value < 64; })
                   ? Control::Flags
                   : Control::Summary;
    if (type == ua::Boolean || (isEnumeration(space(), type) && !names.empty()))
        return Control::Choices;
    return type == dataTypeOf(Builtin::NodeId) &&
                   (m_decoded.kind == DecodedValue::Kind::Null || nodeOf(m_decoded.xml) != Node::None)
               ? Control::Picker
               : Control::Line;
}

void ValueField::load()
{
    Codec codec(session().model());
    const ValueType valueType = m_access.valueType();
    m_decoded = m_access.read(codec);
    const std::tuple state{m_decoded, valueType, namedNumbers(space(), valueType.dataType)};
    if (std::exchange(m_shown, state) == state)
        return;
    showNote({});
    offerTypes(valueType);
    const Control control = controlFor(valueType);
    display(control);
    const bool hasValue = m_decoded.kind != DecodedValue::Kind::Null;
    m_line->setReadOnly(!isEditable() || control == Control::Summary);
    m_line->setPlaceholderText(control == Control::Range ? tr("Low") : hasValue ? QString() : tr("No value"));
    if (control == Control::Line && chosenType() == ua::EUInformation)
        completeUnits(m_line, session().model());
    else
        m_line->setCompleter(nullptr);
    m_line->setVisible(control == Control::Line || control == Control::Range || control == Control::Summary);
    m_high->setVisible(control == Control::Range);
    m_choices->setVisible(control == Control::Choices);
    m_picker->setVisible(control == Control::Picker);
    m_type->setVisible(control == Control::Line && m_type->count() > 1);
    m_edit->setVisible(control == Control::Summary);
    m_clear->setVisible(hasValue && isEditable());
    setFocusProxy(control == Control::Choices  ? m_choices
                  : control == Control::Picker ? m_picker
                  : m_flags                    ? m_flags
                                               : static_cast<QWidget*>(m_line));
}

void ValueField::revert()
{
    m_shown.reset();
    load();
}

void ValueField::display(Control control)
{
    const Model& model = session().model();
    const bool hasValue = m_decoded.kind != DecodedValue::Kind::Null;
    const std::vector<DataTypeField> names = namedNumbers(space(), chosenType());
    if (m_flags) {
        m_flags->hide();
        std::exchange(m_flags, nullptr)->deleteLater();
    }
    if (control == Control::Range) {
        m_line->display(hasValue ? decodedText(model, m_decoded.items.front()) : QString());
        m_high->display(hasValue ? decodedText(model, m_decoded.items.back()) : QString());
    } else if (control == Control::Choices) {
        m_choices->clear();
        for (const DataTypeField& field : names.empty() ? std::vector<DataTypeField>{{u"false"_s}, {u"true"_s}} : names)
            m_choices->addItem(field.name, field.name);
        hasValue ? m_choices->setValue(decodedText(model, m_decoded), decodedText(model, m_decoded))
                 : m_choices->setCurrentIndex(-1);
    } else if (control == Control::Flags) {
        QStringList labels(64);
        quint64 bits = 0;
        for (const DataTypeField& bit : names) {
            labels[bit.value] = bit.name;
            bits |= quint64(isBitSet(m_decoded, bit.value)) << unsigned(bit.value);
        }
        m_flags = new FlagsButton(labels);
        m_flags->setAccessibleName(label());
        m_flags->setReadOnly(!isEditable());
        m_flags->display(bits);
        insertControl(m_flags);
        connect(m_flags, &FlagsButton::toggledTo, this, [this, bits](quint64 wanted) {
            store([&](Codec& codec) {
                DecodedValue flags =
                    m_decoded.kind == DecodedValue::Kind::Null ? codec.defaultFor({chosenType()}) : m_decoded;
                const int bit = std::countr_zero(wanted ^ bits);
                setBit(codec, flags, bit, !isBitSet(flags, bit));
                return flags;
            });
        });
    } else {
        m_picker->setNode(nodeOf(m_decoded.xml));
        m_line->display(control == Control::Summary ? valueSummary(model, m_decoded) : decodedText(model, m_decoded));
    }
}

void ValueField::enter(const QString& text)
{
    store([&](Codec& codec) {
        return text.isEmpty() && builtinOf(space(), chosenType()) != Builtin::String
                   ? DecodedValue()
                   : retyped(codec, m_decoded, chosenType(), text);
    });
}

void ValueField::enterRange()
{
    if (m_line->text().isEmpty() != m_high->text().isEmpty()) {
        showNote(tr("Give both ends of the range."), false);
        return;
    }
    store([this](Codec& codec) {
        return m_line->text().isEmpty() ? DecodedValue() : rangeValue(codec, m_line->text(), m_high->text());
    });
}

void ValueField::store(const std::function<DecodedValue(Codec&)>& make)
{
    commit([&](Transaction& transaction) {
        Codec codec(transaction.model());
        m_access.write(transaction, make(codec));
    });
}

} // namespace uasmith
