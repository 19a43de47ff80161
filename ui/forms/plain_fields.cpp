#include "model/nodeset/node_markup.h"
#include "model/types/naming.h"
#include "model/values/scalar.h"
#include "ui/forms/fields.h"
#include "ui/widgets/look.h"
#include "ui/widgets/node_picker.h"
#include "ui/widgets/text_inputs.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QLabel>
#include <QSpinBox>

namespace uasmith {
namespace {

class SwitchField : public AttributeField<bool> {
public:
    SwitchField(Session& session, Node node, Attribute attribute)
        : AttributeField(session, node, attribute), m_box(new QCheckBox)
    {
        addControl(m_box);
        connect(m_box, &QCheckBox::clicked, this, [this](bool isChecked) {
            if (!commitValue(isChecked))
                m_box->setChecked(stored());
        });
    }

    // Whether it may be switched depends on other nodes, so it is asked anew after every edit.
    void load() override
    {
        AttributeField::load();
        const bool isRestricted = info().attribute == Attribute::IsAbstract || info().attribute == Attribute::Symmetric;
        const QString reason = isEditable() && isRestricted ? refusalReasonFor(!stored()) : QString();
        m_box->setEnabled(isEditable() && reason.isEmpty());
        // Most types are in use, and the whole reason would fill their form.
        const bool isInUse = !reason.isEmpty() && info().attribute == Attribute::IsAbstract && !stored();
        showNote(isInUse ? tr("This cannot be changed while the type is in use.") : reason, false);
        setToolTip(plainToolTip(reason));
        m_box->setAccessibleDescription(reason);
    }

private:
    void display(const bool& value) override { m_box->setChecked(value); }

    QCheckBox* m_box;
};

/// A field with one line of text.
template <class Type>
class LineField : public AttributeField<Type> {
public:
    LineField(Session& session, Node node, Attribute attribute)
        : AttributeField<Type>(session, node, attribute), m_line(new LineInput)
    {
        this->addControl(m_line, 3);
        m_line->setReadOnly(!this->isEditable());
        QObject::connect(m_line, &LineInput::entered, this, [this](const QString& text) { enter(text); });
        QObject::connect(m_line, &LineInput::reverted, this, [this] { this->showNote({}); });
    }

protected:
    virtual void enter(const QString& text) = 0;
    LineInput* line() const { return m_line; }

private:
    LineInput* m_line;
};

class StringField : public LineField<QString> {
public:
    using LineField::LineField;

private:
    void display(const QString& value) override { line()->display(value); }
    void enter(const QString& text) override { commitValue(text.trimmed()); }
};

class DurationField : public LineField<double> {
public:
    DurationField(Session& session, Node node, Attribute attribute) : LineField(session, node, attribute)
    {
        addControl(plainLabel(tr("ms")), 0);
        line()->setToolTip(tr("0: monitored continuously. -1: unknown."));
    }

private:
    void display(const double& value) override { line()->display(toQt(numberText(value))); }

    void enter(const QString& text) override
    {
        commit([&](Transaction& transaction) {
            const std::optional<double> number = parseTypedNumber(text);
            if (!number)
                throw Error(tr("\"%1\" is not a number.").arg(text));
            uasmith::setAttribute(transaction, node(), info().attribute, *number);
        });
    }
};

class NameField : public LineField<QualifiedName> {
public:
    NameField(Session& session, Node node) : LineField(session, node, Attribute::BrowseName), m_namespace(new ChoiceBox)
    {
        m_namespace->setAccessibleName(tr("Namespace of the BrowseName"));
        m_namespace->setEnabled(isEditable());
        m_namespace->setSizeAdjustPolicy(QComboBox::AdjustToMinimumContentsLengthWithIcon);
        m_namespace->setMinimumContentsLength(3);
        for (const Namespace ns : session.model().header.namespaces)
            m_namespace->setValue(uint(ns), namespaceLabel(space(), ns));
        m_namespace->setRefusalReason(
            [this](const QVariant& ns) { return refusalReasonFor({Namespace(ns.toUInt()), stored().text}); });
        addControl(m_namespace, 2);
        connect(m_namespace, &QComboBox::activated, this, [this] {
            if (!commitValue({Namespace(m_namespace->currentData().toUInt()), stored().text}))
                display(stored());
        });
    }

private:
    void display(const QualifiedName& name) override
    {
        line()->display(toQt(space().text(name.text)));
        m_namespace->setValue(uint(name.ns), namespaceLabel(space(), name.ns));
        m_namespace->setToolTip(plainToolTip(tr("The name's namespace: %1").arg(toQt(space().uri(name.ns)))));
    }

