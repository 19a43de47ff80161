#pragma once

#include "ui/forms/field.h"
#include "ui/forms/value_access.h"

namespace uasmith {

class ChoiceBox;
class FlagsButton;
class LineInput;
class NodePicker;

/// A value in one row of a form, with the control that fits its DataType. What is too large for a row is summarised.
class ValueField : public FormField {
    Q_OBJECT

public:
    explicit ValueField(const ValueAccess& access);
    void load() override;

signals:
    /// The user wants the editor for a large value.
    void editorRequested();
    void textEdited(const QString& text);

private:
    enum class Control : std::uint8_t { Line, Choices, Picker, Flags, Range, Summary };

    void revert() override;
    Node chosenType() const;
    void offerTypes(const ValueType& valueType);
    Control controlFor(const ValueType& valueType) const;
    void display(Control control);
    void enter(const QString& text);
    void enterRange();
    void store(const std::function<DecodedValue(Codec&)>& make);

    ValueAccess m_access;
    std::optional<std::tuple<DecodedValue, ValueType, std::vector<DataTypeField>>> m_shown;
    DecodedValue m_decoded;
    LineInput* m_line;
    LineInput* m_high;
    ChoiceBox* m_choices;
    NodePicker* m_picker;
    FlagsButton* m_flags = nullptr;
    ChoiceBox* m_type;
    QWidget* m_edit;
    QWidget* m_clear;
};

} // namespace uasmith
