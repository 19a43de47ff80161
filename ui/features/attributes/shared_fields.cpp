#include "ui/features/attributes/shared_fields.h"

#include "model/base/parallel.h"
#include "model/nodeset/node_markup.h"
#include "model/operations/relink.h"
#include "model/operations/signal_cells.h"
#include "model/query/picker_candidates.h"
#include "model/query/search.h"
#include "model/types/hierarchy.h"
#include "model/types/naming.h"
#include "model/values/scalar.h"
#include "ui/widgets/look.h"
#include "ui/widgets/node_picker.h"
#include "ui/widgets/text_inputs.h"
#include "ui/widgets/unit_completer.h"

#include <QCheckBox>

namespace uasmith {
namespace {

/// The nodes that all fields of a form show.
class Selection {
public:
    Selection(const Session& session, Nodes nodes) : m_session(session), m_nodes(std::move(nodes)) {}

    const Nodes& all() const { return m_nodes; }

    /// Without each node whose numbers, switches and ModellingRule are those of the one before it. It spares each field
    /// a pass over a million nodes.
    const Nodes& withOtherSettings()
    {
        const auto settingsOf = [&space = m_session.space()](Node node) {
            const NodeData& data = space[node];
            return std::tuple(data.valueRank, data.accessLevel, data.userAccessLevel, data.isAbstract,
                              data.otherAttributes.get(), modellingRule(space, node));
        };
        if (std::exchange(m_revision, m_session.revision()) != m_session.revision()) {

            const auto distinctIn = [&](std::span<const Node> run) {
                Nodes distinct;
                std::ranges::unique_copy(run, std::back_inserter(distinct), {}, settingsOf);
                return distinct;
            };
            m_distinct = concatenated(inRuns(m_nodes, distinctIn));
        }
        return m_distinct;
    }

private:
    const Session& m_session;
    Nodes m_nodes;
    std::optional<std::size_t> m_revision;
    Nodes m_distinct;
};

using SharedNodes = std::shared_ptr<Selection>;

QString differentLabel()
{
    return tr("They differ");
}

class SharedField : public FormField {
public:
    SharedField(Session& session, SharedNodes nodes, const QString& label)
        : FormField(session, nodes->all().front(), label), m_nodes(std::move(nodes))
    {
    }

protected:
    using Change = std::function<void(Transaction&, Node)>;

    const Nodes& nodes() const { return m_nodes->all(); }
    const Nodes& nodesWithOtherSettings() const { return m_nodes->withOtherSettings(); }
    QString subject() const override { return tr("%1 nodes").arg(nodes().size()); }

    bool commitToAll(const Change& change)
    {
        return commit([&](Transaction& transaction) {
            for (const Node each : nodes())
                change(transaction, each);
        });
    }

    /// A picker asks this of every choice, so of the nodes that are alike only one is tried.
    QString refusalReasonOf(const Change& change) const
    {
        const Nodes tried = session().document().sampleOf(nodes());
        return refusalReason([&](Transaction& transaction) {
            for (const Node each : tried)
                change(transaction, each);
        });
    }

    /// Nothing if the nodes differ in it.
    template <class Get>
    static auto shared(const Nodes& compared, const Get& get)
    {
        const auto first = get(compared.front());
        const bool agree = std::ranges::all_of(compared, [&](Node each) { return get(each) == first; });
        return agree ? std::optional(first) : std::nullopt;
    }

private:
    SharedNodes m_nodes;
};

class SharedLine : public SharedField {
public:
    struct Text {
        std::function<QString(SignalReader&, Node)> get;
        std::function<void(Transaction&, Node, const QString&)> set;
    };

    SharedLine(Session& session, SharedNodes nodes, const QString& label, Text text)
        : SharedField(session, std::move(nodes), label), m_text(std::move(text)), m_line(new LineInput)
    {
        addControl(m_line);
        if (label == SignalColumn{SignalField::Unit}.title())
            completeUnits(m_line, session.model());
        QToolButton* clear = iconButton(u"close"_s, tr("Remove the %1 of all").arg(label));
        addControl(clear, 0);
        connect(m_line, &LineInput::entered, this, &SharedLine::enter);
        connect(m_line, &LineInput::reverted, this, [this] { showNote({}); });
        connect(clear, &QToolButton::clicked, this, [this] { enter({}); });
    }