    void enter(const QString& text) override
    {
        commit([&](Transaction& transaction) {
            uasmith::setAttribute(transaction, node(), Attribute::BrowseName,
                                  transaction.name(stored().ns, text.trimmed()));
        });
    }

    ChoiceBox* m_namespace;
};

class LinesField : public AttributeField<QStringList> {
public:
    LinesField(Session& session, Node node, Attribute attribute)
        : AttributeField(session, node, attribute), m_input(new TextInput)
    {
        m_input->setReadOnly(!isEditable());
        m_input->setToolTip(tr("One on each line; Shift+Enter starts a new line."));
        addControl(m_input);
        connect(m_input, &TextInput::entered, this,
                [this](const QString& text) { commitValue(text.split(u'\n', Qt::SkipEmptyParts)); });
    }

private:
    void display(const QStringList& lines) override { m_input->display(lines.join(u'\n')); }

    TextInput* m_input;
};

template <class Type, class Stored>
class ChoiceField : public AttributeField<Type> {
public:
    ChoiceField(Session& session, Node node, Attribute attribute, ChoiceBox* box)
        : AttributeField<Type>(session, node, attribute), m_box(box)
    {
        m_box->setEnabled(this->isEditable());
        m_box->setRefusalReason(
            [this](const QVariant& value) { return this->refusalReasonFor(value.value<Stored>()); });
        this->addControl(m_box);
        QObject::connect(m_box, &QComboBox::activated, this, [this] {
            if (!this->commitValue(m_box->currentData().template value<Stored>()))
                display(this->stored());
        });
    }

private:
    void display(const Type& value) override
    {
        if constexpr (std::is_same_v<Type, QString>)
            m_box->setValue(value, value);
        else
            m_box->setValue(static_cast<Stored>(value), rankName(static_cast<Stored>(value)));
    }

    ChoiceBox* m_box;
};

class FlagsField : public AttributeField<std::int64_t> {
public:
    FlagsField(Session& session, Node node, Attribute attribute)
        : AttributeField(session, node, attribute), m_button(new FlagsButton(info().names))
    {
        m_button->setReadOnly(!isEditable());
        addControl(m_button);
        connect(m_button, &FlagsButton::toggledTo, this, [this](quint64 wanted) { commitValue(std::int64_t(wanted)); });
    }

private:
    void display(const std::int64_t& bits) override { m_button->display(static_cast<quint64>(bits)); }

    FlagsButton* m_button;
};

/// One spin box for each dimension of the ValueRank.
class DimensionsField : public AttributeField<Dimensions> {
public:
    DimensionsField(Session& session, Node node)
        : AttributeField(session, node, Attribute::ArrayDimensions),
          m_none(plainLabel(tr("Only for arrays"), true)),
          m_lengths(new QHBoxLayout),
          m_clear(iconButton(u"close"_s, tr("Remove the ArrayDimensions")))
    {
        auto* lengths = new QWidget;
        lengths->setLayout(m_lengths);
        m_lengths->setContentsMargins(0, 0, 0, 0);
        m_lengths->addWidget(m_none);
        addControl(lengths);
        addControl(m_clear, 0);
        connect(m_clear, &QToolButton::clicked, this, [this] { commitValue({}); });
    }

