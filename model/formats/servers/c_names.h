#pragma once

#include "model/formats/servers/stack_loader.h"

#include <QSet>

namespace uasmith {

/// Names DataTypes, fields and enumeration values so that the C which open62541 generates from the binary schemas of
/// all files compiles. There a type is `UA_Name`, a value `UA_NAME_VALUE`, and a field starts with a small letter.
class CNames {
public:
    /// Names the file's DataTypes. Those of earlier files keep their names.
    void add(ServedFile& file);
    /// Gives a DataType, of this file or an earlier one, its names in C.
    void rename(ServedFile& file, Node dataType, NodeData& data) const;
    /// Whether the names of the DataType and of all its fields are the model's.
    bool isUnchanged(const AddressSpace& space, Node dataType) const;

private:
    struct Names {
        QString type;
        QStringList fields; ///< By the position in its own Definition; empty for one that repeats an inherited field.
        QSet<QString> takenByFields; ///< In capitals, with those of the supertypes.
        bool isUnchanged = true;
    };

    QString takeTypeName(const QString& name, const QString& label);
    void nameFields(const AddressSpace& space, Node dataType, Names& names);
    void nameValues(const AddressSpace& space, Node dataType, Names& names);

    QSet<QString> m_libraryWords;
    QSet<QString> m_taken;            ///< What follows `UA_`, in capitals.
    std::map<QString, Names> m_names; ///< By portable id.
};

} // namespace uasmith
