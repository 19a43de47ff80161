#include "model/check/check.h"
#include "model/types/hierarchy.h"
#include "tests/support/fixtures.h"

#include <random>

namespace uasmith::test {

/// A check that spares rules for a MemberForm is judged by one that remembers nothing from node to node.
class MemberFormsTest : public QObject {
    Q_OBJECT

private slots:
    void anyOddMemberHasTheFindingsThatItHasAlone();
};

namespace {

/// Changes one thing about the node, whatever the rules say.
void makeOdd(Transaction& transaction, Node node, std::mt19937& random)
{
    const AddressSpace& space = transaction.space();
    const auto oneOf = [&random](const Nodes& nodes) { return nodes[random() % nodes.size()]; };
    const Node otherNode = oneOf(space.ownNodes());
    const Node link = oneOf({ua::HasComponent, ua::HasProperty, ua::Organizes, ua::HasNotifier, ua::HasCause});
    const Node type = oneOf({ua::PropertyType, ua::BaseDataVariableType, ua::BaseVariableType, ua::FolderType,
                             ua::MultiStateValueDiscreteType, ua::BaseInterfaceType,
                             transaction.handleFor({Namespace::Core, IdKind::Numeric, 999'999})});
    const std::optional<Reference> owner = ownerReference(space, node);
    NodeData data = space[node];
    const std::function<void()> changes[] = {
        [&] { data.dataType = oneOf({ua::String, ua::Argument, ua::BaseDataType, ua::FolderType}); },
        [&] { data.valueRank = int(random() % 7) - 4; },
        [&] { data.dimensions = transaction.strings().intern("2,3"); },
        [&] { data.browseName = space[otherNode].browseName; },
        [&] { data.browseName.ns = Namespace::Core; },
        [&] { data.parent = oneOf({Node::None, otherNode}); },
        [&] { data.nodeClass = random() % 2 == 0 ? NodeClass::Object : NodeClass::Method; },
        [&] { data.set(Attribute::SymbolicName, QString("1 a"), transaction.strings()); },
        [&] { data.setValue(XmlValue{"Boolean", "true"}); },
        [&] { transaction.addReference({otherNode, link, node}); },
        [&] { transaction.addReference({node, link, otherNode}); },
        [&] { transaction.addReference({node, ua::HasTypeDefinition, type}); },
        [&] { transaction.addReference({node, ua::HasModellingRule, oneOf({ua::Optional, ua::OptionalPlaceholder})}); },
        [&] {
            transaction.removeReference({node, ua::HasTypeDefinition, typeDefinition(space, node)});
            transaction.addReference({node, ua::HasTypeDefinition, type});
        },
        [&] {
            if (!owner)
                return;
            transaction.removeReference(*owner);
            transaction.addReference({owner->source, link, node});
        }};
    changes[random() % std::size(changes)]();
    transaction.update(node, data);
}

QStringList linesOf(const Findings& findings)
{
    QStringList lines;
    for (const Finding& finding : findings)
        lines.append(toQt(finding.rule->id.text()) + ": " + finding.message);
    return lines;
}

} // namespace

void MemberFormsTest::anyOddMemberHasTheFindingsThatItHasAlone()
{
    const DocumentPtr document = modelWith(pumpEdits + R"(,
        {'op': 'add', 'class': 'Object', 'parent': 'PumpType', 'name': 'Motor', 'rule': 'Mandatory'},
        {'op': 'add', 'class': 'Variable', 'parent': 'PumpType/Motor', 'name': 'Speeds', 'dataType': 'Int32',
         'valueRank': 1, 'rule': 'Mandatory'},
        {'op': 'add', 'class': 'Object', 'parent': 'Objects', 'name': 'Pump2', 'type': 'PumpType', 'count': 40,
         'optional': ['Tag']})");
    const Model& model = document->model();
    Nodes members = model.space.ownNodes();
    std::erase_if(members, [&](Node node) {
        Inheritance inheritance(model.space);
        return enclosingType(model.space, node) != Node::None || !memberFormOf(model.space, inheritance, node);
    });
    QCOMPARE_GT(members.size(), 200U);
    std::set<const Rule*> broken;
    for (unsigned seed = 0; seed < 25; ++seed) {
        std::mt19937 random(seed);
        document->applyUnguarded({}, [&](Transaction& transaction) {
            for (int count = 0; count < 60; ++count)
                makeOdd(transaction, members[members.size() / 10 + random() % (members.size() * 9 / 10)], random);
            return Node::None;
        });
        RuleContext shared(model);
        for (const Node node : model.space.ownNodes()) {
            const Findings alone = RuleContext(model).ofNode(node);
            QCOMPARE(linesOf(shared.ofNode(node)), linesOf(alone));
            for (const Finding& finding : alone)
                if (finding.rule->readsOnlyForm)
                    broken.insert(finding.rule);
            for (const Reference& reference : referencesAnsweredBy(model.space, node))
                QCOMPARE(linesOf(shared.ofReference(reference)), linesOf(RuleContext(model).ofReference(reference)));
        }
        document->undo();
    }
    QCOMPARE_GE(broken.size(), 15U);
}

UASMITH_TEST(member_forms, MemberFormsTest)

} // namespace uasmith::test

#ifndef UASMITH_LINT
#include "member_forms_test.moc"
#endif