    void load() override
    {
        AttributeField::load();
        if (m_boxes.size() != boxCount())
            display(stored());
    }

private:
    std::size_t boxCount() const
    {
        constexpr std::size_t maxBoxes = 64;
        return std::min(maxBoxes,
                        std::max(stored().size(), static_cast<std::size_t>(std::max(0, space()[node()].valueRank))));
    }

    void display(const Dimensions& dimensions) override
    {
        for (; m_boxes.size() > boxCount(); m_boxes.pop_back()) {
            m_boxes.back()->hide();
            m_boxes.back()->deleteLater();
        }
        while (m_boxes.size() < boxCount())
            addBox();
        for (std::size_t i = 0; i < m_boxes.size(); ++i) {
            const QSignalBlocker blocker(m_boxes[i]);
            m_boxes[i]->setValue(
                i < dimensions.size() ? static_cast<int>(std::min<std::uint32_t>(dimensions[i], INT_MAX)) : 0);
        }
        m_none->setVisible(m_boxes.empty());
        m_clear->setVisible(!dimensions.empty() && isEditable());
    }

    void addBox()
    {
        auto* box = m_boxes.emplace_back(new QSpinBox);
        box->setRange(0, INT_MAX);
        box->setSpecialValueText(tr("any"));
        box->setKeyboardTracking(false);
        box->setFocusPolicy(Qt::StrongFocus);
        box->setReadOnly(!isEditable());
        box->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Fixed);
        box->setAccessibleName(tr("Most items in dimension %1").arg(m_boxes.size()));
        box->setToolTip(box->accessibleName());
        m_lengths->addWidget(box, 1);
        connect(box, &QSpinBox::valueChanged, this, [this] {
            Dimensions dimensions;
            for (const QSpinBox* each : m_boxes)
                dimensions.push_back(static_cast<std::uint32_t>(each->value()));
            commitValue(dimensions);
        });
    }

    QLabel* m_none;
    QHBoxLayout* m_lengths;
    QToolButton* m_clear;
    std::vector<QSpinBox*> m_boxes;
};

FormField* newTextField(Session& session, Node node, const AttributeInfo& info)
{
    if (info.names.isEmpty())
        return new StringField(session, node, info.attribute);
    auto* box = new ChoiceBox;
    for (const QString& name : info.names)
        box->addItem(name, name);
    return new ChoiceField<QString, QString>(session, node, info.attribute, box);
}

} // namespace

FormField* newAttributeField(Session& session, Node node, Attribute attribute)
{
    const AttributeInfo& info = infoOf(attribute);
    if (attribute == Attribute::ValueRank)
        return new ChoiceField<std::int64_t, std::int32_t>(session, node, attribute, newRankBox());
    using Made = FormField*;
    return std::visit(
        Overloaded{[&](bool) -> Made { return new SwitchField(session, node, attribute); },
                   [&](std::int64_t) -> Made { return new FlagsField(session, node, attribute); },
                   [&](double) -> Made { return new DurationField(session, node, attribute); },
                   [&](const QString&) { return newTextField(session, node, info); },
                   [&](const QStringList&) -> Made { return new LinesField(session, node, attribute); },
                   [&](Node) { return newNodeAttributeField(session, node, attribute); },
                   [&](QualifiedName) -> Made { return new NameField(session, node); },
                   [&](const LocalizedTexts&) { return newTextsField(session, node, attribute); },
                   [&](const Dimensions&) -> Made { return new DimensionsField(session, node); },
                   [&](const RolePermissions&) { return newPermissionsField(session, node); },
                   [&](const Translations&) { return newTranslationsField(session, node); },
                   [&](const ArgumentDescriptions&) { return newArgumentDescriptionsField(session, node); },
                   [](const OptionalDefinition&) -> Made { return nullptr; }},
        info.fallback);
}

} // namespace uasmith
