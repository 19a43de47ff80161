#pragma once

#include "model/nodeset/model.h"
#include "model/nodeset/value_reader.h"

namespace uasmith {

/// Remembers what was worked out from a node's value, since thousands of Variables have the same unit or range. It is
/// valid for one state of the model.
template <class Result>
class ValueMemo {
public:
    /// The Result of an earlier node with the same value, DataType and ValueRank, or else a new one. It is valid until
    /// the next call.
    Result& of(const Model& model, const NodeData& data)
    {
        constexpr std::size_t mostResults = 256;
        const bool isCheap = data.dataType <= ua::DateTime;
        const std::string_view text = isCheap || data.editedValue ? "" : textFromValueOn(model.file(data.file), data);
        if (isCheap || (text.empty() && !data.editedValue))
            return m_unshared.emplace(Result());
        const Key key{data.editedValue.get(), data.file, data.dataType, data.valueRank, data.dimensions, text};
        if (m_last && m_last->first == key)
            return m_last->second;
        if (m_results.size() == mostResults)
            m_results.clear();
        m_last = &*m_results.try_emplace(key).first;
        return m_last->second;
    }

private:
    using Key = std::tuple<const XmlValue*, FileId, Node, std::int32_t, Symbol, std::string_view>;
    std::map<Key, Result> m_results;
    std::pair<const Key, Result>* m_last = nullptr; ///< It is quicker to compare with than to find.
    std::optional<Result> m_unshared;
};

} // namespace uasmith