    void load() override
    {
        constexpr std::size_t mostCompared = 2000; // Reading a value takes microseconds, and each edit loads the form.
        SignalReader reader(session().model());
        const bool areTooMany = nodes().size() > mostCompared;
        const std::optional<QString> text =
            areTooMany ? std::nullopt : shared(nodes(), [&](Node each) { return m_text.get(reader, each); });
        m_line->setPlaceholderText(text ? QString() : areTooMany ? tr("Too many to compare") : differentLabel());
        // What the user is typing, or was refused, stays while the nodes stay the same.
        if (std::exchange(m_shown, text) != text || std::exchange(m_isEntering, false)) {
            showNote({});
            m_line->display(text.value_or(QString()));
        }
    }

private:
    void enter(const QString& text)
    {
        m_isEntering = commitToAll([&](Transaction& transaction, Node each) { m_text.set(transaction, each, text); });
        load();
    }

    Text m_text;
    LineInput* m_line;
    std::optional<QString> m_shown;
    bool m_isEntering = false;
};

class SharedSwitch : public SharedField {
public:
    SharedSwitch(Session& session, SharedNodes nodes, Attribute attribute)
        : SharedField(session, std::move(nodes), toQt(infoOf(attribute).name)),
          m_attribute(attribute),
          m_box(new QCheckBox)
    {
        addControl(m_box);
        connect(m_box, &QCheckBox::clicked, this, [this](bool isChecked) {
            commitToAll([&](Transaction& transaction, Node each) {
                uasmith::setAttribute(transaction, each, m_attribute, isChecked);
            });
            load();
        });
    }

    void load() override
    {
        const std::optional<bool> value =
            shared(nodesWithOtherSettings(), [this](Node each) { return space().get<bool>(each, m_attribute); });
        m_box->setCheckState(!value ? Qt::PartiallyChecked : *value ? Qt::Checked : Qt::Unchecked);
        m_box->setTristate(!value);
    }

private:
    Attribute m_attribute;
    QCheckBox* m_box;
};

class SharedFlags : public SharedField {
public:
    SharedFlags(Session& session, SharedNodes nodes, Attribute attribute)
        : SharedField(session, std::move(nodes), toQt(infoOf(attribute).name)),
          m_attribute(attribute),
          m_button(new FlagsButton(infoOf(attribute).names))
    {
        addControl(m_button);
        connect(m_button, &FlagsButton::toggledTo, this, [this](quint64 wanted) {
            const quint64 toggled = wanted ^ m_button->bits();
            commitToAll([&](Transaction& transaction, Node each) {
                uasmith::setAttribute(transaction, each, m_attribute,
                                      std::int64_t((bitsOf(each) & ~toggled) | (wanted & toggled)));
            });
        });
    }

    void load() override
    {
        quint64 inAll = ~quint64(0);
        quint64 inAny = 0;
        for (const Node each : nodesWithOtherSettings()) {
            inAll &= bitsOf(each);
            inAny |= bitsOf(each);
        }
        m_button->display(inAll, inAny & ~inAll);
    }

private:
    quint64 bitsOf(Node each) const { return quint64(space().get<std::int64_t>(each, m_attribute)); }

    Attribute m_attribute;
    FlagsButton* m_button;
};

class SharedChoice : public SharedField {
public:
    struct Choice {
        std::function<QVariant(Node)> get;
        std::function<void(Transaction&, Node, const QVariant&)> set;
    };

    SharedChoice(Session& session, SharedNodes nodes, const QString& label, ChoiceBox* box, Choice choice)
        : SharedField(session, std::move(nodes), label), m_choice(std::move(choice)), m_box(box)
    {
        m_box->setPlaceholderText(differentLabel());
        m_box->setRefusalReason([this](const QVariant& value) { return refusalReasonOf(choosing(value)); });
        addControl(m_box);
        connect(m_box, &QComboBox::activated, this, [this] {
            if (!commitToAll(choosing(m_box->currentData())))
                load();
        });
    }

