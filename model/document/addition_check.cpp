#include "model/document/addition_check.h"

namespace uasmith {
namespace {

// Without the members, since that is quick and leaves their choices open. A rule that asks for them gets its answer
// from the whole edit, so a trial never refuses what the edit would take.
void tryAdding(Document& document, NewNode node)
{
    const auto adding = [&node](Transaction& transaction) { return addNode(transaction, node); };
    try {
        node.skipsMembers = true;
        document.preview(adding);
    } catch (const Refusal& refusal) {
        if (refusal.ruleId() == rule_id::abstractTypeInstance || refusal.ruleId() == rule_id::readOnly)
            throw;
        node.skipsMembers = false;
        document.preview(adding);
    }
}

} // namespace

QString kindName(const NewNode& node)
{
    return node.isProperty ? u"Property"_s : toQt(className(node.nodeClass));
}

QString refusalReasonForAdding(Document& document, NewNode node)
{
    if (!node.name.trimmed().isEmpty()) {
        // The name counts, since it may make the node an override; but a name that is taken is not this choice's fault.
        try {
            tryAdding(document, node);
            return {};
        } catch (const Refusal& refusal) {
            if (refusal.ruleId() != rule_id::browsenameDuplicate && refusal.ruleId() != rule_id::typeNameDuplicate)
                return refusal.message();
        } catch (const Error&) {
            node.name.clear();
        }
    }
    node.name = tr("the new %1").arg(kindName(node));
    try {
        tryAdding(document, node);
        return {};
    } catch (const Error& error) {
        return error.message();
    }
}

} // namespace uasmith
