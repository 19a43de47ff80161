#pragma once

#include "model/signal_lists/signal_list.h"
#include "model/signal_lists/type_words.h"

namespace uasmith {

/// One distinct word of a list's type or unit column, and what it has become.
struct WordUse {
    QString word;
    QString meaning; ///< Empty if it is not known.
    std::size_t rows = 0;
};

/// What the type words and units of one list mean in one model. It counts their uses.
class Vocabulary {
public:
    /// Throws Error if the mapping names a DataType or unit that there is not.
    Vocabulary(const Model& model, const SignalList& list);

    struct Type {
        SignalType type; ///< BaseDataType if the word is not known.
        bool isKnown = false;
        bool mayBeInt16 = false; ///< The word is `Int`, and nothing shows whether the list is a PLC's.
        QString warning = {};
        std::size_t use = 0;
    };
    const Type& type(const QString& text);

    struct UnitMeaning {
        std::optional<Unit> unit = {};
        std::vector<DataTypeField> states = {}; ///< Register maps write `On / Off` in place of a unit.
        QString warning = {};
        std::size_t use = 0;
    };
    const UnitMeaning& unit(const QString& text);

    const std::vector<WordUse>& typeUses() const { return m_typeUses; }
    const std::vector<WordUse>& unitUses() const { return m_unitUses; }

private:
    Type lookUpType(const TypeWord& parsed) const;
    Node dataTypeNamed(const QString& name) const;
    UnitMeaning lookUpUnit(const QString& word) const;

    const Model& m_model;
    const SignalList& m_list;
    bool m_isFromPlc = false;
    QHash<QString, Node> m_dataTypes;    ///< By name.
    QHash<QString, Node> m_plcOpenTypes; ///< By name in lower case.
    QHash<QString, Node> m_chosenTypes;  ///< By word in lower case.
    std::unordered_map<QString, Type> m_types;
    std::unordered_map<QString, UnitMeaning> m_units;
    QHash<QString, std::size_t> m_typeUsesByWord;
    std::vector<WordUse> m_typeUses;
    std::vector<WordUse> m_unitUses;
};

} // namespace uasmith