    void load() override
    {
        const std::optional<QVariant> value = shared(nodesWithOtherSettings(), m_choice.get);
        m_box->setPlaceholderText(value ? value->toString() : differentLabel());
        m_box->setCurrentIndex(value ? m_box->findData(*value) : -1);
    }

private:
    Change choosing(const QVariant& value) const
    {
        return [this, value](Transaction& transaction, Node each) { m_choice.set(transaction, each, value); };
    }

    Choice m_choice;
    ChoiceBox* m_box;
};

class SharedLink : public SharedField {
public:
    struct Link {
        std::function<Node(Node)> get;
        std::function<void(Transaction&, Node, Node target)> set;
        std::function<Nodes()> candidates;
    };

    SharedLink(Session& session, SharedNodes nodes, const QString& label, Link link)
        : SharedField(session, std::move(nodes), label),
          m_link(std::move(link)),
          m_picker(new NodePicker(
              session.model(), {m_link.candidates, [this](Node target) { return refusalReasonOf(linking(target)); }}))
    {
        addControl(m_picker);
        connect(m_picker, &NodePicker::picked, this, [this](Node target) {
            if (!commitToAll(linking(target)))
                load();
        });
    }

    void load() override
    {
        const std::optional<Node> target = shared(nodes(), m_link.get);
        m_picker->setNode(target.value_or(Node::None));
        if (!target)
            m_picker->setItemText(0, differentLabel());
    }

private:
    Change linking(Node target) const
    {
        return [this, target](Transaction& transaction, Node each) { m_link.set(transaction, each, target); };
    }

    Link m_link;
    NodePicker* m_picker;
};

class SharedFieldList {
public:
    SharedFieldList(Session& session, const Nodes& nodes)
        : m_session(session), m_space(session.space()), m_nodes(std::make_shared<Selection>(session, nodes))
    {
        for (const Node node : nodes)
            appendOnce(m_classes, m_space.classOf(node));
    }

    std::vector<FormField*> main()
    {
        addColumn(SignalField::Description);
        addLinks();
        for (const SignalField field : {SignalField::Unit, SignalField::Range, SignalField::Value, SignalField::States})
            addColumn(field);
        for (const Attribute attribute : mainAttributes)
            addAttribute(infoOf(attribute));
        return m_fields;
    }

    std::vector<FormField*> advanced()
    {
        addColumn(SignalField::DisplayName);
        for (const AttributeInfo& info : allAttributes())
            if (!contains(mainAttributes, info.attribute) && info.attribute != Attribute::SymbolicName)
                addAttribute(info);
        return m_fields;
    }

private:
    static constexpr Attribute mainAttributes[] = {Attribute::IsAbstract,    Attribute::ValueRank,
                                                   Attribute::AccessLevel,   Attribute::Symmetric,
                                                   Attribute::EventNotifier, Attribute::Executable};

    void addColumn(SignalField field)
    {
        const SignalColumn column{field};
        if (!std::ranges::all_of(m_classes, [&column](NodeClass each) { return column.appliesTo(each); }))
            return;
        m_fields.push_back(
            new SharedLine(m_session, m_nodes, column.title(),
                           {[column](SignalReader& reader, Node node) { return reader.text({node}, column); },
                            [column](Transaction& transaction, Node node, const QString& text) {
                                setSignalCell(transaction, {node}, column, text);
                            }}));
    }

