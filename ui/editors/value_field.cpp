#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "model/types/scalar.h"
#include "model/types/search.h"
#include "ui/common/look.h"
#include "ui/editors/fields.h"
#include "ui/editors/node_picker.h"
#include "ui/editors/text_inputs.h"

#include <QBoxLayout>

namespace uasmith {
namespace {

/// The Value of a Variable or VariableType, with a control that fits its DataType.
class ValueField : public FormField {
public:
    ValueField(Session& session, Node node)
        : FormField(session, node, u"Value"_s),
          m_line(new LineInput),
          m_choices(new ChoiceBox),
          m_picker(new NodePicker(session.model(), {[this] { return nodesOfClass(space()); }})),
          m_type(new ChoiceBox),
          m_clear(iconButton(u"close"_s, tr("Remove the value")))
    {
        for (QWidget* control : std::initializer_list<QWidget*>{m_line, m_choices, m_picker}) {
            control->setAccessibleName(label());
            addControl(control, 3);
        }
        m_type->setAccessibleName(tr("Type of the value"));
        m_type->setToolTip(tr("The DataType is abstract, so the value has a type of its own."));
        addControl(m_type, 2);
        addControl(m_clear, 0);
        m_choices->setPlaceholderText(tr("No value"));
        for (QWidget* control : std::initializer_list<QWidget*>{m_choices, m_picker, m_type})
            control->setEnabled(isEditable());

        connect(m_line, &LineInput::entered, this, [this](const QString& text) { enter(text); });
        connect(m_line, &LineInput::reverted, this, [this] { showNote({}); });
        connect(m_choices, &QComboBox::activated, this, [this] { enter(m_choices->currentData().toString()); });
        connect(m_picker, &NodePicker::picked, this, [this](Node target) { enter(space().portableId(target)); });
        connect(m_type, &QComboBox::activated, this, [this] {
            if (!m_line->text().isEmpty())
                enter(m_line->text());
        });
        connect(m_clear, &QToolButton::clicked, this, [this] { store(std::nullopt); });
    }

    void load() override
    {
        const NodeData& data = space()[node()];
        const State state{session().model().valueOf(node()), data.dataType, data.valueRank};
        if (std::exchange(m_shown, state) == state)
            return;
        showNote({});
        const OptionalValue& value = state.value;
        const ValueShape shape = value ? shapeOf(*value) : ValueShape();
        offerTypes(shape.builtin);
        const bool isScalar =
            (value ? !shape.isArray && shape.builtin == builtin() : rankNarrows(rank::scalar, data.valueRank)) &&
            hasTextForm(builtin());
        const QString text = !value     ? QString()
                             : isScalar ? scalarText(session().model(), builtin(), *value)
                                        : valueSummary(session().model(), *value, data.dataType);
        const bool isOneType = m_type->count() == 1;
        QWidget* control = m_line;
        if (isScalar && isOneType && offerChoices(text))
            control = m_choices;
        else if (isScalar && isOneType && builtin() == Builtin::NodeId && (!value || nodeOf(*value) != Node::None))
            control = m_picker;
        m_picker->setNode(value ? nodeOf(*value) : Node::None);
        m_line->display(text);
        m_line->setReadOnly(!isEditable() || !isScalar);
        m_line->setPlaceholderText(value ? QString() : tr("No value"));
        for (QWidget* each : std::initializer_list<QWidget*>{m_line, m_choices, m_picker})
            each->setVisible(each == control);
        setFocusProxy(control);
        m_type->setVisible(isScalar && !isOneType);
        m_clear->setVisible(value && isEditable());
    }

private:
    struct State {
        OptionalValue value;
        Node dataType;
        std::int32_t valueRank;

        bool operator==(const State&) const = default;
    };

    Builtin builtin() const { return static_cast<Builtin>(m_type->currentData().toUInt()); }

    void offerTypes(Builtin present)
    {
        m_type->clear();
        for (const Builtin each : builtinsFor(space(), space()[node()].dataType))
            if (hasTextForm(each))
                m_type->addItem(toQt(builtinName(each)), uint(each));
        for (const Builtin preferred : {Builtin::Int32, Builtin::Double, Builtin::String, present})
            if (const int index = m_type->findData(uint(preferred)); index >= 0)
                m_type->setCurrentIndex(index);
    }

    bool offerChoices(const QString& text)
    {
        m_choices->clear();
        if (builtin() == Builtin::Boolean) {
            m_choices->addItem(u"false"_s, u"false"_s);
            m_choices->addItem(u"true"_s, u"true"_s);
        } else if (isEnumeration(space(), space()[node()].dataType)) {
            for (const Field& field : namedNumbers(space(), space()[node()].dataType))
                m_choices->addItem(u"%1 (%2)"_s.arg(field.name, QString::number(field.value)),
                                   QString::number(field.value));
        }
        const bool hasChoices = m_choices->count() > 0;
        if (text.isEmpty())
            m_choices->setCurrentIndex(-1);
        else
            m_choices->setValue(text, text);
        return hasChoices;
    }

    void enter(const QString& text)
    {
        if (text.isEmpty() && builtin() != Builtin::String) {
            store(std::nullopt);
            return;
        }
        try {
            Value value = parseScalar(session().model(), builtin(), text);
            if (const OptionalValue old = session().model().valueOf(node()); old && builtin() == Builtin::LocalizedText)
                value = localizedTextValue({localizedTextOf(*old).locale, text});
            store(value);
        } catch (const Error& error) {
            showNote(error.message());
        }
    }

    void store(const OptionalValue& value)
    {
        commit([&](Transaction& transaction) { setValue(transaction, node(), value); });
    }

    LineInput* m_line;
    ChoiceBox* m_choices;
    NodePicker* m_picker;
    ChoiceBox* m_type;
    QToolButton* m_clear;
    std::optional<State> m_shown;
};

} // namespace

FormField* newValueField(Session& session, Node node)
{
    return new ValueField(session, node);
}

} // namespace uasmith
