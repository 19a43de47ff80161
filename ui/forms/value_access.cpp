#include "ui/forms/value_access.h"

#include "model/operations/set_attribute.h"
#include "model/operations/variables.h"
#include "model/types/hierarchy.h"

namespace uasmith {

Node ValueAccess::shown() const
{
    const AddressSpace& space = m_session->space();
    if (m_member.empty())
        return m_owner;
    for (const MemberRow& row : memberRowsOf(space, m_owner))
        if (row.name.ns == Namespace::Core && space.text(row.name.text) == m_member)
            return row.shown();
    return Node::None;
}

void ValueAccess::write(Transaction& transaction, const DecodedValue& decoded) const
{
    if (m_member.empty())
        setValue(transaction, m_owner, Codec(transaction.model()).encode(decoded));
    else
        setMemberValue(transaction, m_owner, label(), decoded);
}

} // namespace uasmith