    void addLinks()
    {
        const AddressSpace& space = m_space;
        const NodeClass only = m_classes.size() == 1 ? m_classes.front() : NodeClass::Missing;
        const auto addLink = [this](const QString& label, SharedLink::Link link) {
            m_fields.push_back(new SharedLink(m_session, m_nodes, label, std::move(link)));
        };
        if (isType(only))
            addLink(u"Supertype"_s, {[&space](Node node) { return space.supertype(node); }, setSupertype,
                                     [&space, only] { return nodesOfClass(space, {only}); }});
        if (only == NodeClass::Object || only == NodeClass::Variable)
            addLink(u"TypeDefinition"_s,
                    {[&space](Node node) { return typeDefinition(space, node); },
                     [](Transaction& transaction, Node node, Node type) { setTypeDefinition(transaction, node, type); },
                     [&space, only] { return nodesOfClass(space, {typeClassOf(only)}); }});
        if (std::ranges::all_of(m_nodes->all(), [&space](Node node) {
                return !isType(space.classOf(node)) && enclosingType(space, node) != Node::None;
            }))
            m_fields.push_back(
                new SharedChoice(m_session, m_nodes, u"ModellingRule"_s, newRuleBox(space),
                                 {[&space](Node node) { return QVariant(uint(modellingRule(space, node))); },
                                  [](Transaction& transaction, Node node, const QVariant& rule) {
                                      setModellingRule(transaction, node, Node(rule.toUInt()));
                                  }}));
        if (std::ranges::all_of(m_classes, hasValue))
            addLink(u"DataType"_s, {[&space](Node node) { return space[node].dataType; },
                                    [](Transaction& transaction, Node node, Node type) {
                                        setAttribute(transaction, node, Attribute::DataType, type);
                                    },
                                    [&space] { return dataTypesToOffer(space); }});
    }

    void addAttribute(const AttributeInfo& info)
    {
        if (!std::ranges::all_of(m_classes, [&info](NodeClass each) { return info.appliesTo(each); }))
            return;
        if (info.attribute == Attribute::ValueRank)
            addRank();
        else if (std::holds_alternative<bool>(info.fallback))
            m_fields.push_back(new SharedSwitch(m_session, m_nodes, info.attribute));
        else if (std::holds_alternative<std::int64_t>(info.fallback))
            m_fields.push_back(new SharedFlags(m_session, m_nodes, info.attribute));
        else if (std::holds_alternative<double>(info.fallback))
            addDuration(info);
        else if (std::holds_alternative<QString>(info.fallback))
            addText(info);
    }

    void addRank()
    {
        m_fields.push_back(new SharedChoice(m_session, m_nodes, u"ValueRank"_s, newRankBox(),
                                            {[&space = m_space](Node node) { return QVariant(space[node].valueRank); },
                                             [](Transaction& transaction, Node node, const QVariant& value) {
                                                 setAttribute(transaction, node, Attribute::ValueRank,
                                                              std::int64_t(value.toInt()));
                                             }}));
    }

    void addDuration(const AttributeInfo& info)
    {
        const auto get = [&space = m_space, &info](SignalReader& /*reader*/, Node node) {
            return toQt(numberText(space.get<double>(node, info.attribute)));
        };
        const auto set = [&info](Transaction& transaction, Node node, const QString& text) {
            const std::optional<double> number =
                text.isEmpty() ? std::get<double>(info.fallback) : parseTypedNumber(text);
            if (!number)
                throw Error(tr("\"%1\" is not a number.").arg(text));
            setAttribute(transaction, node, info.attribute, *number);
        };
        m_fields.push_back(new SharedLine(m_session, m_nodes, toQt(info.name), {get, set}));
    }

    void addText(const AttributeInfo& info)
    {
        const auto get = [&space = m_space, &info](Node node) { return space.get<QString>(node, info.attribute); };
        const auto set = [&info](Transaction& transaction, Node node, const QVariant& text) {
            setAttribute(transaction, node, info.attribute, text.toString().trimmed());
        };
        if (info.names.isEmpty()) {
            m_fields.push_back(new SharedLine(m_session, m_nodes, toQt(info.name),
                                              {[get](SignalReader& /*reader*/, Node node) { return get(node); }, set}));
            return;
        }
        auto* box = new ChoiceBox;
        for (const QString& name : info.names)
            box->addItem(name, name);
        m_fields.push_back(new SharedChoice(m_session, m_nodes, toQt(info.name), box, {get, set}));
    }

    Session& m_session;
    const AddressSpace& m_space;
    SharedNodes m_nodes;
    std::vector<NodeClass> m_classes;
    std::vector<FormField*> m_fields;
};

} // namespace

std::vector<FormField*> newSharedFields(Session& session, const Nodes& nodes)
{
    return SharedFieldList(session, nodes).main();
}

std::vector<FormField*> newAdvancedSharedFields(Session& session, const Nodes& nodes)
{
    return SharedFieldList(session, nodes).advanced();
}

} // namespace uasmith
